import { appendFile } from 'node:fs/promises';
import { join } from 'node:path';
import { describeSystemError } from '../system-error';
import { unusableFolder, withTemporaryFolder } from '../temporary-folder';

const TRIAL_BYTES = 2 ** 16;

/** Lends a path in a private folder, which is removed afterwards. */
export function withTemporaryPath<Result>(use: (path: string) => Promise<Result>): Promise<Result> {
  return withTemporaryFolder(async (folder) => {
    const path = join(folder, 'file.nc');
    try {
      return await use(path);
    } catch (error) {
      // HDF5 does not say plainly why a write failed, so the folder is asked whether it takes any more.
      await appendFile(path, new Uint8Array(TRIAL_BYTES)).catch((reason: unknown) => {
        throw unusableFolder(describeSystemError(reason));
      });
      throw error;
    }
  });
}

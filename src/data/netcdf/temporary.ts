import { join } from 'node:path';
import { withTemporaryFolder } from '../temporary-folder';

/** Lends a path in a private folder, which is removed afterwards. */
export function withTemporaryPath<Result>(use: (path: string) => Promise<Result>): Promise<Result> {
  return withTemporaryFolder((folder) => use(join(folder, 'file.nc')));
}

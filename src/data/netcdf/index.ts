/** Opens a NetCDF file of any version, gzipped or not. */
import { rm, writeFile } from 'node:fs/promises';
import { isGzipped, readChunks, readHead } from '../bytes';
import { DataError, type DataFile } from '../data-file';
import { describeSystemError } from '../system-error';
import { openClassic } from './classic';
import type { Dataset } from './dataset';
import { openHdf5 } from './hdf5';
import { withTemporaryPath } from './temporary';

export * from './dataset';

async function unpack(file: DataFile, path: string): Promise<void> {
  try {
    await writeFile(path, readChunks(file));
  } catch (error) {
    if (error instanceof DataError) throw error;
    const cause = `The file cannot be unpacked into the temporary folder: ${describeSystemError(error)}.`;
    throw new DataError(file.name, cause, 'Unpack it yourself.');
  }
}

/** Lends the open file to `use`, and closes it afterwards. Every fault of the file is a DataError. */
export async function withNetcdf<Result>(
  file: DataFile,
  use: (dataset: Dataset) => Result | Promise<Result>,
): Promise<Result> {
  const mark = (await readHead(file)).toString('latin1', 0, 4);
  if (!mark.startsWith('CDF') && mark !== '\x89HDF') {
    throw new DataError(file.name, 'This is not a NetCDF file.', 'Give a NetCDF classic or NetCDF4 file.');
  }
  const lend = async (path: string) => {
    const dataset = mark.startsWith('CDF') ? openClassic(file, path) : await openHdf5(file, path);
    try {
      // Where an open file can lose its name, a run that is cancelled leaves no unpacked copy behind.
      if (path !== file.path) await rm(path).catch(() => undefined);
      return await use(dataset);
    } finally {
      dataset.close();
    }
  };
  if (!(await isGzipped(file))) return lend(file.path);
  return withTemporaryPath(async (path) => {
    await unpack(file, path);
    return lend(path);
  });
}

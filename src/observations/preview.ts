/** A look at one file, for drafts and completions. What a run would refuse gives undefined here. */
import { DataError, type DataFile } from '../data/data-file';
import type { FileAccess } from '../data/file-access';
import type { Description, Observations, ReadOptions } from '../data/observations/observations';
import { describeObservations, readObservations } from '../data/observations/read';
import { noProgress } from '../numerics/progress';

async function unlessRefused<T>(work: Promise<T>): Promise<T | undefined> {
  try {
    return await work;
  } catch (error) {
    if (error instanceof DataError) return undefined;
    throw error;
  }
}

export const describeFile = (file: DataFile, options?: ReadOptions): Promise<Description | undefined> =>
  unlessRefused(describeObservations(file, options));

export function previewFile(
  file: DataFile,
  options: ReadOptions,
  access: FileAccess,
): Promise<Observations | undefined> {
  return unlessRefused(readObservations(file, options, { access, progress: noProgress }));
}

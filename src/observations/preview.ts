/** A look at one file, for drafts, previews and completions. */
import { DataError, type DataFile } from '../data/data-file';
import { SWATH_SIZES } from '../data/limits';
import type { ColumnSample } from '../data/observations/column-samples';
import type { ReadOptions } from '../data/observations/observations';
import type { ReadContext } from '../data/observations/reader';
import { readWanted } from './pieces';

export { describeObservations as describeFile } from '../data/observations/read';

/** Of a large swath, the first locations stand for all. */
export const previewFile = (file: DataFile, options: ReadOptions, context: ReadContext) =>
  readWanted(file, options, context, { glance: SWATH_SIZES.whole });

/** The refusal of a piece of work, in place of its outcome. */
export async function orRefusal<T>(work: Promise<T>): Promise<T | DataError> {
  try {
    return await work;
  } catch (error) {
    if (error instanceof DataError) return error;
    throw error;
  }
}

export async function unlessRefused<T>(work: Promise<T>): Promise<T | undefined> {
  const outcome = await orRefusal(work);
  return outcome instanceof DataError ? undefined : outcome;
}

export async function sampleFile(
  file: DataFile,
  names?: string[],
  options?: ReadOptions,
): Promise<ColumnSample[]> {
  return (await import('../data/observations/column-samples')).sampleColumns(file, names, options);
}

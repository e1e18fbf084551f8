/** An experiment's files, read one at a time. */
import type { DataFile } from '../data/data-file';
import type { Observations, ReadOptions } from '../data/observations/observations';
import { readObservations } from '../data/observations/read';
import type { ReadContext } from '../data/observations/reader';
import { partOf, type Progress } from '../numerics/progress';

export type DataSection = ReadOptions & { files: string[] };

export interface OpenFile {
  file: DataFile;
  /** Its place among the experiment's files, and their number. */
  index: number;
  total: number;
  data: Observations;
  /** For the work on this file. */
  progress: Progress;
}

export async function openFile(
  section: DataSection,
  index: number,
  { access, progress }: ReadContext,
): Promise<OpenFile> {
  const files = await access.find(section.files);
  const data = await readObservations(files[index], section, { access, progress: partOf(progress, 0, 0.7) });
  return { file: files[index], index, total: files.length, data, progress: partOf(progress, 0.7, 1) };
}

/** @param only The places of the files to read; by default all. */
export async function* eachFile(
  section: DataSection,
  { access, progress }: ReadContext,
  only?: number[],
): AsyncGenerator<OpenFile> {
  const indices = only ?? [...(await access.find(section.files)).keys()];
  for (const [k, index] of indices.entries()) {
    progress(k / indices.length);
    yield openFile(section, index, {
      access,
      progress: partOf(progress, k / indices.length, (k + 1) / indices.length),
    });
  }
}

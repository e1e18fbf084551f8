/** Saving a result with what it was made from. */
import { dirname, relative, resolve, sep } from 'node:path';
import { DataError, type DataFile } from '../data/data-file';
import { FileAccess } from '../data/file-access';
import { hashFile } from '../data/hash';
import { noProgress, type Progress } from '../numerics/progress';
import type { Result } from './result';
import { serialiseResult, type Provenance, type SavedResult } from './saved';
import { WORKBENCH_VERSION } from './version';

export interface SavePaths {
  experimentPath?: string;
  resultPath: string;
}

export const relativeTo = ({ resultPath }: SavePaths, path: string) =>
  relative(dirname(resultPath), path).replaceAll(sep, '/');

/** The saved file, and those that it was made from: no output may replace them. */
export function inputsOfSaved(resultPath: string, { experiment, data }: Provenance): string[] {
  const sources = [experiment, ...data].flatMap(({ path }) =>
    path ? resolve(dirname(resultPath), path) : [],
  );
  return [resultPath, ...sources];
}

export async function describeData(
  files: DataFile[],
  places: SavePaths,
  progress: Progress,
): Promise<SavedResult['data']> {
  const data = [];
  const total = files.reduce((sum, { size }) => sum + size, 1);
  let before = 0;
  for (const file of files) {
    const sha256 = await hashFile(file, (bytes) => progress((before + bytes) / total));
    before += file.size;
    const now = await new FileAccess({}).beside(file, file.path);
    if (now?.stamp !== file.stamp)
      throw new DataError(file.name, 'The file changed during the run.', 'Run again once it is whole.');
    data.push({ path: relativeTo(places, file.path), size: file.size, sha256 });
  }
  return data;
}

export function savedText(
  result: Result,
  text: string,
  data: SavedResult['data'],
  places: SavePaths,
): string {
  const experiment = { path: places.experimentPath && relativeTo(places, places.experimentPath), text };
  return serialiseResult({ ...result, workbench: WORKBENCH_VERSION, experiment, data });
}

export async function resultText(
  result: Result,
  text: string,
  files: DataFile[],
  places: SavePaths,
  progress = noProgress,
): Promise<string> {
  return savedText(result, text, await describeData(files, places, progress), places);
}

/** Saving a result with what it was made from, and telling later whether that has changed. */
import { dirname, relative, resolve, sep } from 'node:path';
import { parse } from 'jsonc-parser';
import { DataError, type DataFile } from '../data/data-file';
import { FileAccess } from '../data/file-access';
import { hashFile } from '../data/hash';
import { readText } from '../data/read-text';
import { noProgress, partOf, type Progress } from '../numerics/progress';
import { formatFirstOf } from '../results/format';
import type { Finding, Result } from '../results/result';
import { serialiseResult, type SavedResult } from '../results/saved';
import { WORKBENCH_VERSION } from '../results/version';
import { isObject } from './json-path';
import type { Reply, RunRequest } from './request';

export interface Places {
  experimentPath?: string;
  resultPath: string;
}

export const relativeTo = ({ resultPath }: Places, path: string) =>
  relative(dirname(resultPath), path).replaceAll(sep, '/');

export async function describeData(
  files: DataFile[],
  places: Places,
  progress: Progress,
): Promise<SavedResult['data']> {
  const data = [];
  for (const [index, file] of files.entries()) {
    const sha256 = await hashFile(file, () => progress(index / files.length));
    const now = await new FileAccess({}).beside(file, file.path);
    if (now?.stamp !== file.stamp)
      throw new DataError(file.name, 'The file changed during the run.', 'Run again once it is whole.');
    data.push({ path: relativeTo(places, file.path), size: file.size, sha256 });
  }
  return data;
}

export function savedText(result: Result, text: string, data: SavedResult['data'], places: Places): string {
  const experiment = { path: places.experimentPath && relativeTo(places, places.experimentPath), text };
  return serialiseResult({ ...result, workbench: WORKBENCH_VERSION, experiment, data });
}

export async function resultText(
  result: Result,
  text: string,
  files: DataFile[],
  places: Places,
  progress = noProgress,
): Promise<string> {
  return savedText(result, text, await describeData(files, places, progress), places);
}

export async function saveExperiment(
  request: RunRequest,
  places: Places,
  progress: Progress = noProgress,
): Promise<Reply<{ content: string }>> {
  const { runExperiment } = await import('./engine');
  const reply = await runExperiment(request, partOf(progress, 0, 0.8));
  if (!reply.ok) return reply;
  const { result, sources } = reply;
  return {
    ok: true,
    sources,
    content: await resultText(result, request.text, sources?.files ?? [], places, partOf(progress, 0.8, 1)),
  };
}

const orNothing = <T>(work: Promise<T>) =>
  work.catch((error: unknown) => {
    if (error instanceof DataError) return undefined;
    throw error;
  });

/** An experiment without its comments and layout. */
export function meaningOf(text: string): unknown {
  try {
    return parse(text.replace(/^\uFEFF/, ''));
  } catch {
    return text;
  }
}

/** Every `files` list in an experiment. */
function patternsIn(value: unknown, depth = 0): string[] {
  if (!isObject(value) || depth > 3) return [];
  const own = Array.isArray(value.files) ? value.files.filter((each) => typeof each === 'string') : [];
  return [...own, ...Object.values(value).flatMap((inner) => patternsIn(inner, depth + 1))];
}

async function dataChanges(
  { data, experiment }: SavedResult,
  folder: string,
  roots?: string[],
): Promise<string[]> {
  const access = new FileAccess({ folder, roots });
  const [gone, changed]: string[][] = [[], []];
  for (const { path, size, sha256 } of data) {
    const [file] = (await orNothing(access.find([path]))) ?? [];
    if (!file) gone.push(path);
    else if (file.size !== size || (await orNothing(hashFile(file))) !== sha256) changed.push(path);
  }
  const beside = new FileAccess({ folder: resolve(folder, dirname(experiment.path ?? '.')), roots });
  const swept = JSON.stringify(meaningOf(experiment.text))?.includes('.files');
  const found =
    experiment.path && !swept ? await orNothing(beside.find(patternsIn(meaningOf(experiment.text)))) : [];
  const added = (found ?? []).filter(({ path }) => !access.used.has(path)).map(({ name }) => name);
  const notes: [string[], string][] = [
    [changed, 'The data have changed since this result was saved'],
    [added, "New files match the experiment's patterns"],
    [gone, 'Data files are gone, or may not be read here'],
  ];
  return notes
    .filter(([names]) => names.length > 0)
    .map(([names, note]) => `${note}: ${formatFirstOf(names[0], names.length, 'file')}.`);
}

/** @param options.unsaved The texts that editors hold, by path. */
export async function changesSince(
  saved: SavedResult,
  resultPath: string,
  options: { roots?: string[]; unsaved?: Record<string, string> } = {},
): Promise<Finding[]> {
  const folder = dirname(resolve(resultPath));
  const { path, text } = saved.experiment;
  const notes: string[] = [];
  if (path !== undefined) {
    const [file] = (await orNothing(new FileAccess({ folder, roots: options.roots }).find([path]))) ?? [];
    const now = file && (options.unsaved?.[file.path] ?? (await orNothing(readText(file.path))));
    if (now === undefined) notes.push(`The experiment ${path} is gone, or may not be read here.`);
    else if (JSON.stringify(meaningOf(now)) !== JSON.stringify(meaningOf(text)))
      notes.push(`The experiment ${path} has changed since this result was saved.`);
  }
  notes.push(...(await dataChanges(saved, folder, options.roots)));
  return notes.map((note) => ({ text: note, tone: 'caution' }));
}

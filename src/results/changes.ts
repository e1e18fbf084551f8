/** Whether the experiment or the data of a saved result have changed since. */
import { dirname, resolve } from 'node:path';
import { DataError } from '../data/data-file';
import { FileAccess } from '../data/file-access';
import { hashFile } from '../data/hash';
import { readText } from '../data/read-text';
import { formatFirstOf } from '../numerics/wording';
import { meaningOf, isObject, sameJson } from './json';
import type { Finding } from './result';
import type { SavedResult } from './saved';

const orNothing = <T>(work: Promise<T>) =>
  work.catch((error: unknown) => {
    if (error instanceof DataError) return undefined;
    throw error;
  });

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
    else if (!sameJson(meaningOf(now), meaningOf(text)))
      notes.push(`The experiment ${path} has changed since this result was saved.`);
  }
  notes.push(...(await dataChanges(saved, folder, options.roots)));
  return notes.map((note) => ({ text: note, tone: 'caution' }));
}

/** Whether the experiment or the data of a saved result have changed since. */
import { dirname, resolve } from 'node:path';
import { DataError } from '../data/data-file';
import { FileAccess } from '../data/file-access';
import { hashFile } from '../data/hash';
import { readText } from '../data/read-text';
import { lastingName } from '../data/shipped';
import { formatFirstOf } from '../numerics/wording';
import { meaningOf, isObject, sameJson, type JsonObject } from './json';
import type { Finding } from './result';
import type { SavedResult } from './saved';

const MOST_DEPTH = 6;

const orNothing = <T>(work: Promise<T>) =>
  work.catch((error: unknown) => {
    if (error instanceof DataError) return undefined;
    throw error;
  });

/** Every name and glob of a `files` list. What the sweep sets takes the place of what is written outside it. */
function patternsIn(value: unknown, sweep: JsonObject, path: string[] = []): string[] {
  const swept = sweep[path.join('.')];
  if (Array.isArray(swept)) return swept.flatMap((each) => patternsIn(each, {}, path));
  if (typeof value === 'string') return path.at(-2) === 'files' ? [value] : [];
  if (typeof value !== 'object' || value === null || path.length > MOST_DEPTH) return [];
  const prefix = path.map((key) => `${key}.`).join('');
  const onlySwept = Object.keys(sweep).flatMap((key) =>
    key.startsWith(prefix) ? key.split('.')[path.length] : [],
  );
  return [...new Set([...Object.keys(value), ...onlySwept])].flatMap((key) =>
    patternsIn((value as JsonObject)[key] ?? {}, sweep, [...path, key]),
  );
}

function patternsOf(text: string): string[] {
  const meaning = meaningOf(text);
  if (!isObject(meaning)) return [];
  const { sweep, ...base } = meaning;
  return [...new Set(patternsIn(base, isObject(sweep) ? sweep : {}))];
}

async function dataChanges(
  { data, experiment }: SavedResult,
  folder: string,
  roots?: string[],
): Promise<string[]> {
  const access = new FileAccess({ folder, roots });
  const find = async (path?: string) => (path ? (await orNothing(access.find([path])))?.at(0) : undefined);
  const [gone, changed]: string[][] = [[], []];
  for (const { path, size, sha256 } of data) {
    // An example's data move with each update, and the checksum tells whether they are still the same.
    const file = (await find(path)) ?? (await find(lastingName(path)));
    if (!file) gone.push(path);
    else if (file.size !== size || (await orNothing(hashFile(file))) !== sha256) changed.push(path);
  }
  const beside = new FileAccess({ folder: resolve(folder, dirname(experiment.path ?? '.')), roots });
  const found = experiment.path ? await orNothing(beside.find(patternsOf(experiment.text))) : [];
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

interface Options {
  roots?: string[];
  /** The texts that editors hold, by path. They need not be on disk yet. */
  unsaved?: Record<string, string>;
}

async function experimentChange(path: string, text: string, folder: string, { roots, unsaved }: Options) {
  const [file] = (await orNothing(new FileAccess({ folder, roots }).find([path]))) ?? [];
  const now = unsaved?.[resolve(folder, path)] ?? (file && (await orNothing(readText(file.path))));
  if (now === undefined) return [`The experiment ${path} is gone, was never saved, or may not be read here.`];
  return sameJson(meaningOf(now), meaningOf(text))
    ? []
    : [`The experiment ${path} has changed since this result was saved.`];
}

/** Says that a result cannot be vouched for. Unlike a known change, it has no tone. */
export const unchecked = (why: string): Finding => ({
  text: `It is not known whether this result still holds: ${why}.`,
});

/** Nothing, only if the experiment and all its data were found as they had been. */
export async function changesSince(
  saved: SavedResult,
  resultPath: string,
  options: Options = {},
): Promise<Finding[]> {
  const folder = dirname(resolve(resultPath));
  const { path, text } = saved.experiment;
  const notes = [
    ...(path === undefined ? [] : await experimentChange(path, text, folder, options)),
    ...(await dataChanges(saved, folder, options.roots)),
  ].map((note): Finding => ({ text: note, tone: 'caution' }));
  if (path !== undefined || notes.length > 0) return notes;
  return [
    unchecked(
      text ? 'its experiment had no file when it was saved' : 'it does not name its experiment or its data',
    ),
  ];
}

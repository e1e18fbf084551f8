/** Saved results, as the editor's worker opens, checks and compares them. */
import { DataError } from '../data/data-file';
import { changesSince, unchecked } from './changes';
import { compareResults } from './compare';
import { openResult } from './open';
import { parseResult } from './parse';
import type { Finding, Result } from './result';
import { inputsOfSaved } from './save';
import type { SavedResult } from './saved';

/** A file on disk, or the content of one that is not, such as an old version from git. */
export type ResultSource = { name: string } & ({ path: string } | { text: string });

async function loadResult(source: ResultSource): Promise<SavedResult> {
  try {
    return 'path' in source ? await openResult(source.path) : parseResult(source.text, source.name);
  } catch (error) {
    // Only a message crosses threads.
    if (!(error instanceof DataError)) throw error;
    const place = 'path' in source ? error.place.replace(source.path, source.name) : error.place;
    throw new Error(`${place}: ${error.cause} ${error.fix}`, { cause: error });
  }
}

export interface CheckRequest {
  source: ResultSource;
  roots?: string[];
  /** The unsaved text of open experiments, by path. */
  unsaved: Record<string, string>;
}

export async function checkResult({ source, roots, unsaved }: CheckRequest): Promise<Finding[]> {
  const saved = await loadResult(source);
  return 'path' in source
    ? changesSince(saved, source.path, { roots, unsaved })
    : [unchecked('it is not a file on this disk')];
}

const inputsOf = (source: ResultSource, saved: SavedResult) =>
  'path' in source ? inputsOfSaved(source.path, saved) : [];

export async function openSource(source: ResultSource): Promise<{ result: SavedResult; inputs: string[] }> {
  const result = await loadResult(source);
  return { result, inputs: inputsOf(source, result) };
}

export async function compareSources([a, b]: [ResultSource, ResultSource]): Promise<{
  result: Result;
  inputs: string[];
}> {
  const [first, second] = [await openSource(a), await openSource(b)];
  const { result } = compareResults(first.result, second.result, { names: [a.name, b.name] });
  return { result, inputs: [...first.inputs, ...second.inputs] };
}

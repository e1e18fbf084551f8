/** Saved results, as the editor's worker opens, checks and compares them. */
import { DataError } from '../data/data-file';
import { compareResults } from '../results/compare';
import { parseResult } from '../results/parse';
import type { Finding, Result } from '../results/result';
import type { SavedResult } from '../results/saved';
import { openResult } from '../results/open';
import { changesSince } from './changes';

/** A file on disk, or the content of one that is not, such as an old version from git. */
export type ResultSource = { name: string } & ({ path: string } | { text: string });

export async function loadResult(source: ResultSource): Promise<SavedResult> {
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
  return 'path' in source ? changesSince(saved, source.path, { roots, unsaved }) : [];
}

export async function compareSources([a, b]: [ResultSource, ResultSource]): Promise<Result> {
  return compareResults(await loadResult(a), await loadResult(b), { names: [a.name, b.name] }).result;
}

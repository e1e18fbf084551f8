import { readText } from '../data/read-text';
import { parseResult } from './parse';
import type { SavedResult } from './saved';

/** Throws a DataError for a file that is missing, corrupt or from a newer workbench. */
export async function openResult(path: string): Promise<SavedResult> {
  return parseResult(await readText(path), path);
}

/** The fields, files and versions in which two saved results differ. */
import { parse } from 'jsonc-parser';
import type { Json } from '../result';
import type { SavedResult } from '../saved';

export type InputRow = [input: string, a: string | null, b: string | null];

function leaves(value: Json | undefined, path: string, into: Map<string, string>): Map<string, string> {
  const short = Array.isArray(value) && JSON.stringify(value).length <= 60;
  if (typeof value !== 'object' || value === null || short || path.length > 500)
    return into.set(path, JSON.stringify(value) ?? '');
  for (const [key, inner] of Object.entries(value)) leaves(inner, path ? `${path}.${key}` : key, into);
  return into;
}

function inputsOf({ experiment, data, workbench }: SavedResult): Map<string, string> {
  const inputs = new Map<string, string>();
  try {
    if (experiment.text) leaves(parse(experiment.text) as Json, '', inputs);
  } catch {
    inputs.set('experiment', 'unreadable');
  }
  // Paths depend on where each result was saved, so files go by name.
  for (const { path, sha256 } of data) {
    const key = `SHA-256 of ${path.split('/').at(-1)}`;
    inputs.set(key, [inputs.get(key), sha256.slice(0, 12)].filter(Boolean).join(' '));
  }
  return workbench ? inputs.set('workbench version', workbench) : inputs;
}

export function inputRows(a: SavedResult, b: SavedResult): InputRow[] {
  const [first, second] = [a, b].map(inputsOf);
  const keys = [...new Set([...first.keys(), ...second.keys()])].filter(
    (key) => first.get(key) !== second.get(key),
  );
  return keys.map((key) => [key, first.get(key) ?? null, second.get(key) ?? null]);
}

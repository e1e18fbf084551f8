import { isObject } from '../results/json';
import type { Json } from '../results/result';
import type { Path } from './input-error';

export function valueAt(root: unknown, path: Path): unknown {
  let value = root;
  for (const key of path) {
    if (typeof value !== 'object' || value === null || !Object.hasOwn(value, key)) return undefined;
    value = (value as Record<string, unknown>)[key];
  }
  return value;
}

/** A copy with one value set, and any missing section on the way made. */
export function withValue(root: Json | undefined, [key, ...rest]: Path, value: Json): Json {
  if (key === undefined) return value;
  if (Array.isArray(root)) {
    return root.map((item, index) => (index === Number(key) ? withValue(item, rest, value) : item));
  }
  // A value of the wrong type stays, for the schema to refuse.
  if (root !== undefined && !isObject(root)) return root;
  return { ...root, [key]: withValue(root?.[key], rest, value) };
}

export function startsWith(path: Path, prefix: Path): boolean {
  return prefix.length <= path.length && prefix.every((key, index) => String(key) === String(path[index]));
}

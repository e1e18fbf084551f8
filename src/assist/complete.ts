/** Names from the user's data that could stand at the cursor. The text may be half typed. */
import { getLocation, parse } from 'jsonc-parser';
import { DataError } from '../data/data-file';
import { FileAccess } from '../data/file-access';
import type { RunRequest } from '../engine/request';
import { KINDS } from '../kinds/registry';
import { isObject } from '../results/json';
import type { Json } from '../results/result';

interface Completions {
  names: string[];
  /** What a name replaces, quotes included. */
  offset: number;
  length: number;
}

export async function completeAt(request: RunRequest & { offset: number }): Promise<Completions | undefined> {
  const { text, offset } = request;
  const written = parse(text) as Json;
  const { path, previousNode, isAtPropertyKey } = getLocation(text, offset);
  const kind = isObject(written) && written.kind;
  if (
    (isAtPropertyKey && path.at(-2) !== 'select') ||
    typeof kind !== 'string' ||
    !Object.hasOwn(KINDS, kind)
  )
    return undefined;
  // An entry of a sweep stands for the swept field.
  const field = path[0] === 'sweep' ? String(path[1]).split('.') : path;
  const inside =
    previousNode &&
    (previousNode.type === 'property') === isAtPropertyKey &&
    offset <= previousNode.offset + previousNode.length;
  const range = inside ? { offset: previousNode.offset, length: previousNode.length } : { offset, length: 0 };
  try {
    const names = await (await KINDS[kind]()).default.complete?.(field, written, new FileAccess(request));
    return names && { names, ...range };
  } catch (error) {
    // A run reports what is wrong with the data.
    if (error instanceof DataError) return undefined;
    throw error;
  }
}

/** Names from the user's data, and ids of figures, that could stand at the cursor. The text may be half typed. */
import { getLocation, parse } from 'jsonc-parser';
import { DataError } from '../data/data-file';
import { FileAccess } from '../data/file-access';
import { figuresNamed, idsOf } from '../engine/figures/choose';
import type { FigureName, RunRequest } from '../engine/request';
import { plainSymbols } from '../figures/drawing/subscripts';
import { KINDS } from '../kinds/registry';
import { THE_REST } from '../language/schema/figures';
import { isObject } from '../results/json';
import type { Json } from '../results/result';

interface Completions {
  names: string[];
  /** What each name stands for, where it does not come from the data. */
  details?: string[];
  /** What a name replaces, quotes included. */
  offset: number;
  length: number;
}

export interface CompletionRequest extends RunRequest {
  offset: number;
  /** Those of the last run. */
  figures?: FigureName[];
}

function figureNames(figures: FigureName[] = []): Pick<Completions, 'names' | 'details'> {
  const ids = idsOf(figures);
  const titles = ids.map((id) => figuresNamed(figures, id).map(({ title }) => plainSymbols(title)));
  return { names: [...ids, THE_REST], details: [...titles.map((each) => each.join('; ')), 'All the rest'] };
}

export async function completeAt(request: CompletionRequest): Promise<Completions | undefined> {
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
  if (path[0] === 'figures') {
    const isId = path.length === 2 || (path.length === 3 && path[2] === 'id');
    return isId ? { ...figureNames(request.figures), ...range } : undefined;
  }
  try {
    const names = await (await KINDS[kind]()).default.complete?.(field, written, new FileAccess(request));
    return names && { names, ...range };
  } catch (error) {
    // A run reports what is wrong with the data.
    if (error instanceof DataError) return undefined;
    throw error;
  }
}

import { parse } from 'jsonc-parser';
import type { Json } from './result';

export type JsonObject = Record<string, Json>;

export function isObject(value: unknown): value is JsonObject {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export const sameJson = (a: unknown, b: unknown) => JSON.stringify(a) === JSON.stringify(b);

/** An experiment without its comments and layout. */
export function meaningOf(text: string): unknown {
  try {
    return parse(text.replace(/^\uFEFF/, ''));
  } catch {
    return text;
  }
}

/** The same, less the fields that only say how its result is shown. */
export function computedPart(text: string): unknown {
  const meaning = meaningOf(text);
  return isObject(meaning) ? { ...meaning, title: undefined, figures: undefined } : meaning;
}

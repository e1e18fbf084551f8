/** The file `*.reperr-result.json`: a result, and what it was made from. */
import stringify from 'json-stringify-pretty-compact';
import type { Sample } from '../figures/figure';
import type { Result } from './result';

/** Paths are relative to the saved file, with forward slashes. */
export interface Provenance {
  /** An untitled experiment has no path, unless it knows where it will be saved. */
  experiment: { path?: string; text: string };
  data: { path: string; size: number; sha256: string }[];
}

export interface SavedResult extends Result, Provenance {
  /** The version of the workbench that wrote it. */
  workbench: string;
}

const DRAWN_DIGITS = 6;

const isSamples = (value: unknown): value is Sample[] =>
  Array.isArray(value) && value.every((item) => item === null || typeof item === 'number');

/** Drops the digits that no drawing shows. Values and tables keep all of theirs. */
function asDrawn(value: unknown): unknown {
  if (isSamples(value)) {
    const numbers = value.filter((item) => item !== null).map(Math.abs);
    const [least, most] = [
      numbers.reduce((a, b) => Math.min(a, b), Infinity),
      numbers.reduce((a, b) => Math.max(a, b), 0),
    ];
    // Numbers that lie close together, such as times, need more digits to stay apart.
    const digits = Math.min(
      17,
      DRAWN_DIGITS + Math.max(0, Math.floor(Math.log10(most / (most - least || most || 1)))),
    );
    return value.map((item) =>
      item === null || Number.isInteger(item) ? item : Number(item.toPrecision(digits)),
    );
  }
  if (Array.isArray(value)) return value.map(asDrawn);
  if (typeof value !== 'object' || value === null) return value;
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, asDrawn(item)]));
}

const isPlain = (item: unknown) => typeof item !== 'object' || item === null;

const WIDTH = 100;
const STAND_IN = /(?<!\\)"\\u0000(\d+) *"(?!:)/g;

/**
 * An entry a line, but a flat list on one line: short, and a diff shows where a change is. The library would
 * give each number of a long list a line, so it is shown a stand-in for each list.
 */
function layOut(whole: object): string {
  const texts: string[] = [];
  const replacer = (_key: string, value: unknown) => {
    const flat = Array.isArray(value) && value.length > 1 && value.every(isPlain);
    // A user's text that looks like a stand-in is set aside too, and so comes back as it was.
    if (!flat && !(typeof value === 'string' && value.startsWith('\0'))) return value;
    const text = JSON.stringify(value);
    return `\0${texts.push(text) - 1}`.padEnd(Math.min(text.length, WIDTH));
  };
  const outline = stringify(JSON.parse(JSON.stringify(whole, replacer)), { indent: 1, maxLength: WIDTH });
  return outline.replace(STAND_IN, (_, index: string) => texts[Number(index)]);
}

/** What a reviewer reads first comes first. */
const ORDER =
  'version kind title workbench experiment data answer headline findings selected cases tables figures method'.split(
    ' ',
  ) as (keyof SavedResult)[];

/** It holds no date, so that the same run gives the same file. */
export function serialiseResult(saved: SavedResult): string {
  const entries = ORDER.map((key) => [key, key === 'figures' ? asDrawn(saved.figures) : saved[key]]);
  return `${layOut(Object.fromEntries(entries) as object)}\n`;
}

/** What an experiment asks of its gridded files, and what a reader hands back. */
import type { Progress } from '../../numerics/progress';
import { DataError, type DataFile } from '../data-file';
import type { FileAccess } from '../file-access';
import type { ReadOptions } from '../observations/observations';
import type { Grid, Portion, Visit } from './grid';

/** One of: an index or the first and last; a coordinate value; a range of values or of dates. */
export interface Selector {
  index?: number | number[];
  value?: number | string;
  from?: number | string;
  to?: number | string;
}

/** Each is a pair of ends, both included. */
export type Region = Partial<Record<'longitude' | 'latitude' | 'x' | 'y' | 'rows' | 'columns', number[]>>;

export interface NamedMask {
  variable: string;
  files?: string[];
  keep?: number;
}

export interface GridRequest extends Pick<ReadOptions, 'missing' | 'delimiter' | 'decimal' | 'encoding'> {
  files: string[];
  /** By default, the file's only one. */
  variable?: string | string[];
  select?: Record<string, Selector>;
  region?: Region;
  periodic?: boolean;
  segment?: number;
  spacing?: number;
  /** By default, or if true, the file's own where it has one. */
  mask?: boolean | string | NamedMask;
  /** By default, it is applied unless it looks wrong. */
  validRange?: boolean;
}

export type NamedRequest = GridRequest & Required<Pick<GridRequest, 'variable'>>;

/** A grid that goes back to its files at every pass. */
export interface GridSource extends Omit<Grid, 'each'> {
  /** Its values are in memory already, and count among its `bytes`. */
  held?: boolean;
  read: (visit: Visit, progress: Progress, portion: Portion) => Promise<void>;
}

/** A row is never cut, so this bounds the smallest part of a grid that can be worked on. */
const MOST_COLUMNS = 2 ** 22;

/** A sample of more points is never in memory whole, and what needs no more than a part of it takes a part. */
export const LARGE_SAMPLE = 2 ** 22;

export const refusal = (field: string, cause: string, fix: string, place = '') =>
  new DataError(place, cause, fix, { field });

/** The file of a mask that is kept apart from the data. */
export async function findMaskFile({ mask }: GridRequest, access: FileAccess): Promise<DataFile | undefined> {
  if (typeof mask !== 'object' || !mask.files) return undefined;
  const found = await access.find(mask.files).catch((error: unknown) => {
    throw error instanceof DataError ? refusal('mask.files', error.cause, error.fix, error.place) : error;
  });
  if (found.length === 1) return found[0];
  throw refusal('mask.files', `${found.length} files match, but a mask comes from one.`, 'Name one file.');
}

export function checkColumns(columns: number, field: string, fix: string): void {
  if (columns <= MOST_COLUMNS) return;
  throw refusal(field, `A row has ${columns} points, past the limit of ${MOST_COLUMNS}.`, fix);
}

export function checkSame(what: string, [first, other]: string[], files: DataFile[]): void {
  if (first === other) return;
  const cause = `The files do not match: the ${what} is ${other} here, but ${first} in ${files[0].name}.`;
  throw refusal('files', cause, 'Give files that agree, or run one experiment for each.', files[1].name);
}

/** A coordinate for a message, without the noise of single precision. */
export const shown = (value: number) => String(Number(value.toPrecision(7)));

export function extentOf(values: Iterable<number>): string {
  let [low, high] = [Infinity, -Infinity];
  for (const value of values) {
    if (value < low) low = value;
    if (value > high) high = value;
  }
  return `from ${shown(low)} to ${shown(high)}`;
}

/** What a program means by the columns that it writes. A dialect never sees how they were stored. */
import type { Labels, Observations, Origin, Role } from '../../observations';

/** Rows that are still being read, and so may be changed. */
export type Unfinished = Observations & { origins: Record<string, Origin> };

/** The columns that a dialect lists, by its own names for them. Undefined is one that the file lacks. */
export interface OwnColumns {
  /** As the file spells it. */
  nameOf(name: string): string | undefined;
  /** NaN is missing. */
  numbers(name: string): Float64Array | undefined;
  labels(name: string): Labels | undefined;
  /** Labels as they are written, none of them made a number. */
  texts(name: string): Labels | undefined;
  /** Milliseconds since 1970, from a date and perhaps a time of day, both listed among the labels. */
  dates(date: string, clock?: string): Float64Array | undefined;
}

export interface Dialect {
  format: string;
  /** @param has Whether the header has this name, however it is spelled. */
  recognises(has: (name: string) => boolean, names: string[]): boolean;
  /** Each role's own names, the soundest first. They come before the general aliases. */
  roles: Partial<Record<Role, string[]>>;
  /** Whether a column means something else here than its name would in a general table. */
  isForeign?(name: string, has: (name: string) => boolean): boolean;
  /** Where several columns share a name, the one that is meant. */
  home?: RegExp;
  /** The further columns that `apply` takes. */
  numbers: string[];
  labels: string[];
  /** A time of day is HHMMSS, without leading zeros. */
  hhmmss?: boolean;
  /** Whether this header lacks the program's own flags, so that a flag of another name deserves a warning. */
  lacksStatus?(keys: string[]): boolean;
  /** The program has acted on `qc` already, or `apply` does. */
  settlesQc?: boolean;
  /** Adds what the roles alone do not say. It leaves alone a role that the user gave another column. */
  apply(data: Unfinished, own: OwnColumns): void;
}

/** The file's spellings of those of these columns that it has. */
export const presentOf = (own: OwnColumns, names: string[]) =>
  names.flatMap((name) => own.nameOf(name) ?? []);

/** Whether the role was read from this column of the dialect's. */
export const comesFrom = (data: Unfinished, role: Role, own: OwnColumns, name: string) =>
  role in data.origins && data.origins[role].source === own.nameOf(name);

/** For each row, even if all are equal, since another export may hold this analysis among others. */
export function setAnalysisTime(data: Unfinished, times: Float64Array | undefined, source: string): void {
  if (!times || times.every(Number.isNaN)) return;
  data.analysisTime = times;
  data.origins['analysis time'] = { source };
}

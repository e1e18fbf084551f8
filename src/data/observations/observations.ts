/** What every reader of observations yields: the same columns, whatever the format. */
import type { Warning } from '../warning';

export const NUMBER_ROLES = [
  'observation',
  'background',
  'analysis',
  'omb',
  'oma',
  'sigmaO',
  'sigmaB',
  'truth',
  'time',
  'latitude',
  'longitude',
  'x',
  'y',
  'level',
] as const;
export const LABEL_ROLES = [
  'variable',
  'type',
  'instrument',
  'channel',
  'profile',
  'station',
  'qc',
  'fold',
] as const;
export const ROLES = [...NUMBER_ROLES, ...LABEL_ROLES] as const;

export type NumberRole = (typeof NUMBER_ROLES)[number];
export type LabelRole = (typeof LABEL_ROLES)[number];
export type Role = NumberRole | LabelRole;

/** Why a row counts or does not. A reader gives the first five; duplicates are found later. */
export const Status = { used: 0, passive: 1, rejected: 2, missing: 3, hugeError: 4, duplicate: 5 } as const;

export type Label = string | number;

/** Row i has the label names[codes[i]], or none if its code is −1. Names are distinct. */
export interface Labels {
  codes: Int32Array;
  names: Label[];
}

/** Where a role's values come from, for the table "What was read". */
export interface Origin {
  /** The column or variable, as the file names it, or how several were combined: "ObsValue − hofx0". */
  source: string;
  /** Of the values as the reader yields them. */
  unit?: string;
}

export interface Vertical {
  label: string;
  unit?: string;
  downward: boolean;
}

/** One file's rows. It is cached and shared, so nobody may change it. */
export interface Observations {
  /** For people, such as "DART obs_seq". */
  format: string;
  count: number;
  status: Uint8Array;
  /**
   * NaN is missing, and a role that the file lacks is absent. `omb` is finite in every used row. Passive and
   * rejected rows keep their `omb`, `oma` and errors too, since the user may include them; but `oma` is NaN in a
   * used row that the last outer loop rejected. Readers need not keep `background` and `analysis`.
   * Errors are standard deviations, positions are in degrees or km, and `time` follows `times`.
   */
  numbers: Partial<Record<NumberRole, Float64Array>> & { omb: Float64Array };
  labels: Partial<Record<LabelRole, Labels>>;
  /** The columns of `data.extra`, under the user's names. */
  extra?: Record<string, Float64Array>;
  /** Dates are milliseconds since 1970, UTC. A table may also count its times as plain numbers. */
  times: 'dates' | 'numbers';
  /** What makes one analysis: equal `time`, as in a table, or else `analysisTime` or the file's period. */
  cycle: 'time' | 'file';
  /** The date of the analysis, if the file states it: for the whole file, or for each row. It outranks `cycle`. */
  analysisTime?: number | Float64Array;
  /** The file has no `variable`, and its `type` says what is measured. */
  typeIsQuantity?: boolean;
  /** Each level is a retrieved layer, with an error of its own, so levels are not pooled by default. */
  layered?: boolean;
  /** `profile` labels mean nothing outside this file, as with IODA's locations. */
  localProfiles: boolean;
  /**
   * Where the reader has made profiles of soundings: which of their rows were measured together, as u and v are.
   * Each row has a number, or they are the rows of one level.
   */
  reports?: Float64Array | 'by level';
  level?: Vertical;
  /** A second vertical coordinate, which serves where other files have theirs in such a unit. */
  otherLevel?: { level: Vertical; values: Float64Array; source: string };
  /** The unit of the departures, if the file says and has only one. */
  unit?: string;
  /** Each row's unit, if they differ. */
  rowUnits?: Labels;
  /** By role or extra name, in the order in which they are best shown. */
  origins?: Record<string, Origin>;
  /** Which rows count as used, as a short sentence in the file's own names. */
  usedRule?: string;
  /** The first latitude outside ±90° that was read as missing, for those who cannot do without places. */
  impossibleLatitude?: number;
  /** These are only the first rows of a large file, for a look at it. */
  partial?: boolean;
  /** It has no rows of its own, because they come with those of another file. */
  readWithPartner?: boolean;
  /** Without the file's name; whoever shows them adds it. */
  warnings: Warning[];
}

/** The experiment's `data`, without `files`. */
export interface ReadOptions {
  /** The column or NetCDF variable of each role. It overrides the reader's choice. */
  columns?: Partial<Record<Role, string>>;
  /** Further numeric columns or variables, by the names that the user gives them. */
  extra?: Record<string, string>;
  /** Further values that mean missing, in any format. */
  missing?: (number | string)[];
  /** For a table, where the file itself leaves them open. */
  delimiter?: string;
  decimal?: '.' | ',';
  encoding?: string;
  dateOrder?: 'day-month' | 'month-day';
  /** For a table: the values of `qc` that mean a row is used. */
  goodQc?: Label[];
  /** Set by code, never by the user: a table needs only observed values, and a used row may lack `omb`. */
  observedOnly?: boolean;
  /** Likewise: a table needs no values at all. If it has departures or observed values, a used row still has its own. */
  placesOnly?: boolean;
}

/** What a quick look at a file shows, for completion and for drafting an experiment. */
export interface Description {
  format: string;
  /** A table's columns. */
  columns: string[];
  /** For a table: the column that each role has, by `columns`, by its name or by an alias. */
  mapped: Partial<Record<Role, string>>;
  /** For a table: likely columns for further roles. Only a draft uses these, where the user sees them. */
  guessed: Partial<Record<Role, string>>;
  /** Why each column was guessed, as a sentence for the comment beside it. */
  reasons?: Partial<Record<Role, string>>;
}

export const emptyObservations = (format: string): Observations => ({
  format,
  count: 0,
  status: new Uint8Array(0),
  numbers: { omb: new Float64Array(0) },
  labels: {},
  times: 'dates',
  cycle: 'file',
  localProfiles: false,
  warnings: [],
});

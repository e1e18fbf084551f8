/** What the text and binary forms of an observation sequence have in common. */
import type { Warning } from '../../warning';

export interface Header {
  types: Map<number, string>;
  /** The names of the copies and of the QC values, in the order of a record. */
  copies: string[];
  qcs: string[];
  count: number;
}

/** Radiances have `mw` or `visir` lines (obs_def_rttov_mod.f90), and Mars's TES has a wavenumber. */
export type Metadata = 'rttov' | 'wavenumber';

export const tesTypeIn = (types: Header['types']) =>
  [...types].find(([, name]) => name === 'TES_NADIR_OBS')?.[0];

/** One observation. A parser fills the same object again for each. */
export class Entry {
  /** The copies and then the QC values. Only those that are wanted are filled in. */
  readonly values: Float64Array;
  geometry: 'sphere' | 'line' | 'other' = 'other';
  /** Longitude, latitude, vertical value and its code; or a place on the unit interval. */
  readonly location = new Float64Array(4);
  type = 0;
  seconds = 0;
  days = 0;
  variance = NaN;
  /** The heading of the metadata that gave `channel`, if any did. */
  metadata: Metadata | undefined;
  channel = NaN;
  /** RTTOV's numbers for the platform, the satellite and the sensor. */
  readonly sensor = new Int32Array(3);

  constructor({ copies, qcs }: Header) {
    this.values = new Float64Array(copies.length + qcs.length);
  }
}

/** Reads from a window on the file, and throws `OUT_OF_BYTES` if what it reads runs past the end. */
export interface Parser {
  readonly format: string;
  readonly warnings: Warning[];
  /** The bytes before this offset in the window are done with. */
  readonly consumed: number;
  /** Starts again from the first byte not consumed, which is the first of `bytes`. */
  open(bytes: Buffer, last: boolean): void;
  header(): Header;
  /** False at the end of the file. `wanted` has a 1 for each copy and QC value that is to be read. */
  next(wanted: Uint8Array, entry: Entry): boolean;
  /** The file's name and the line or record reached. */
  place(): string;
}

export const OUT_OF_BYTES = new Error('The window ends here.');
export const COPY_AGAIN = 'Copy the file again, or have DART write it again.';

const SECONDS_A_DAY = 86_400;
/** In the year 9999. */
const LAST_DAY = 3_067_670;

export function isTime(seconds: number, days: number): boolean {
  const whole = Number.isInteger(seconds) && Number.isInteger(days);
  return whole && seconds >= 0 && seconds <= SECONDS_A_DAY && days >= 0 && days <= LAST_DAY;
}

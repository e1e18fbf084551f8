/** What the text and binary forms of an observation sequence have in common. */
import { DataError } from '../../data-file';
import { quoteList } from '../../suggest';
import type { Warning } from '../../warning';

export interface Header {
  types: Map<number, string>;
  /** The names of the copies and of the QC values, in the order of a record. */
  copies: string[];
  qcs: string[];
  count: number;
}

/** The places in `Entry.values` of the copies and the QC value that are read. */
export const Slot = { observation: 0, prior: 1, posterior: 2, spread: 3, truth: 4, qc: 5 } as const;
export const SKIPPED = -1;

/** One observation. A parser fills the same object again for each. */
export class Entry {
  readonly values = new Float64Array(Object.keys(Slot).length).fill(NaN);
  geometry: 'sphere' | 'line' | 'other' = 'other';
  /** Longitude, latitude, vertical value and its code; or a place on the unit interval. */
  readonly location = new Float64Array(4);
  type = 0;
  seconds = 0;
  days = 0;
  variance = NaN;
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
  /** False at the end of the file. `slots` has a `Slot` or `SKIPPED` for each copy and QC value. */
  next(slots: Int8Array, entry: Entry): boolean;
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

const plain = (name: string) => name.toLowerCase().replace(/[\s_]+/g, ' ');

/** Which slot each value of a record goes to. */
export function findSlots({ copies, qcs }: Header, place: string): Int8Array {
  const names = copies.map(plain);
  const exact = names.findIndex((name) => /^observations?$/.test(name));
  // Converters add their source, as in "NCEP BUFR observation".
  const observation = exact >= 0 ? exact : names.findIndex((name) => name.includes('observation'));
  const prior = names.indexOf('prior ensemble mean');
  const found = () =>
    copies.length > 0 ? `it has ${quoteList(copies.slice(0, 6), 'and')}` : 'it has no copies';
  if (prior < 0) {
    const cause = `There is no "prior ensemble mean" copy, so no O−B; ${found()}.`;
    throw new DataError(place, cause, 'Use the obs_seq.final that filter writes, not its input.');
  }
  if (observation < 0) {
    const fix = 'Give the observed values a name with "observation" in it.';
    throw new DataError(place, `There is no "observation" copy; ${found()}.`, fix);
  }
  const qc = qcs.map(plain).indexOf('dart quality control');
  const indices = {
    observation,
    prior,
    posterior: names.indexOf('posterior ensemble mean'),
    spread: names.indexOf('prior ensemble spread'),
    truth: names.indexOf('truth'),
    qc: qc < 0 ? qc : copies.length + qc,
  };
  const slots = new Int8Array(copies.length + qcs.length).fill(SKIPPED);
  for (const [name, index] of Object.entries(indices)) {
    if (index >= 0) slots[index] = Slot[name as keyof typeof Slot];
  }
  return slots;
}

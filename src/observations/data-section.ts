import {
  NUMBER_ROLES,
  type NumberRole,
  type Observations,
  type ReadOptions,
} from '../data/observations/observations';
import type { ReadContext } from '../data/observations/reader';

/** The experiment's `data`. */
export interface DataSection extends ReadOptions {
  files: string[];
  /** Rows with these verdicts are used too. */
  include?: ('passive' | 'rejected')[];
  /** A formula in numeric roles and extra names, by which departures and assigned errors are divided. */
  relativeTo?: string;
  /** Departures are wrapped to within half of this. */
  period?: number;
  /** In hours: times that round to the same multiple of this are one cycle. */
  window?: number;
}

/** Without what is applied after reading, so that a change in that does not read the files again. */
export function readOptionsOf(section: DataSection): ReadOptions {
  return {
    ...section,
    include: undefined,
    relativeTo: undefined,
    period: undefined,
    window: undefined,
  } as ReadOptions;
}

/** The names that a formula of a row may use. */
export const formulaNames = ({ extra = {} }: Pick<ReadOptions, 'extra'>): string[] => [
  ...NUMBER_ROLES,
  ...Object.keys(extra),
];

export interface RowContext extends ReadContext {
  /** Makes a formula a function of the values of the names, and says which of them it uses. */
  compile: (formula: string, names: string[]) => { uses: string[]; evaluate: (values: number[]) => number };
}

/** The mean of observation and background, which rows can be binned by. No file holds it. */
export const MIDPOINT = 'midpoint';

/** A numeric role or an extra column. A reader need not keep those that follow from the departures. */
export function numberColumn({ numbers, extra = {} }: Observations, name: string): Float64Array | undefined {
  if (Object.hasOwn(extra, name)) return extra[name];
  if (name === MIDPOINT) {
    const { observation, background, omb } = numbers;
    return observation?.map((value, row) => (value + (background?.[row] ?? value - omb[row])) / 2);
  }
  const own = Object.hasOwn(numbers, name) ? numbers[name as NumberRole] : undefined;
  const departures = name === 'background' ? numbers.omb : name === 'analysis' ? numbers.oma : undefined;
  return own ?? (departures && numbers.observation?.map((value, row) => value - departures[row]));
}

/** One group's rows in one file: counted by reason, with the used ones handed over in blocks. */
import { Status, type Observations } from '../data/observations/observations';
import type { GroupIdentity } from './groups';
import { keepRows } from './indices';
import { hasStationMean, lessStationMeans, type StationMeans } from './means';
import { mixtureOf, type Mixture } from './mixture';
import { pickRows, type Rows } from './rows';

/** No block has more rows than this, so that what is made from one is of bounded size too. */
export const MOST_BLOCK_ROWS = 2 ** 18;

export const REASONS = [...(Object.keys(Status) as (keyof typeof Status)[]), 'sparseStation'] as const;
export type Counts = Record<(typeof REASONS)[number], number>;

export interface GroupRows extends GroupIdentity {
  /** Duplicates that are kept count as used too. */
  counts: Counts;
  /** Of the used rows. */
  mixture: Mixture;
  /** How many of those are in no cycle, for want of a time. */
  untimed: number;
  /** The used rows in the file's order, with their cycles and any anomalies. Each call makes them afresh. */
  blocks: () => Generator<Rows>;
}

export interface Verdicts {
  /** Each row's reason, for the counts. */
  counted: Uint8Array;
  /** The same, but with duplicates that are kept as used. */
  applied: Uint8Array;
}

/** @param finish Adds the columns that a block has beyond the file's own. */
export function groupRows(
  data: Observations,
  file: Rows,
  { key, labels, rows }: GroupIdentity & { rows: Int32Array },
  { counted, applied }: Verdicts,
  finish: (block: Rows) => Rows,
  stations?: StationMeans,
): GroupRows {
  const tally = new Int32Array(REASONS.length);
  for (let i = 0; i < rows.length; i++) tally[counted[rows[i]]]++;
  const usable =
    tally[Status.used] === rows.length ? rows : keepRows(rows, (row) => applied[row] === Status.used);
  const used = stations ? keepRows(usable, hasStationMean(stations, file)) : usable;
  const times = file.numbers('cycleTime');
  let untimed = 0;
  for (let i = 0; times && i < used.length; i++) if (Number.isNaN(times[used[i]])) untimed++;
  const byReason = Object.fromEntries(REASONS.map((reason, i) => [reason, tally[i]])) as Counts;
  return {
    key,
    labels,
    counts: { ...byReason, used: used.length, sparseStation: usable.length - used.length },
    mixture: mixtureOf(data, used),
    untimed,
    *blocks() {
      for (let first = 0; first < used.length; first += MOST_BLOCK_ROWS) {
        const block = finish(pickRows(file, used.subarray(first, first + MOST_BLOCK_ROWS)));
        yield stations ? lessStationMeans(stations, block) : block;
      }
    },
  };
}

/** How files were read, for the table "What was read". Plain data of bounded size. */
import type { Observations } from '../data/observations/observations';
import { conventionsOf, type FileCycle } from './conventions';
import type { FileTraits } from './traits';

/** Past this many, cycles are no longer counted. */
export const MOST_COUNTED_CYCLES = 10_000;

export interface Reading extends Pick<Observations, 'format' | 'origins' | 'usedRule'> {
  /** Of the rows' own cycles, if they have them; at most one more than the limit. */
  cycleTimes: number[];
}

export function readingOf(
  { format, origins, usedRule }: Observations,
  times: ArrayLike<number> = [],
): Reading {
  const distinct = new Set<number>();
  for (let i = 0; i < times.length && distinct.size <= MOST_COUNTED_CYCLES; i++)
    if (times[i] !== times[i - 1] && !Number.isNaN(times[i])) distinct.add(times[i]);
  return { format, origins, usedRule, cycleTimes: [...distinct] };
}

export interface CyclesFound {
  /** At most one more than the limit. */
  count: number;
  /** How many files have them from each source. */
  byTime: number;
  byAnalysisTime: number;
  byPeriod: number;
  alone: number;
}

/** @param times The distinct cycles of the files whose rows have their own. */
export function cyclesFound(traits: FileTraits[], times: Set<number>, timedFiles: number): CyclesFound {
  const cycles = [...conventionsOf(traits).cycleOf.values()];
  const files = (test: (cycle: FileCycle) => boolean) => cycles.filter(test).length;
  return {
    count: Math.min(MOST_COUNTED_CYCLES + 1, times.size + new Set(cycles).size),
    byTime: timedFiles,
    byAnalysisTime: files(({ time }) => time !== undefined),
    byPeriod: files(({ time, period }) => time === undefined && period !== undefined),
    alone: files(({ time, period }) => time === undefined && period === undefined),
  };
}

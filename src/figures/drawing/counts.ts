/** How many rows each point comes from, in a strip beside or under the plot. */
import { min, nice, pairs } from 'd3-array';
import { formatNumber } from '../../numerics/wording';
import type { Hue, Sample } from '../figure';
import { extentOf, type Dimension, type Range } from './extent';
import type { Scene } from './scene';

interface CountSet {
  at: Sample[];
  counts: number[];
  colour: Hue;
}

export interface Counts {
  along: Dimension;
  sets: CountSet[];
  range: Range;
  log: boolean;
  title: string;
  /** At the two ends of the range. */
  labels: string[];
}

/** Counts that differ by more than this factor need a log scale. */
const WIDEST_LINEAR = 100;

const brief = (count: number) =>
  count >= 1e6 ? `${formatNumber(count / 1e6)}M` : count >= 1e4 ? `${count / 1e3}k` : formatNumber(count);

function setsOf({ figure, traces }: Scene, along: Dimension): CountSet[] {
  if (figure.type === 'bars') {
    return figure.counts ? [{ at: [...figure.counts.keys()], counts: figure.counts, colour: 'plain' }] : [];
  }
  // What is diagnosed and what is assigned come from the same rows.
  const sets = new Map<string, CountSet>();
  for (const { counts, hidden, colour, [along]: at } of traces) {
    const key = counts && !hidden && [at, counts].join();
    if (key && !sets.has(key)) sets.set(key, { at, counts, colour });
  }
  const series = new Set(traces.map(({ counts }) => counts?.join()).filter(Boolean));
  return [...sets.values()].map((set) => (series.size > 1 ? set : { ...set, colour: 'plain' }));
}

export function countsOf(scene: Scene): Counts | undefined {
  const { figure, rows } = scene;
  const along = figure.type === 'lines' ? figure.countsAlong : figure.type === 'bars' && !rows && 'x';
  const sets = along ? setsOf(scene, along) : [];
  const data = extentOf(
    sets.map(({ counts }) => counts),
    true,
  );
  if (!along || !data) return undefined;
  const log = data[1] > WIDEST_LINEAR * data[0];
  const range: Range = log
    ? [10 ** (Math.ceil(Math.log10(data[0])) - 1), 10 ** Math.ceil(Math.log10(data[1]))]
    : nice(0, data[1], 4);
  return { along, sets, range, log, title: log ? 'Rows, log' : 'Rows', labels: range.map(brief) };
}

/** How thick each set's bars can be, given their places in pixels. */
export function barThickness(places: number[][]): number {
  const gaps = places.flatMap((list) => pairs(list, (a, b) => Math.abs(b - a)));
  return Math.max(1.5, Math.min(8, (0.85 * (min(gaps) ?? Infinity)) / places.length));
}

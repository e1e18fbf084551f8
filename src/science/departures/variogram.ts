/**
 * How the departures of one station differ with the time between them. Half the mean product of differences, γ,
 * is blind to a station's bias, and so tells it from error that merely lasts.
 */
import { studentQuantile } from '../../numerics/student';
import { sum } from '../../numerics/vectors';
import type { Combination } from './moments';
import { WIDTH } from './station-sample';

const MOST_LAGS = 20;

/** Each station's entries in the sample's rows, in order of time. */
export interface Histories {
  rows: Float64Array;
  stations: number[][];
  /** The usual time from one of a station's cycles to its next, which is the unit of lag. */
  step: number;
  start: number;
}

/** Undefined unless most rows are of stations that report in more than one cycle. */
export function historiesOf(rows: Float64Array): Histories | undefined {
  const stations: number[][] = [];
  for (let at = 0; at < rows.length; at += WIDTH) {
    if (at === 0 || rows[at] !== rows[at - WIDTH]) stations.push([]);
    stations[stations.length - 1].push(at);
  }
  const gaps = new Float64Array(rows.length / WIDTH);
  let [count, repeated, start] = [0, 0, Infinity];
  for (const entries of stations) {
    if (entries.some((at, i) => i > 0 && rows[at + 1] < rows[entries[i - 1] + 1]))
      entries.sort((i, j) => rows[i + 1] - rows[j + 1]);
    start = Math.min(start, rows[entries[0] + 1]);
    const before = count;
    for (let i = 1; i < entries.length; i++) {
      const gap = rows[entries[i] + 1] - rows[entries[i - 1] + 1];
      if (gap > 0) gaps[count++] = gap;
    }
    if (count > before) repeated += entries.length;
  }
  if (2 * repeated <= rows.length / WIDTH) return undefined;
  return { rows, stations, start, step: gaps.subarray(0, count).sort()[(count - 1) >> 1] };
}

/** The means of p, q and pq at each step of each station, about that station's own means. */
type Cells = Record<'steps' | 'p' | 'q' | 'pq', Float64Array>;

/** One station's stretch of the cells. */
interface Track {
  from: number;
  to: number;
  /** Its rows less one, and their covariance with that divisor. */
  freedom: number;
  within: number;
  /** The mean of γ over all pairs of its steps. */
  apart: number;
}

/** Writes the station's cells, starting at `from`. */
function trackOf(
  { rows, step, start }: Histories,
  entries: number[],
  [p, q]: Combination[],
  cells: Cells,
  from: number,
): Track {
  const n = entries.length;
  // Where O−A is not needed it may be NaN.
  const column = p[1] !== 0 || q[1] !== 0 ? 3 : 2;
  let meanB = 0;
  let meanA = 0;
  for (let i = 0; i < n; i++) {
    meanB += rows[entries[i] + 2] / n;
    meanA += rows[entries[i] + column] / n;
  }
  let to = from;
  let inCell = 0;
  let within = 0;
  for (let i = 0; i < n; i++) {
    const now = Math.round((rows[entries[i] + 1] - start) / step);
    if (i === 0 || now !== cells.steps[to - 1]) {
      cells.steps[to++] = now;
      inCell = 0;
    }
    const b = rows[entries[i] + 2] - meanB;
    const a = rows[entries[i] + column] - meanA;
    const x = p[0] * b + p[1] * a;
    const y = q[0] * b + q[1] * a;
    const share = 1 / ++inCell;
    cells.p[to - 1] += share * (x - cells.p[to - 1]);
    cells.q[to - 1] += share * (y - cells.q[to - 1]);
    cells.pq[to - 1] += share * (x * y - cells.pq[to - 1]);
    within += (x * y) / (n - 1);
  }
  const m = to - from;
  let sumP = 0;
  let sumQ = 0;
  let apart = 0;
  for (let i = from; i < to; i++) {
    apart += cells.pq[i] / m - (cells.p[i] * sumQ + cells.q[i] * sumP) / (m * (m - 1));
    sumP += cells.p[i];
    sumQ += cells.q[i];
  }
  return { from, to, freedom: n - 1, within, apart };
}

/** Adds a station's pairs to the count, Σγ and Σ(its γ over all lags) of each lag. */
function addPairs(sums: Float64Array, { steps, p, q, pq }: Cells, { from, to, apart }: Track): void {
  for (let i = from; i < to; i++)
    for (let j = i + 1; j < to && steps[j] - steps[i] <= MOST_LAGS; j++) {
      const at = 3 * ((steps[j] - steps[i]) | 0);
      sums[at]++;
      sums[at + 1] += (pq[i] + pq[j] - p[i] * q[j] - p[j] * q[i]) / 2;
      sums[at + 2] += apart;
    }
}

export interface Variogram {
  cells: Cells;
  tracks: Track[];
  /** By lag, from 1: the pairs, their γ, and how far that is below their stations' γ over all lags. */
  lags: { lag: number; pairs: number; gamma: number; dip: number }[];
  /** Over the stations: the covariance about each one's mean, and γ over all lags. */
  within: number;
  apart: number;
  /** The steps that a station's record usually covers. */
  span: number;
}

function meanOver(tracks: Track[], of: (track: Track) => number): number {
  let total = 0;
  let freedom = 0;
  for (const track of tracks) {
    total += track.freedom * of(track);
    freedom += track.freedom;
  }
  return total / freedom;
}

/** Of the product of two combinations of O−B and O−A. Undefined if no station has it at two steps. */
export function variogramOf(histories: Histories, p: Combination, q: Combination): Variogram | undefined {
  const { rows, stations } = histories;
  const size = rows.length / WIDTH;
  const memory = new Float64Array(4 * size);
  const part = (k: number) => memory.subarray(k * size, (k + 1) * size);
  const cells = { steps: part(0), p: part(1), q: part(2), pq: part(3) };
  const sums = new Float64Array(3 * (MOST_LAGS + 1));
  const tracks: Track[] = [];
  let next = 0;
  for (const all of stations) {
    const entries = p[1] !== 0 || q[1] !== 0 ? all.filter((at) => !Number.isNaN(rows[at + 3])) : all;
    const track = trackOf(histories, entries, [p, q], cells, next);
    next = track.to;
    if (track.to - track.from < 2) continue;
    tracks.push(track);
    addPairs(sums, cells, track);
  }
  if (tracks.length === 0) return undefined;
  const lags: Variogram['lags'] = [];
  for (let lag = 1; lag <= MOST_LAGS; lag++) {
    const pairs = sums[3 * lag];
    const gamma = sums[3 * lag + 1] / pairs;
    if (pairs > 0) lags.push({ lag, pairs, gamma, dip: sums[3 * lag + 2] / pairs - gamma });
  }
  return {
    cells,
    tracks,
    lags,
    within: meanOver(tracks, ({ within }) => within),
    apart: meanOver(tracks, ({ apart }) => apart),
    span: meanOver(tracks, ({ from, to }) => cells.steps[to - 1] - cells.steps[from] + 1),
  };
}

/** Whether neighbours in time are more alike than chance allows, if the stations are independent. */
export function seemsToLast({ lags: [first], apart }: Variogram): boolean {
  return first?.lag === 1 && first.dip * Math.sqrt(first.pairs) > 3 * apart;
}

/** The same by the scatter between steps, which holds however the stations are correlated. */
export function surelyLasts({ cells: { steps, p }, tracks }: Variogram): boolean {
  const totals = new Map<number, number>();
  for (const { from, to, apart } of tracks)
    for (let i = from + 1; i < to; i++)
      // Taking out a station's mean leaves independent terms a covariance of −γ/n.
      if (steps[i] - steps[i - 1] === 1)
        totals.set(steps[i], (totals.get(steps[i]) ?? 0) + p[i] * p[i - 1] + apart / (to - from));
  const [terms, n] = [[...totals.values()], totals.size];
  if (n < 3) return false;
  const mean = sum(terms) / n;
  const error = Math.sqrt(sum(terms.map((term) => (term - mean) ** 2)) / (n * (n - 1)));
  return mean > studentQuantile(0.995, n - 1) * error;
}

/** The mean of rᵏ over all pairs of a station's steps, k apart, given the first powers of r. */
function meanPower(steps: Float64Array, { from, to }: Track, powers: Float64Array): number {
  let earlier = 0;
  let total = 0;
  for (let i = from + 1; i < to; i++) {
    const gap = steps[i] - steps[i - 1];
    earlier = (earlier + 1) * (gap <= MOST_LAGS ? powers[gap | 0] : powers[1] ** gap);
    total += earlier;
  }
  return (2 * total) / ((to - from) * (to - from - 1));
}

/** A covariance of c·exp(−lag/time), beside a station's bias and an error that is new each cycle. */
export interface Decay {
  c: number;
  /** In steps, and at most the span of the record. */
  time: number;
  /** Its mean over all pairs of a station's steps: what the station's mean takes with it. */
  inMean: number;
}

const SHORTEST_TIME = 0.5;
const TIMES_TRIED = 32;

/** By least squares, weighted by pairs, over times in even ratios. */
export function fitDecay({ cells, tracks, lags, span }: Variogram): Decay {
  let [best, most] = [{ c: 0, time: SHORTEST_TIME, inMean: 0 }, 0];
  const powers = new Float64Array(MOST_LAGS + 1);
  for (let k = 0; k < TIMES_TRIED; k++) {
    const time = SHORTEST_TIME * (span / SHORTEST_TIME) ** (k / (TIMES_TRIED - 1));
    const r = Math.exp(-1 / time);
    for (let lag = 0; lag <= MOST_LAGS; lag++) powers[lag] = lag > 0 ? r * powers[lag - 1] : 1;
    const overall = meanOver(tracks, (track) => meanPower(cells.steps, track, powers));
    let [xy, xx] = [0, 0];
    for (const { lag, pairs, dip } of lags) {
      xy += pairs * (powers[lag] - overall) * dip;
      xx += pairs * (powers[lag] - overall) ** 2;
    }
    if (xx > 1e-12 && (xy * xy) / xx > most)
      [best, most] = [{ c: xy / xx, time, inMean: (xy / xx) * overall }, (xy * xy) / xx];
  }
  return best;
}

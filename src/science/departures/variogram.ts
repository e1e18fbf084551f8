/**
 * How the departures of one station differ with the time between them. Half the mean product of differences, γ,
 * is blind to a station's bias, and so tells it from error that merely lasts.
 */
import { studentQuantile } from '../../numerics/student';
import { sum } from '../../numerics/vectors';
import type { Combination } from './moments';
import { WIDTH } from './station-sample';

export const MOST_LAGS = 20;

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
  const gaps: number[] = [];
  let [repeated, start] = [0, Infinity];
  for (const entries of stations) {
    entries.sort((i, j) => rows[i + 1] - rows[j + 1]);
    start = Math.min(start, rows[entries[0] + 1]);
    const before = gaps.length;
    for (let i = 1; i < entries.length; i++) {
      const gap = rows[entries[i] + 1] - rows[entries[i - 1] + 1];
      if (gap > 0) gaps.push(gap);
    }
    if (gaps.length > before) repeated += entries.length;
  }
  if (2 * repeated <= rows.length / WIDTH) return undefined;
  return { rows, stations, start, step: Float64Array.from(gaps).sort()[(gaps.length - 1) >> 1] };
}

/** One station's means of p, q and pq at each of its steps, about its own means. */
interface Track {
  steps: number[];
  p: number[];
  q: number[];
  pq: number[];
  /** Its rows less one, and their covariance with that divisor. */
  freedom: number;
  within: number;
  /** The mean of γ over all pairs of its steps. */
  apart: number;
}

function trackOf({ rows, step, start }: Histories, all: number[], p: Combination, q: Combination) {
  const paired = p[1] !== 0 || q[1] !== 0;
  const entries = paired ? all.filter((at) => !Number.isNaN(rows[at + 3])) : all;
  const n = entries.length;
  let [meanB, meanA] = [0, 0];
  for (const at of entries) {
    meanB += rows[at + 2] / n;
    meanA += rows[at + 3] / n;
  }
  const track: Track = { steps: [], p: [], q: [], pq: [], freedom: n - 1, within: 0, apart: 0 };
  const stepOf = (i: number) => Math.round((rows[entries[i] + 1] - start) / step);
  for (let i = 0; i < n;) {
    const [first, now] = [i, stepOf(i)];
    let [sumP, sumQ, sumPQ] = [0, 0, 0];
    for (; i < n && stepOf(i) === now; i++) {
      const b = rows[entries[i] + 2] - meanB;
      const a = paired ? rows[entries[i] + 3] - meanA : 0;
      sumP += p[0] * b + p[1] * a;
      sumQ += q[0] * b + q[1] * a;
      sumPQ += (p[0] * b + p[1] * a) * (q[0] * b + q[1] * a);
    }
    track.steps.push(now);
    track.p.push(sumP / (i - first));
    track.q.push(sumQ / (i - first));
    track.pq.push(sumPQ / (i - first));
    track.within += sumPQ / (n - 1);
  }
  const m = track.steps.length;
  if (m < 2) return [];
  const own = sum(track.p.map((value, i) => value * track.q[i]));
  track.apart = sum(track.pq) / m - (sum(track.p) * sum(track.q) - own) / (m * (m - 1));
  return [track];
}

export interface Variogram {
  tracks: Track[];
  /** By lag, from 1: the pairs, their γ, and how far that is below their stations' γ over all lags. */
  lags: { lag: number; pairs: number; gamma: number; dip: number }[];
  /** Over the stations: the covariance about each one's mean, and γ over all lags. */
  within: number;
  apart: number;
  /** The steps that a station's record usually covers. */
  span: number;
}

const meanOver = (tracks: Track[], of: (track: Track) => number) =>
  sum(tracks.map((track) => track.freedom * of(track))) / sum(tracks.map(({ freedom }) => freedom));

/** Of the product of two combinations of O−B and O−A. Undefined if no station has it at two steps. */
export function variogramOf(histories: Histories, p: Combination, q: Combination): Variogram | undefined {
  const tracks = histories.stations.flatMap((entries) => trackOf(histories, entries, p, q));
  if (tracks.length === 0) return undefined;
  const [pairs, gammas, aparts] = [0, 1, 2].map(() => new Float64Array(MOST_LAGS + 1));
  for (const { steps, p, q, pq, apart } of tracks)
    for (let i = 0; i < steps.length; i++)
      for (let j = i + 1; j < steps.length && steps[j] - steps[i] <= MOST_LAGS; j++) {
        const lag = steps[j] - steps[i];
        pairs[lag]++;
        gammas[lag] += (pq[i] + pq[j] - p[i] * q[j] - p[j] * q[i]) / 2;
        aparts[lag] += apart;
      }
  return {
    tracks,
    lags: Array.from(pairs).flatMap((n, lag) =>
      n > 0 ? [{ lag, pairs: n, gamma: gammas[lag] / n, dip: (aparts[lag] - gammas[lag]) / n }] : [],
    ),
    within: meanOver(tracks, ({ within }) => within),
    apart: meanOver(tracks, ({ apart }) => apart),
    span: meanOver(tracks, ({ steps }) => steps[steps.length - 1] - steps[0] + 1),
  };
}

/** Whether neighbours in time are more alike than chance allows, if the stations are independent. */
export function seemsToLast({ lags: [first], apart }: Variogram): boolean {
  return first?.lag === 1 && first.dip * Math.sqrt(first.pairs) > 3 * apart;
}

/** The same by the scatter between steps, which holds however the stations are correlated. */
export function surelyLasts({ tracks }: Variogram): boolean {
  const totals = new Map<number, number>();
  for (const { steps, p, apart } of tracks)
    for (let i = 1; i < steps.length; i++)
      // Taking out a station's mean leaves independent terms a covariance of −γ/n.
      if (steps[i] - steps[i - 1] === 1)
        totals.set(steps[i], (totals.get(steps[i]) ?? 0) + p[i] * p[i - 1] + apart / steps.length);
  const [terms, n] = [[...totals.values()], totals.size];
  if (n < 3) return false;
  const mean = sum(terms) / n;
  const error = Math.sqrt(sum(terms.map((term) => (term - mean) ** 2)) / (n * (n - 1)));
  return mean > studentQuantile(0.995, n - 1) * error;
}

/** The mean of rᵏ over all pairs of a station's steps, k apart. */
function meanPower({ steps }: Track, r: number): number {
  let [earlier, total] = [0, 0];
  for (let i = 1; i < steps.length; i++) {
    const gap = steps[i] - steps[i - 1];
    earlier = (earlier + 1) * (gap === 1 ? r : r ** gap);
    total += earlier;
  }
  return (2 * total) / (steps.length * (steps.length - 1));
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
export function fitDecay({ tracks, lags, span }: Variogram): Decay {
  let [best, most] = [{ c: 0, time: SHORTEST_TIME, inMean: 0 }, 0];
  for (let k = 0; k < TIMES_TRIED; k++) {
    const time = SHORTEST_TIME * (span / SHORTEST_TIME) ** (k / (TIMES_TRIED - 1));
    const r = Math.exp(-1 / time);
    const overall = meanOver(tracks, (track) => meanPower(track, r));
    let [xy, xx] = [0, 0];
    for (const { lag, pairs, dip } of lags) {
      xy += pairs * (r ** lag - overall) * dip;
      xx += pairs * (r ** lag - overall) ** 2;
    }
    if (xx > 1e-12 && (xy * xy) / xx > most)
      [best, most] = [{ c: xy / xx, time, inMean: (xy / xx) * overall }, (xy * xy) / xx];
  }
  return best;
}

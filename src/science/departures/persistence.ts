/** What lasts at a station from cycle to cycle: its bias, and error that is correlated in time. */
import { U, V, type Combination } from './moments';
import { WIDTH, type StationSample } from './station-sample';
import { fitDecay, historiesOf, seemsToLast, surelyLasts, variogramOf, type Variogram } from './variogram';

/** Fewer stations say too little of the population that they come from. */
export const FEWEST_STATIONS = 5;

/** Error that lasts for more than this share of the record cannot be told from a bias. */
const LONGEST_RESOLVED = 0.2;

/** In fewer cycles than this, slow error may pass unseen as bias. */
export const SHORTEST_RECORD = 20;

/** The one-way analysis of variance of O−B by station, for unequal counts. */
function analyseStations(stations: Float64Array) {
  const count = stations.length / WIDTH;
  let [rows, squaredCounts, total, inside, between] = [0, 0, 0, 0, 0];
  for (let at = 0; at < stations.length; at += WIDTH) {
    rows += stations[at + 1];
    squaredCounts += stations[at + 1] ** 2;
    total += stations[at + 1] * stations[at + 2];
    inside += stations[at + 3];
  }
  for (let at = 0; at < stations.length; at += WIDTH)
    between += stations[at + 1] * (stations[at + 2] - total / rows) ** 2;
  const within = inside / (rows - count);
  const usualRows = (rows - squaredCounts / rows) / (count - 1);
  // A station's mean has a sampling variance of its own, which is no bias.
  return { count, within, usualRows, variance: within + (between / (count - 1) - within) / usualRows };
}

export interface Persistence {
  /** The unit of lag, in that of the cycles' times. */
  step: number;
  /** The steps that a station's record usually covers. */
  span: number;
  /** How many stations were sampled. */
  stations: number;
  /** Of their O−B, between stations and within them. */
  variance: number;
  /** γ by lag: of O−B, and of O−A with O−B. */
  omb: Lags;
  paired?: Lags;
  /** The correlation of O−B one step apart, without station bias; 0 if chance explains it. */
  correlation: number;
  /** What each further step multiplies it by. */
  decay: number;
  /** That correlation is beyond doubt, even if the stations share their errors. */
  certain: boolean;
  /** The record is too short to tell lasting error from bias. */
  unresolved: boolean;
  /** The share of the variance of O−B that is station bias, and whether chance explains it. */
  bias?: { share: number; significant: boolean };
  /** How much of a covariance, besides their biases, goes when the stations' means are removed. */
  lostWithMeans: (p: Combination, q: Combination) => number;
}

/** In columns, which take a third of the memory of a record for each lag. */
type Lags = Record<'lag' | 'pairs' | 'gamma', number[]>;

/** It keeps only the sample's own rows in memory. */
const lossIn = (rows: Float64Array, scale: number, lasts: boolean) => (p: Combination, q: Combination) => {
  const histories = historiesOf(rows);
  const found = histories && variogramOf(histories, p, q);
  return found ? scale * (found.apart + (lasts ? fitDecay(found).inMean : 0) - found.within) : 0;
};

/** Undefined unless most rows are of stations that report more than once, and vary. */
export function persistenceOf({ stations, rows }: StationSample): Persistence | undefined {
  const histories = historiesOf(rows);
  const omb = histories && variogramOf(histories, U, U);
  if (!histories || !omb || !(omb.within > 0)) return undefined;
  const { count, within, usualRows, variance } = analyseStations(stations);
  // Where no station varies, its sums are exactly 0, while its rows leave rounding that would pass for lasting error.
  if (!(within > 0)) return undefined;
  // More stations have sums than have their rows kept, so the sums set the size, and the rows the shape.
  const scale = within / omb.within;
  const scaled = ({ lags }: Variogram): Lags => ({
    lag: lags.map(({ lag }) => lag),
    pairs: lags.map(({ pairs }) => pairs),
    gamma: lags.map(({ gamma }) => scale * gamma),
  });
  const fitted = seemsToLast(omb) ? fitDecay(omb) : undefined;
  const decay = fitted && fitted.c > 0 ? fitted : undefined;
  const sill = omb.apart + (decay?.inMean ?? 0);
  const share = Math.max(0, 1 - (scale * sill) / variance);
  const chance = Math.sqrt(2 / (count - 1)) * (1 / usualRows + Math.max(0, 1 - omb.within / sill));
  const paired = variogramOf(histories, V, U);
  return {
    step: histories.step,
    span: omb.span,
    stations: count,
    variance: count > 1 ? variance : within,
    omb: scaled(omb),
    paired: paired && scaled(paired),
    correlation: decay ? Math.max(0, 1 - omb.lags[0].gamma / sill) : 0,
    decay: decay ? Math.exp(-1 / decay.time) : 0,
    certain: decay !== undefined && surelyLasts(omb),
    unresolved: omb.span < SHORTEST_RECORD || (decay?.time ?? 0) > LONGEST_RESOLVED * omb.span,
    bias: count >= FEWEST_STATIONS ? { share, significant: share > 4 * chance } : undefined,
    lostWithMeans: lossIn(rows, scale, decay !== undefined),
  };
}

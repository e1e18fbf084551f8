/**
 * 95% intervals of the six estimates, at a fixed γ and L. Each estimate is a mean over rows, and strays for two
 * reasons: the times are a sample, and so are the stations' lasting biases.
 */
import { studentQuantile } from '../../numerics/student';
import { dot, mean, sum } from '../../numerics/vectors';
import { neighbourCorrelation, seriesSpread } from '../series-interval';
import type { Analysis, TimeSums } from './analysis';
import { estimate, ESTIMATES, type EstimateName } from './estimates';
import { siteVectors, type Network } from './network';
import { regionsOf } from './regions';

export const FEWEST_TIMES = 8;

export interface Memory {
  /** Of a station's O−B from one of its times to the next. */
  correlation: number;
  /** How many independent times would fix a variance as well. */
  effective: number;
  /** The factor by which removing each station's mean has shrunk the variances, since its times are alike. */
  shrinkage: number;
}

export function memoryOf({ stations, sites, times }: Network, stationMeansRemoved: boolean): Memory {
  const series = stations.map((): number[] => []);
  for (const cycle of times) cycle.sites.forEach((site, k) => series[sites.station[site]].push(cycle.omb[k]));
  const residuals = series
    .filter(({ length }) => length >= 5)
    .map((values) => {
      const centre = mean(values);
      return values.map((value) => value - centre);
    });
  const squares = residuals.map((each) => dot(each, each));
  const pooled = (of: (each: number[]) => number) => dot(squares, residuals.map(of)) / sum(squares);
  const known = sum(squares) > 0;
  const correlation = known ? Math.max(0, Math.min(1, pooled(neighbourCorrelation))) : 0;
  // The mean of n times takes 1/n_e of their variance, of which 1/n has been given back.
  const kept = (each: number[]) =>
    (1 - 1 / seriesSpread(each, correlation).effective) / (1 - 1 / each.length);
  return {
    correlation,
    // Products of Gaussian errors have the square of their correlation.
    effective: seriesSpread(
      times.map(() => 0),
      correlation ** 2,
    ).effective,
    shrinkage: known && stationMeansRemoved ? pooled(kept) : 1,
  };
}

/** For each region, the part of the sums that its sites' means over time account for. */
function lastingSums(network: Network, analyses: Analysis[], perceived: number): TimeSums[] {
  const [n, b, a, c] = [0, 1, 2, 3].map(() => new Float64Array(network.sites.x.length));
  network.times.forEach(({ sites, omb }, t) => {
    const { activeOma, passiveOma } = analyses[t];
    sites.forEach((site, k) => {
      n[site]++;
      b[site] += omb[k];
      a[site] += activeOma[k];
      c[site] += passiveOma[k];
    });
  });
  const reporting = [...n.keys()].filter((site) => n[site] > 0);
  return regionsOf(siteVectors(network), 16, reporting).map((region) => {
    const product = (u: Float64Array, v: Float64Array) =>
      sum(region.map((site) => (u[site] * v[site]) / n[site]));
    const rows = sum(region.map((site) => n[site]));
    return {
      rows,
      bb: product(b, b),
      aa: product(a, a),
      ab: product(a, b),
      cc: product(c, c),
      cb: product(c, b),
      perceived: perceived * rows,
      activeShare: 0,
    };
  });
}

/** Half the width of the interval that the scatter of some parts gives their mean. */
function halfWidths(parts: TimeSums[], ratio: number, correlationOf: (residuals: number[]) => number) {
  const rows = sum(parts.map((part) => part.rows));
  const shares = parts.map((part) => part.rows / rows);
  const each = parts.map((part) => estimate([part], ratio).analysisVariance);
  return (name: EstimateName) => {
    if (parts.length < 2) return 0;
    const values = each.map((estimates) => estimates[name]);
    const centre = dot(shares, values);
    const residuals = values.map((value, k) => shares[k] * (value - centre));
    const { variance, freedom } = seriesSpread(residuals, correlationOf(residuals));
    return studentQuantile(0.975, freedom) * Math.sqrt(variance);
  };
}

type Intervals = Record<EstimateName, [low: number, high: number]>;

export function intervalsOf(
  network: Network,
  analyses: Analysis[],
  ratio: number,
  { correlation, shrinkage }: Memory,
): Intervals | undefined {
  if (analyses.length < FEWEST_TIMES) return undefined;
  const sums = analyses.map((each) => each.sums);
  const { count, analysisVariance } = estimate(sums, ratio);
  const perceived = sum(sums.map((each) => each.perceived)) / count;
  // A short series hides its own correlation, which the stations together show.
  const inTime = halfWidths(sums, ratio, (each) => Math.max(neighbourCorrelation(each), correlation ** 2));
  const inSpace = halfWidths(lastingSums(network, analyses, perceived), ratio, () => 0);
  // Stations that drew small biases also scatter little, so take the most that a variance of so many could be.
  const skew = Math.exp(2 * Math.sqrt(2 / network.stations.length));
  const interval = (name: EstimateName) => {
    const half = Math.hypot(inTime(name), skew * inSpace(name));
    const [low, high] = [analysisVariance[name] - half, analysisVariance[name] + half];
    return [Math.min(low, low / shrinkage), Math.max(high, high / shrinkage)];
  };
  return Object.fromEntries(ESTIMATES.map((name) => [name, interval(name)])) as Intervals;
}

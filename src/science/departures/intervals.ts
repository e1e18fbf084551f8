/** Means of products, with 95% confidence intervals. docs/intervals.md has the method and its measured coverage. */
import { studentQuantile } from '../../numerics/student';
import { dot, sum } from '../../numerics/vectors';
import { neighbourCorrelation, seriesSpread, type SeriesSpread } from '../series-interval';
import { occupied } from './bins';
import { blocksAbout, type BinnedMoments } from './blocks';
import { countOf, meanProduct, type Combination, type Moments } from './moments';
import { FEWEST_STATIONS, type Persistence } from './persistence';

export interface Estimate {
  value: number;
  /** Absent for a sample too small to give one. */
  interval?: [low: number, high: number];
}

/** With fewer blocks of cycles their scatter is too uncertain to use. */
export const FEWEST_BLOCKS = 8;
const FEWEST_ROWS = 5;
const LEAST_FREEDOM = 3;

/** What a removed mean took from an estimate is itself estimated, so the interval reaches further by half. */
const LOSS_MARGIN = 1.5;

/** What is known of how the rows depend on each other. */
export interface Dependence {
  /** The rows by block of cycles, and by cluster of stations. Either may lack the rows that have no time or station. */
  cycles?: BinnedMoments;
  stations?: BinnedMoments;
  persistence?: Persistence;
  /** Whose means the moments are about. */
  removed?: 'none' | 'group' | 'station';
}

/** The same, with the blocks and the clusters about the moments' pivot; none where they are too few. */
export interface Design extends Omit<Dependence, 'cycles' | 'stations'> {
  blocks: Float64Array[];
  clusters: Float64Array[];
}

export function designOf({ pivot }: Moments, { cycles, stations, ...rest }: Dependence): Design {
  const usable = (binned: BinnedMoments | undefined, fewest: number) => {
    const found = binned ? occupied(blocksAbout(binned, pivot).bins) : [];
    return found.length >= fewest ? found : [];
  };
  return { blocks: usable(cycles, FEWEST_BLOCKS), clusters: usable(stations, FEWEST_STATIONS), ...rest };
}

// Bins are read by index: taking a typed array apart runs its iterator, which is slow with thousands of groups.
const rowsIn = (bins: Float64Array[]) => bins.reduce((rows, bin) => rows + bin[0], 0);

/** Each bin's share of the rows, and what it adds to the mean of pq beyond that share. Rows in no bin earn no credit. */
function residualsOf(bins: Float64Array[], p: Combination, q: Combination) {
  const rows = rowsIn(bins);
  const shares = bins.map((bin) => bin[0] / rows);
  const [uu, uv, vv] = [p[0] * q[0], p[0] * q[1] + p[1] * q[0], p[1] * q[1]];
  const parts = bins.map((bin) => (uu * bin[3] + uv * bin[4] + vv * bin[5]) / rows);
  const mean = sum(parts);
  return { shares, residuals: parts.map((part, i) => part - shares[i] * mean) };
}

/** The cluster-robust variance, and the number of equal clusters that would be worth as much. */
function acrossStations(clusters: Float64Array[], p: Combination, q: Combination): SeriesSpread {
  const { shares, residuals } = residualsOf(clusters, p, q);
  const effective = 1 / dot(shares, shares);
  return {
    variance: sum(residuals.map((residual, i) => residual ** 2 / (1 - shares[i]))),
    freedom: Math.max(LEAST_FREEDOM, effective - 1),
    effective,
  };
}

/** The correlation of the means of neighbouring blocks of w steps, in an autoregression. */
const betweenBlocks = (r: number, w: number) =>
  (r * (1 - r ** w) ** 2) / (w * (1 - r * r) - 2 * r * (1 - r ** w));

/** By how much lasting error raises the variance of one station's mean of products, over so many steps. */
function inflationOver(steps: number, { correlation, decay }: Persistence): number {
  let total = 1;
  for (let lag = 1, rho = correlation; lag < steps && rho > 1e-6; lag++, rho *= decay)
    total += 2 * (1 - lag / steps) * rho * rho;
  return total;
}

/**
 * A few blocks hardly show their own correlation, but many stations do. If their errors do not last, the blocks' own
 * counts only beyond 1.5 standard errors. If they do, products have at least the square of their correlation; and what
 * the stations share may be the lasting part alone.
 * @param ratio The variance of independent rows over that of independent blocks.
 */
function blockCorrelation(residuals: number[], ratio: number, persistence?: Persistence): number {
  const [own, k] = [neighbourCorrelation(residuals), residuals.length];
  if (!persistence) return own;
  const { correlation, decay, span } = persistence;
  if (correlation <= 0) return own - (1.5 * Math.sqrt(k)) / (k - 4);
  const steps = Math.max(1, span / k);
  // Blocks that are alike scatter too little about their mean, so the part that stations do not explain counts double.
  const shared = Math.min(1, 2 * Math.max(0, 1 - ratio * inflationOver(steps, persistence)));
  const least = (1 - shared) * correlation ** 2 + shared * Math.max(correlation, decay) ** 2;
  return Math.max(own, betweenBlocks(Math.min(least, 0.999), steps));
}

/** As independent blocks, and as a series. */
function acrossCycles({ blocks, persistence }: Design, p: Combination, q: Combination, ofRows: number) {
  const { residuals } = residualsOf(blocks, p, q);
  const plain = seriesSpread(residuals, 0);
  const ratio = plain.variance > 0 ? ofRows / plain.variance : 1;
  return { plain, series: seriesSpread(residuals, blockCorrelation(residuals, ratio, persistence)) };
}

/** The covariance of the means of p and q over all blocks, which goes when those means are removed. */
function lostWithMean({ blocks, persistence }: Design, p: Combination, q: Combination): number {
  if (blocks.length === 0) return 0;
  const rows = rowsIn(blocks);
  const [meanU, meanV] = [1, 2].map((k) => sum(blocks.map((block) => block[k])) / rows);
  const series = ([x, y]: Combination) =>
    blocks.map((block) => (x * (block[1] - block[0] * meanU) + y * (block[2] - block[0] * meanV)) / rows);
  const r = neighbourCorrelation(series([1, 0]));
  const least = persistence
    ? betweenBlocks(persistence.decay, Math.max(1, persistence.span / blocks.length))
    : 0;
  const variance = (sign: number) =>
    seriesSpread(series([p[0] + sign * q[0], p[1] + sign * q[1]]), Math.max(r, least)).variance;
  return (variance(1) - variance(-1)) / 4;
}

/** The square of the half-width that a variance gives, beyond a part of it that is counted already. */
const beyond = (counted: number, spread?: Omit<SeriesSpread, 'effective'>) =>
  spread && spread.variance > counted
    ? studentQuantile(0.975, spread.freedom) ** 2 * (spread.variance - counted)
    : 0;

export interface ProductEstimate extends Estimate {
  /** How many independent blocks of cycles the record is worth. */
  effectiveBlocks?: number;
  /** What the removal of means took from the value, besides the biases that it was meant to take. */
  lost?: number;
}

/**
 * The mean of pq about the pivot. Its interval starts from independent rows, of any distribution, and adds in
 * quadrature what the scatter between stations and that between cycles each show beyond that.
 */
export function estimateProduct(
  moments: Moments,
  design: Design,
  p: Combination,
  q: Combination,
): ProductEstimate {
  const n = countOf(moments);
  const value = meanProduct(moments, p, q);
  if (n < FEWEST_ROWS) return { value };
  const { blocks, clusters, persistence, removed } = design;
  const ofRows = Math.max(0, meanProduct(moments, p, q, p, q) - value ** 2) / (n - 1);
  const stations = clusters.length > 0 ? acrossStations(clusters, p, q) : undefined;
  const cycles = blocks.length > 0 ? acrossCycles(design, p, q, ofRows) : undefined;
  // An error that lasts at one station shows both between stations and between cycles.
  const lasting = persistence ? ofRows * inflationOver(persistence.span, persistence) : ofRows;
  const inBoth = Math.max(ofRows, Math.min(lasting, stations?.variance ?? 0));
  const byStation = beyond(ofRows, stations);
  const rest = beyond(0, { variance: ofRows, freedom: n - 1 }) + beyond(inBoth, cycles?.series);
  const least = beyond(0, cycles?.plain);
  const inward = Math.sqrt(Math.max(least, rest + byStation));

  // A sample that lacks the rare large squares has both a small mean and a small scatter, so the end away from zero
  // lies further out. Squared biases are skewed as χ² with one degree of freedom, which moves t by up to 4t/√stations.
  const share = stations && byStation > 0 ? 1 - ofRows / stations.variance : 0;
  const stretch = 1 + (4 * share) / Math.sqrt(stations?.effective ?? 1);
  const skewed = Math.sqrt(Math.max(least, rest + byStation * stretch ** 2));
  const size = Math.sqrt(Math.max(0, meanProduct(moments, p, p) * meanProduct(moments, q, q)));
  const outward = skewed * (1 + (size > 0 ? Math.min(1, skewed / size) : 0));
  const [below, above] = value < 0 ? [outward, inward] : [inward, outward];

  const lost =
    removed === 'group'
      ? lostWithMean(design, p, q)
      : removed === 'station'
        ? persistence?.lostWithMeans(p, q)
        : 0;
  const reach = LOSS_MARGIN * (lost ?? 0);
  return {
    value,
    interval: [value - below + Math.min(0, reach), value + above + Math.max(0, reach)],
    effectiveBlocks: cycles?.series.effective,
    lost,
  };
}

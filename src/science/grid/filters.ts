/** Smoothing on the fine grid, one direction at a time. Missing points are ignored, and stay missing. */
import { inverseRealFft, realFft } from '../../numerics/fft';
import { noProgress, partOf, type Progress } from '../../numerics/progress';
import { tabulate } from '../../numerics/vectors';
import type { Shape } from './blocks';

interface Domain extends Shape {
  /** Along the rows only. */
  periodic: boolean;
}

/** What it gives is valid until its next call. */
export type GridFilter = (values: Float64Array, progress?: Progress) => Float64Array;
type LineFilter = (line: Float64Array, periodic: boolean) => Float64Array;

/** Filters in place along the rows, then down the columns. */
function separably(
  values: Float64Array,
  { rows, columns, periodic }: Domain,
  filter: LineFilter,
  progress: Progress,
): Float64Array {
  for (let j = 0; j < rows; j++) {
    progress(j / rows / 2);
    values.set(filter(values.subarray(j * columns, (j + 1) * columns), periodic), j * columns);
  }
  const line = new Float64Array(rows);
  for (let i = 0; rows > 1 && i < columns; i++) {
    progress(0.5 + i / columns / 2);
    for (let j = 0; j < rows; j++) line[j] = values[j * columns + i];
    const filtered = filter(line, false);
    for (let j = 0; j < rows; j++) values[j * columns + i] = filtered[j];
  }
  return values;
}

function convolution(kernel: Float64Array): LineFilter {
  const reach = kernel.length >> 1;
  return (line, periodic) => {
    const n = line.length;
    const padded = new Float64Array(n + 2 * reach);
    padded.set(line, reach);
    for (let k = 0; periodic && k < reach; k++)
      [padded[reach - 1 - k], padded[reach + n + k]] = [line[n - 1 - (k % n)], line[k % n]];
    const out = new Float64Array(n);
    for (let i = 0; i < n; i++) {
      let sum = 0;
      for (let k = 0; k < kernel.length; k++) sum += kernel[k] * padded[i + k];
      out[i] = sum;
    }
    return out;
  };
}

/** Weights at whole offsets, for a standard deviation in points. */
export function gaussianKernel(sigma: number): Float64Array {
  const reach = Math.ceil(5 * sigma);
  return tabulate(2 * reach + 1, (k) => (k === reach ? 1 : Math.exp(-0.5 * ((k - reach) / sigma) ** 2)));
}

/** Each point weighs as much of its cell as a window of this width covers. */
export function uniformKernel(width: number): Float64Array {
  const reach = Math.max(0, Math.ceil((width - 1) / 2));
  return tabulate(2 * reach + 1, (k) => Math.min(1, (width + 1) / 2 - Math.abs(k - reach)));
}

/** A weighted mean around each point, over the points that there are. */
export function movingAverage(kernel: Float64Array, domain: Domain, weights: Float64Array): GridFilter {
  const convolve = convolution(kernel);
  // NaN equals nothing, so the first sample finds its totals.
  const [present, totals, sums] = [NaN, 0, 0].map((value) => new Float64Array(weights.length).fill(value));
  return (values, progress = noProgress) => {
    let changed = false;
    for (let p = 0; p < values.length; p++) {
      const weight = Number.isNaN(values[p]) ? 0 : weights[p];
      changed ||= weight !== present[p];
      present[p] = weight;
      sums[p] = weight ? weight * values[p] : 0;
    }
    if (changed) {
      totals.set(present);
      separably(totals, domain, convolve, partOf(progress, 0, 0.5));
    }
    separably(sums, domain, convolve, partOf(progress, changed ? 0.5 : 0, 1));
    for (let p = 0; p < sums.length; p++) sums[p] = present[p] ? sums[p] / totals[p] : NaN;
    return sums;
  };
}

/** Straight lines across gaps, and level at the ends, so that a coast does not ring. */
function bridged(line: Float64Array): Float64Array {
  const filled = line.slice();
  let last = -1;
  for (let i = 0; i <= line.length; i++) {
    if (i < line.length && Number.isNaN(line[i])) continue;
    const from = line[last < 0 ? i : last];
    const to = i < line.length ? line[i] : from;
    for (let k = last + 1; k < i; k++) filled[k] = from + ((to - from) * (k - last)) / (i - last);
    last = i;
  }
  return filled;
}

/**
 * Keeps the first M = n/factor basis functions each way: Fourier modes on a periodic line, as in Hodyss &
 * Nichols (4.17), and cosines otherwise.
 */
export function truncation(factor: number, domain: Domain): GridFilter {
  const truncate: LineFilter = (gappy, periodic) => {
    const line = bridged(gappy);
    const n = line.length;
    const M = Math.floor(n / factor);
    const signal = periodic ? line : tabulate(2 * n, (i) => line[i < n ? i : 2 * n - 1 - i]);
    // Real and imaginary parts alternate, so an even M keeps its last cosine without the sine.
    const half = realFft(signal).fill(0, periodic ? M + 1 : 2 * M);
    return inverseRealFft(half, signal.length).subarray(0, n);
  };
  const filtered = new Float64Array(domain.rows * domain.columns);
  return (values, progress = noProgress) => {
    filtered.set(values);
    separably(filtered, domain, truncate, progress);
    for (let p = 0; p < values.length; p++) if (Number.isNaN(values[p])) filtered[p] = NaN;
    return filtered;
  };
}

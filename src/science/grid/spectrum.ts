/** The power spectrum along a grid's rows, and the part of it that coarsening loses. */
import { commonLength, hannTaper, longestRun, transform, wavesAt, type Line } from './spectrum-lines';

const SHORTEST_RUN = 8;

export interface Spectrum {
  /** The points in each stretch that was transformed. Wavenumber k has k periods in it. */
  length: number;
  /** Whole periodic rows were used, without a taper. */
  periodic: boolean;
  /** The variance at k = 0, 1, …, ⌊length/2⌋, cosine and sine together. */
  power: Float64Array;
  /** The number of stretches averaged. */
  lines: number;
  /** The mean distance between their points in km, where the grid has coordinates. */
  spacing?: number;
}

export interface Coarsening {
  method: 'box' | 'gaussian' | 'spectral';
  factor: number;
  /** The Gaussian's standard deviation, in grid points. */
  width?: number;
}

export const total = (values: Float64Array): number => values.reduce((sum, value) => sum + value, 0);

/** With the row of each line that was used. Undefined if no line has a long enough run, or nothing varies. */
export function meanSpectrum(lines: Line[], wraps: boolean): (Spectrum & { used: number[] }) | undefined {
  const runs = lines.map((line) => longestRun(line.values));
  const length = commonLength(runs, SHORTEST_RUN);
  if (length === 0) return undefined;
  const periodic = wraps && length === lines[0].values.length;
  const taper = periodic ? undefined : hannTaper(length);
  const sums = new Float64Array((length >> 1) + 1);
  const used: number[] = [];
  lines.forEach(({ values, row }, i) => {
    if (runs[i].length < length) return;
    const start = runs[i].start + ((runs[i].length - length) >> 1);
    const waves = transform(values.subarray(start, start + length), taper);
    for (let k = 0; k < sums.length; k++) sums[k] += waves[2 * k] ** 2 + waves[2 * k + 1] ** 2;
    used.push(row);
  });
  const power = sums.map((sum, k) => (sum * wavesAt(k, length)) / (used.length * length ** 2));
  if (!(total(power) > 0)) return undefined;
  return { length, periodic, power, lines: used.length, used };
}

/** The points of the coarse grid in one stretch. */
export const coarsePoints = (length: number, factor: number): number =>
  Math.max(1, Math.floor(length / factor));

/** The fraction of the variance at wavenumber k that is left in a point less its coarse value. */
function lostFraction(k: number, length: number, { method, factor, width = factor / 2 }: Coarsening): number {
  if (method === 'spectral') {
    // An even grid keeps the cosine of its shortest wave, but not the sine (Hodyss & Nichols, §4).
    const M = coarsePoints(length, factor);
    return M === length ? 0 : (1 + Math.sign(2 * k - M)) / 2;
  }
  const angle = (Math.PI * k) / length;
  if (method === 'gaussian') return Math.expm1(-2 * (angle * width) ** 2) ** 2;
  // A block's mean is a projection, so what it keeps and what it loses add up.
  const box = k === 0 ? 1 : Math.sin(factor * angle) / (factor * Math.sin(angle));
  return Math.max(0, 1 - box ** 2);
}

export const lostPower = ({ power, length }: Spectrum, coarsening: Coarsening): Float64Array =>
  power.map((variance, k) => variance * lostFraction(k, length, coarsening));

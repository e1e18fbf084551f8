/** Spectra and cross-spectra of a fine and a coarse run, along matching rows. */
import { commonLength, hannTaper, longestRun, transform, wavesAt, type Line } from './spectrum-lines';

export const FEWEST_COARSE_POINTS = 6;
/** Errors come from leaving out each of so many stretches of consecutive samples. */
const BATCHES = 10;

/** Coarse column c lies at fine column `offset` + c·`ratio`. */
export interface Alignment {
  ratio: number;
  offset: number;
  periodic: boolean;
}

/** Sums over lines, by the fine grid's wavenumber, of products of amplitudes. */
export interface WaveSums {
  lines: number;
  fine: Float64Array;
  /** Of the coarse wave that k looks like on the coarse grid. */
  coarse: Float64Array;
  /** Coarse times the conjugate of fine, about the same origin. */
  real: Float64Array;
  imaginary: Float64Array;
}

export interface CrossSpectra {
  /** The fine and the coarse points in each stretch. */
  N: number;
  M: number;
  periodic: boolean;
  batches: WaveSums[];
  /** The row of each line that was used. */
  rows: number[];
}

const KEYS = ['fine', 'coarse', 'real', 'imaginary'] as const;

export function addSums(parts: WaveSums[], N: number): WaveSums {
  const zeros = () => new Float64Array((N >> 1) + 1);
  const sums = { lines: 0, fine: zeros(), coarse: zeros(), real: zeros(), imaginary: zeros() };
  for (const part of parts) {
    sums.lines += part.lines;
    for (const key of KEYS) part[key].forEach((value, k) => (sums[key][k] += value));
  }
  return sums;
}

/** `offset` is the place of the first coarse point, in fine points from the first of those. */
function accumulate(
  sums: WaveSums,
  fine: Float64Array,
  coarse: Float64Array,
  offset: number,
  tapered: boolean,
) {
  const [N, M] = [fine.length, coarse.length];
  const t = transform(fine, tapered ? hannTaper(N, N / M / 2 - offset) : undefined);
  const f = transform(coarse, tapered ? hannTaper(M) : undefined);
  for (let k = 0; 2 * k <= N; k++) {
    const alias = Math.min(k % M, M - (k % M));
    const [a, b] = [f[2 * alias] / M, ((alias === k % M ? 1 : -1) * f[2 * alias + 1]) / M];
    const [c, d] = [t[2 * k] / N, t[2 * k + 1] / N];
    const [re, im] = [a * c + b * d, b * c - a * d];
    const turn = (2 * Math.PI * k * offset) / N;
    const waves = wavesAt(k, N);
    sums.fine[k] += waves * (c * c + d * d);
    sums.coarse[k] += waves * (a * a + b * b);
    sums.real[k] += waves * (re * Math.cos(turn) + im * Math.sin(turn));
    sums.imaginary[k] += waves * (im * Math.cos(turn) - re * Math.sin(turn));
  }
  sums.lines++;
}

/** The first fine column in the cell of a coarse one. */
const cellStart = (column: number, { ratio, offset }: Alignment) =>
  Math.ceil(offset + (column - 0.5) * ratio - 1e-6);

/** The longest run of coarse cells that have a value, and one at each of their fine points. */
function sharedRun(fine: Float64Array, coarse: Float64Array, alignment: Alignment) {
  const n = fine.length;
  const masked = coarse.map((value, column) => {
    for (let j = cellStart(column, alignment); j < cellStart(column + 1, alignment); j++) {
      if (!Number.isFinite(fine[alignment.periodic ? (j + n) % n : j])) return NaN;
    }
    return value;
  });
  return longestRun(masked);
}

/** The longest stretch of at most `most` coarse points that spans a whole number of fine ones, or nearly. */
function commensurate(most: number, ratio: number): number {
  const misfit = (M: number) => Math.abs(M * ratio - Math.round(M * ratio));
  let best = most;
  for (let M = most; M >= Math.max(FEWEST_COARSE_POINTS, most / 2) && misfit(best) > 0.02; M--) {
    if (misfit(M) < misfit(best)) best = M;
  }
  return best;
}

/** The lines correspond one to one. Undefined if none shares a long enough run of values. */
export function crossSpectra(fine: Line[], coarse: Line[], alignment: Alignment): CrossSpectra | undefined {
  const { ratio, offset } = alignment;
  const runs = fine.map((line, i) => sharedRun(line.values, coarse[i].values, alignment));
  const common = commonLength(runs, FEWEST_COARSE_POINTS);
  if (common === 0) return undefined;
  const periodic = alignment.periodic && common === coarse[0].values.length;
  const M = periodic ? common : commensurate(common, ratio);
  const N = Math.round(M * ratio);
  const samples = fine[fine.length - 1].sample + 1;
  const batches = Array.from({ length: BATCHES }, () => addSums([], N));
  const rows: number[] = [];
  fine.forEach(({ values, sample, row }, i) => {
    if (runs[i].length < M) return;
    const column = runs[i].start + ((runs[i].length - M) >> 1);
    const start = cellStart(column, alignment);
    const n = values.length;
    const stretch = new Float64Array(N).map(
      (_, j) => values[alignment.periodic ? (start + j + n) % n : start + j],
    );
    if (stretch.some(Number.isNaN)) return;
    const batch = batches[Math.floor((sample * BATCHES) / samples)];
    const lead = offset + column * ratio - start;
    accumulate(batch, stretch, coarse[i].values.subarray(column, column + M), lead, !periodic);
    rows.push(row);
  });
  return { N, M, periodic, batches: batches.filter((batch) => batch.lines > 0), rows };
}

/** Rows of a grid, made ready for a Fourier transform. */
import { realFft } from '../../numerics/fft';

/** One row of one sample. `row` and `sample` count those that were chosen. */
export interface Line {
  row: number;
  sample: number;
  values: Float64Array;
}

interface Run {
  start: number;
  length: number;
}

/** Takes away each point's mean, and restores the variance that went with it. */
export function toAnomalies(lines: Line[], columns: number): void {
  const [sum, count] = [new Float64Array(columns), new Float64Array(columns)];
  for (const { values } of lines) {
    for (let j = 0; j < columns; j++) {
      if (Number.isNaN(values[j])) continue;
      sum[j] += values[j];
      count[j]++;
    }
  }
  const scale = count.map((n) => (n > 1 ? Math.sqrt(n / (n - 1)) : NaN));
  for (const { values } of lines) {
    for (let j = 0; j < columns; j++) values[j] = (values[j] - sum[j] / count[j]) * scale[j];
  }
}

export function longestRun(values: Float64Array): Run {
  let best = 0;
  let length = 0;
  let start = 0;
  for (let j = 0; j < values.length; j++) {
    if (Number.isNaN(values[j])) start = j + 1;
    else if (j + 1 - start > length) [best, length] = [start, j + 1 - start];
  }
  return { start: best, length };
}

/** A length that at least half of the runs reach, among those of at least `shortest`; else 0. */
export function commonLength(runs: Run[], shortest: number): number {
  const lengths = runs.map((run) => run.length).filter((length) => length >= shortest);
  return lengths.sort((a, b) => a - b).at(lengths.length >> 1) ?? 0;
}

/** A Hann taper of unit mean square. Point j lies at (j + `shift`)/n of the way along it. */
export function hannTaper(n: number, shift = 0.5): Float64Array {
  return new Float64Array(n).map((_, j) => Math.sqrt(8 / 3) * Math.sin((Math.PI * (j + shift)) / n) ** 2);
}

/** The transform of a stretch: as it is, or with its trend removed and a taper applied. */
export function transform(values: Float64Array, taper?: Float64Array): Float64Array {
  if (!taper) return realFft(values);
  const n = values.length;
  const middle = (n - 1) / 2;
  let mean = 0;
  let slope = 0;
  for (let j = 0; j < n; j++) {
    mean += values[j] / n;
    slope += (12 * values[j] * (j - middle)) / (n * (n * n - 1));
  }
  const tapered = new Float64Array(n);
  for (let j = 0; j < n; j++) tapered[j] = (values[j] - mean - slope * (j - middle)) * taper[j];
  return realFft(tapered);
}

/** The waves at wavenumber k on n points: a cosine and a sine, but one alone at 0 and n/2. */
export const wavesAt = (k: number, n: number): number => (k === 0 || 2 * k === n ? 1 : 2);

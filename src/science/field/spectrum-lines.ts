/** A bounded sample of a grid's rows, as anomalies, ready for a Fourier transform. */
import type { Grid } from '../../data/grids/grid';
import { realFft } from '../../numerics/fft';
import { partOf, type Progress } from '../../numerics/progress';

/** About so many values are transformed, and so many read. */
const KEPT_VALUES = 2 ** 17;
const READ_VALUES = 2 ** 23;
const FEWEST_SAMPLES = 8;
const MOST_ROWS = 32;
const GOLDEN = (Math.sqrt(5) - 1) / 2;

/** One row of one sample. `row` and `sample` count those that were chosen. */
export interface Line {
  row: number;
  sample: number;
  values: Float64Array;
}

export interface Run {
  start: number;
  length: number;
}

/** At most `most` of the items, one from each stretch, at uneven steps so as not to lock on to a daily cycle. */
function spread<Item>(items: Item[], most: number): Item[] {
  const edge = (i: number) => Math.floor((i * items.length) / most);
  const pick = (i: number) => edge(i) + Math.floor(((0.5 + i * GOLDEN) % 1) * (edge(i + 1) - edge(i)));
  return items.length <= most ? items : Array.from({ length: most }, (_, i) => items[pick(i)]);
}

export const indices = (length: number): number[] => Array.from({ length }, (_, i) => i);

/** Those of the rows and samples that the budget allows on this grid. */
export function choose<Row, Sample>(grid: Grid, rows: Row[], samples: Sample[]) {
  const chosen = spread(rows, MOST_ROWS);
  const most = Math.min(KEPT_VALUES / chosen.length, READ_VALUES / grid.rows) / grid.columns;
  return { rows: chosen, samples: spread(samples, Math.max(FEWEST_SAMPLES, Math.floor(most))) };
}

/** Takes away each point's mean, and restores the variance that went with it. */
function toAnomalies(lines: Line[], columns: number): void {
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

export async function readLines(grid: Grid, rows: number[], samples: number[], progress: Progress) {
  const { columns } = grid;
  const byRow = rows.map((): Line[] => []);
  const places = new Map(samples.map((sample, place) => [sample, place]));
  const visit = (values: Float64Array, index: number) => {
    const sample = places.get(index);
    if (sample === undefined) return;
    rows.forEach((at, row) => {
      byRow[row][sample] = { row, sample, values: values.slice(at * columns, (at + 1) * columns) };
    });
  };
  if (grid.samples * grid.rows * columns <= READ_VALUES) await grid.each(visit, progress);
  else {
    for (const [i, sample] of samples.entries()) {
      const part = partOf(progress, i / samples.length, (i + 1) / samples.length);
      await grid.each(visit, part, sample, sample + 1);
    }
  }
  for (const lines of byRow) toAnomalies(lines, columns);
  return byRow.flat();
}

export function longestRun(values: Float64Array): Run {
  let [best, length, start] = [0, 0, 0];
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
  let [mean, slope] = [0, 0];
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

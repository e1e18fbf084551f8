/** A bounded sample of a grid's rows, as anomalies. */
import type { Grid } from '../../../../data/grids/grid';
import { partOf, type Progress } from '../../../../numerics/progress';
import { indices } from '../../../../numerics/vectors';
import { toAnomalies, type Line } from '../../../../science/grid/spectrum-lines';

/** About so many values are transformed, and so many read. */
const KEPT_VALUES = 2 ** 16;
const READ_VALUES = 2 ** 23;
const FEWEST_SAMPLES = 8;
const MOST_ROWS = 32;
const GOLDEN = (Math.sqrt(5) - 1) / 2;

/** At most `most` of the items, one from each stretch, at uneven steps so as not to lock on to a daily cycle. */
function pickEvenly<Item>(items: Item[], most: number): Item[] {
  const edge = (i: number) => Math.floor((i * items.length) / most);
  const pick = (i: number) => edge(i) + Math.floor(((0.5 + i * GOLDEN) % 1) * (edge(i + 1) - edge(i)));
  return items.length <= most ? items : Array.from({ length: most }, (_, i) => items[pick(i)]);
}

/** Those of the rows and samples that the budget allows on this grid. */
export function choose<Row, Index>(grid: Grid, rows: Row[], samples: Index[]) {
  const chosen = pickEvenly(rows, MOST_ROWS);
  const most = Math.min(KEPT_VALUES / chosen.length, READ_VALUES / grid.rows) / grid.columns;
  return { rows: chosen, samples: pickEvenly(samples, Math.max(FEWEST_SAMPLES, Math.floor(most))) };
}

export async function readLines(grid: Grid, rows: number[], samples: number[], progress: Progress) {
  const { columns } = grid;
  const byRow = rows.map((): Line[] => []);
  const places = new Map(samples.map((sample, place) => [sample, place]));
  const whole = grid.samples * grid.rows * columns <= READ_VALUES;
  const taken = whole ? indices(grid.rows) : [...new Set(rows)].sort((a, b) => a - b);
  const starts = rows.map((row) => taken.indexOf(row) * columns);
  const visit = (values: Float64Array, index: number) => {
    const sample = places.get(index);
    if (sample === undefined) return;
    starts.forEach((start, row) => {
      byRow[row][sample] = { row, sample, values: values.slice(start, start + columns) };
    });
  };
  if (whole) await grid.each(visit, progress);
  else {
    for (const [i, first] of samples.entries()) {
      const part = partOf(progress, i / samples.length, (i + 1) / samples.length);
      await grid.each(visit, part, { first, end: first + 1, rows: taken });
    }
  }
  for (const lines of byRow) toAnomalies(lines, columns);
  return byRow.flat();
}

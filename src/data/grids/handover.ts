/** Lets another thread read a grid without opening it, which for many large files takes minutes and much memory. */
import { indices, tabulate } from '../../numerics/vectors';
import type { Grid, Placement } from './grid';
import type { Recipe } from './netcdf-values';
import type { GridSource } from './request';

export const eachOf =
  ({ rows: all, samples }: Pick<Grid, 'rows' | 'samples'>, read: GridSource['read']): Grid['each'] =>
  (visit, progress, { first = 0, end = samples, rows = indices(all) } = {}) =>
    read(visit, progress, { first, end: Math.min(end, samples), rows });

/** Plain data. It places only some rows, which start at `first`. */
export interface Handover extends Omit<Grid, 'each' | 'placement'> {
  placement: Omit<Placement, 'x' | 'y'> & { first: number; x: Float64Array; y: Float64Array };
}

/** Undefined for a grid that is kept in memory, which each thread does better to open for itself. */
export function handOver(grid: Grid, { first, end } = { first: 0, end: 0 }): Handover | undefined {
  if (!grid.recipe) return undefined;
  const { columns, placement } = grid;
  const [x, y] = [placement.x, placement.y].map((at) =>
    tabulate((end - first) * columns, (p) => at(first + Math.floor(p / columns), p % columns)),
  );
  const plain = { ...grid, each: undefined, placement: { ...placement, first, x, y } };
  return plain;
}

export async function takeOver(handed: Handover): Promise<Grid> {
  const { follow } = await import('./netcdf-values');
  const { first, x, y, ...placement } = handed.placement;
  const at = (values: Float64Array) => (row: number, column: number) =>
    values[(row - first) * handed.columns + column];
  return {
    ...handed,
    placement: { ...placement, x: at(x), y: at(y) },
    each: eachOf(handed, follow(handed.recipe as Recipe)),
  };
}

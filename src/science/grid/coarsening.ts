/** What the instrument and the model each make of a sample of the fine grid. */
import { noProgress, partOf, type Progress } from '../../numerics/progress';
import type { Blocks } from './blocks';
import { gaussianKernel, movingAverage, truncation, uniformKernel, type GridFilter } from './filters';
import { cellAreas, type PlacedGrid } from './geometry';
import type { Coarsening } from './spectrum';
import { widened, type Span, type Tile } from './tile';

/** Valid until the next sample is split. */
export interface Split {
  observed: Float64Array;
  /** A value for each block of the tile and its halo. */
  coarse: Float64Array;
  /** At each point: its block's mean, or the filtered grid. */
  resolved: Float64Array;
}

export interface Sampling {
  coarsen: Coarsening;
  /** The instrument's, in fine points. Without one it sees each point. */
  footprint?: { shape: 'uniform' | 'gaussian'; width: number };
  weights: 'equal' | 'area';
}

export const filterWidth = ({ width, factor }: Coarsening) => width ?? factor / 2;

const kernelsOf = ({ coarsen, footprint }: Sampling) => ({
  model: coarsen.method === 'gaussian' ? gaussianKernel(filterWidth(coarsen)) : undefined,
  instrument:
    footprint &&
    (footprint.shape === 'uniform'
      ? uniformKernel(footprint.width)
      : gaussianKernel(footprint.width / Math.sqrt(8))),
});

/** The rows of the fine grid that a tile depends on. Truncation needs them all. */
export function rowsNeeded(sampling: Sampling, { blocks: { size, whole }, own, held }: Tile): Span {
  if (sampling.coarsen.method === 'spectral') return { first: 0, end: whole.rows };
  const { model, instrument } = kernelsOf(sampling);
  const reached = ({ first, end }: Span, kernel?: Float64Array) =>
    widened({ first: first * size.rows, end: end * size.rows }, (kernel?.length ?? 0) >> 1, whole.rows);
  const [a, b] = [reached(held, model), reached(own, instrument)];
  return { first: Math.min(a.first, b.first), end: Math.max(a.end, b.end) };
}

/** The rows that all but truncation works on. */
const rowsNear = (sampling: Sampling, tile: Tile) =>
  rowsNeeded(
    sampling.coarsen.method === 'spectral'
      ? { ...sampling, coarsen: { ...sampling.coarsen, method: 'box' } }
      : sampling,
    tile,
  );

/** The rows whose coordinates a tile depends on, if any. */
export const rowsPlaced = (sampling: Sampling, tile: Tile): Span | undefined =>
  sampling.weights === 'area' ? widened(rowsNear(sampling, tile), 1, tile.blocks.whole.rows) : undefined;

/** For some whole rows: 1 at the one, two or four points in the middle of each block, and next to nothing elsewhere. */
function centreWeights({ size, whole: { columns } }: Blocks, { first, end }: Span): Float64Array {
  const central = (index: number, length: number) => Math.abs((index % length) - (length - 1) / 2) < 1;
  const weights = new Float64Array((end - first) * columns).fill(1e-30);
  const middle = weights.slice(0, columns).map((trace, i) => (central(i, size.columns) ? 1 : trace));
  for (let row = first; row < end; row++)
    if (central(row, size.rows)) weights.set(middle, (row - first) * columns);
  return weights;
}

/** `split` takes the rows that are `needed` of a sample. */
export function splitterOf(sampling: Sampling, grid: PlacedGrid, tile: Tile) {
  const { method, factor } = sampling.coarsen;
  const { columns, placement } = grid;
  const domainOf = ({ first, end }: Span) => ({ rows: end - first, columns, periodic: placement.periodic });
  const needed = rowsNeeded(sampling, tile);
  const near = rowsNear(sampling, tile);
  const nearOf = (values: Float64Array) =>
    values.subarray((near.first - needed.first) * columns, (near.end - needed.first) * columns);
  const areas =
    sampling.weights === 'area'
      ? cellAreas(grid, near)
      : new Float64Array((near.end - near.first) * columns).fill(1);
  const averaging = (kernel?: Float64Array) => kernel && movingAverage(kernel, domainOf(near), areas);
  const kernels = kernelsOf(sampling);
  const model: GridFilter | undefined =
    method === 'spectral' ? truncation(factor, domainOf(needed)) : averaging(kernels.model);
  const instrument = averaging(kernels.instrument);
  const centres = model ? centreWeights(tile.blocks, near) : areas;
  const [observed, resolved] = [0, 1].map(() => new Float64Array(tile.points));
  const split = (values: Float64Array, progress: Progress = noProgress): Split => {
    const share = instrument ? (model ? 0.5 : 1) : 0;
    tile.crop(
      instrument?.(nearOf(values), partOf(progress, 0, share)) ?? nearOf(values),
      near.first,
      observed,
    );
    const filtered = nearOf(model?.(values, partOf(progress, share, 1)) ?? values);
    const coarse = tile.average(filtered, centres, near.first);
    return {
      observed,
      coarse,
      resolved: model ? tile.crop(filtered, near.first, resolved) : tile.expand(coarse, resolved),
    };
  };
  return { tile, needed, weights: tile.crop(areas, near.first), split };
}

export type Splitter = ReturnType<typeof splitterOf>;

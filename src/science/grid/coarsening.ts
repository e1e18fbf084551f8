/** What the instrument and the model each make of a sample of the fine grid. */
import { Blocks } from './blocks';
import { gaussianKernel, movingAverage, truncation, uniformKernel, type GridFilter } from './filters';
import { cellAreas, type PlacedGrid } from './geometry';
import type { Coarsening } from './spectrum';

/** Valid until the next sample is split. */
export interface Split {
  observed: Float64Array;
  /** A value for each block. */
  coarse: Float64Array;
  /** At each point: its block's mean, or the filtered grid. */
  resolved: Float64Array;
}

interface Sampling {
  coarsen: Coarsening;
  /** The instrument's, in fine points. Without one it sees each point. */
  footprint?: { shape: 'uniform' | 'gaussian'; width: number };
  weights: 'equal' | 'area';
}

export const filterWidth = ({ width, factor }: Coarsening) => width ?? factor / 2;

function filtersOf(
  { coarsen, footprint }: Sampling,
  grid: PlacedGrid,
  areas: Float64Array,
): Partial<Record<'model' | 'instrument', GridFilter>> {
  const domain = { rows: grid.rows, columns: grid.columns, periodic: grid.placement.periodic };
  const model = {
    box: () => undefined,
    gaussian: () => movingAverage(gaussianKernel(filterWidth(coarsen)), domain, areas),
    spectral: () => truncation(coarsen.factor, domain),
  }[coarsen.method]();
  const kernel =
    footprint &&
    (footprint.shape === 'uniform'
      ? uniformKernel(footprint.width)
      : gaussianKernel(footprint.width / Math.sqrt(8)));
  return { model, instrument: kernel && movingAverage(kernel, domain, areas) };
}

export function splitterOf(sampling: Sampling, grid: PlacedGrid) {
  const blocks = new Blocks(grid, sampling.coarsen.factor);
  const areas =
    sampling.weights === 'area' ? cellAreas(grid) : new Float64Array(grid.rows * grid.columns).fill(1);
  const weights = blocks.crop(areas);
  const { model, instrument } = filtersOf(sampling, grid, areas);
  const centres = model ? blocks.centreWeights() : weights;
  const [observed, resolved] = [0, 1].map(() => new Float64Array(blocks.points));
  const split = (values: Float64Array): Split => {
    blocks.crop(instrument?.(values) ?? values, observed);
    const coarse = blocks.average(blocks.crop(model?.(values) ?? values, resolved), centres);
    return { observed, coarse, resolved: model ? resolved : blocks.expand(coarse, resolved) };
  };
  return { blocks, weights, split };
}

export type Splitter = ReturnType<typeof splitterOf>;

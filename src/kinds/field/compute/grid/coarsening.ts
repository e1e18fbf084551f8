/** What the instrument and the model each make of a sample of the fine field. */
import type { Grid } from '../../../../data/grids/grid';
import { InputError } from '../../../../language/input-error';
import { Blocks } from '../../../../science/grid/blocks';
import {
  gaussianKernel,
  movingAverage,
  truncation,
  uniformKernel,
  type Filter,
} from '../../../../science/grid/filters';
import { cellAreas } from '../../../../science/grid/geometry';
import type { GridExperiment } from '../../schema';

/** Valid until the next sample is split. */
export interface Split {
  observed: Float64Array;
  /** A value for each block. */
  coarse: Float64Array;
  /** At each point: its block's mean, or the filtered field. */
  resolved: Float64Array;
}

export const filterWidth = ({ width, factor }: GridExperiment['coarsen']) => width ?? factor / 2;

function filtersOf(
  { coarsen, footprint }: GridExperiment,
  grid: Grid,
  areas: Float64Array,
): Partial<Record<'model' | 'instrument', Filter>> {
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

export function coarsening(experiment: GridExperiment, grid: Grid) {
  const { factor } = experiment.coarsen;
  const most = grid.rows === 1 ? grid.columns : Math.min(grid.rows, grid.columns);
  if (factor > most) {
    throw new InputError(
      'coarsen.factor',
      `A factor of ${factor} is larger than the grid, which is ${grid.rows} × ${grid.columns}.`,
      `Use at most ${most}.`,
    );
  }
  if (experiment.weights === 'area' && grid.placement.space === 'index') {
    throw new InputError(
      'weights',
      'The file gives no coordinates from which to find areas.',
      'Use "equal".',
    );
  }
  const blocks = new Blocks(grid, factor);
  const areas =
    experiment.weights === 'area' ? cellAreas(grid) : new Float64Array(grid.rows * grid.columns).fill(1);
  const weights = blocks.crop(areas);
  const { model, instrument } = filtersOf(experiment, grid, areas);
  const centres = model ? blocks.centreWeights() : weights;
  const [observed, resolved] = [0, 1].map(() => new Float64Array(blocks.points));
  const split = (values: Float64Array): Split => {
    blocks.crop(instrument?.(values) ?? values, observed);
    const coarse = blocks.average(blocks.crop(model?.(values) ?? values, resolved), centres);
    return { observed, coarse, resolved: model ? resolved : blocks.spread(coarse, resolved) };
  };
  return { blocks, weights, split };
}

export type Coarsening = ReturnType<typeof coarsening>;

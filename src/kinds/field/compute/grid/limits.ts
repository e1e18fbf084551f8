/** Refusals of what a grid cannot give, which only the opened files can show. */
import type { Grid } from '../../../../data/grids/grid';
import { InputError } from '../../../../language/input-error';
import { formatCount } from '../../../../numerics/wording';
import { Blocks } from '../../../../science/grid/blocks';
import { regressionSize, trainingSamples } from '../../../../science/grid/held-out';
import type { GridExperiment } from '../../schema';
import { tileCost } from './tiling';

/** For one row of blocks, which is the smallest tile. */
const MOST_BYTES = 2e9;

/** @param gapBytes What the regression has added for points with gaps. */
export function checkMemory(experiment: GridExperiment, blocks: Blocks, gapBytes = 0): void {
  const fits = (changes: Partial<GridExperiment>, more = 0) =>
    tileCost({ ...experiment, ...changes }, blocks, 1).bytes + more <= MOST_BYTES;
  if (fits({}, gapBytes)) return;
  const limit = `more than the limit of ${MOST_BYTES / 1e9} GB`;
  const refuse = (field: string, cause: string, fix: string) =>
    new InputError(field, cause, `${fix}, or select a region.`);
  if (fits({ regression: undefined })) {
    const gaps = gapBytes > 0 ? ', since each point with gaps has sums of its own' : '';
    throw refuse(
      'regression.radius',
      `The regression would hold ${limit} for one row of blocks${gaps}.`,
      'Use a smaller radius',
    );
  }
  const { method, factor } = experiment.coarsen;
  if (method !== 'box' && fits({ regression: undefined, coarsen: { method: 'box', factor } }))
    throw refuse('coarsen.method', `The filter would hold ${limit} of this grid at once.`, 'Use "box"');
  if (fits({ regression: undefined, footprint: undefined }))
    throw refuse(
      'footprint.width',
      `The footprint would hold ${limit} of this grid at once.`,
      'Use a smaller width',
    );
  throw refuse('coarsen.factor', `One row of blocks would take ${limit}.`, 'Use a smaller factor');
}

function checkCoarsening(experiment: GridExperiment, grid: Grid): void {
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
}

/** Indices are given and shown in the file's order. The exchange is its own inverse. */
export const inFileOrder = ({ turned }: Pick<Grid, 'turned'>, pair: number[]) =>
  turned ? pair.toReversed() : pair;

function checkPoint(point: number[], grid: Grid, { fine }: Blocks): void {
  const sides = inFileOrder(grid, [fine.rows, fine.columns]);
  if (point.every((index, axis) => index < sides[axis])) return;
  throw new InputError(
    'regression.point',
    `The coarse cells cover ${sides.join(' × ')} points.`,
    'Choose a point among them, counting from 0.',
  );
}

function checkSamples(blocks: Blocks, radius: number, samples: number): void {
  const { coefficients } = regressionSize(blocks, radius);
  if (trainingSamples(samples) < coefficients) {
    throw new InputError(
      'regression.radius',
      `There are too few samples for the regression: it fits ${coefficients} coefficients on half of ${formatCount(samples, 'sample')}.`,
      `Give at least ${2 * coefficients} samples, or use a smaller radius.`,
    );
  }
}

export function checkedBlocks(experiment: GridExperiment, grid: Grid): Blocks {
  const { coarsen, regression } = experiment;
  checkCoarsening(experiment, grid);
  const blocks = new Blocks(grid, coarsen.factor);
  if (regression) checkSamples(blocks, regression.radius, grid.samples);
  if (regression?.point) checkPoint(regression.point, grid, blocks);
  checkMemory(experiment, blocks);
  return blocks;
}

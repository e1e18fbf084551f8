/** Refusals of what a grid cannot give, which only the opened files can show. */
import type { Grid } from '../../../../data/grids/grid';
import { InputError } from '../../../../language/input-error';
import { formatCount, formatNumber } from '../../../../numerics/wording';
import type { Blocks } from '../../../../science/grid/blocks';
import { regressionSize, trainingSamples } from '../../../../science/grid/held-out';
import type { GridExperiment } from '../../schema';

const MOST_NUMBERS = 100_000_000;

export function checkMemory(numbers: number): void {
  if (numbers <= MOST_NUMBERS) return;
  const cause = `The regression would hold more than the limit of ${formatNumber(MOST_NUMBERS)} numbers.`;
  throw new InputError('regression.radius', cause, 'Use a smaller radius, or select a region.');
}

export function checkCoarsening(experiment: GridExperiment, grid: Grid): void {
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

/** Gives the numbers that the regression will hold if there are no gaps. */
export function checkRegression(blocks: Blocks, radius: number, samples: number): number {
  const { coefficients, numbers } = regressionSize(blocks, radius);
  if (trainingSamples(samples) < coefficients) {
    throw new InputError(
      'regression.radius',
      `There are too few samples for the regression: it fits ${coefficients} coefficients on half of ${formatCount(samples, 'sample')}.`,
      `Give at least ${2 * coefficients} samples, or use a smaller radius.`,
    );
  }
  checkMemory(numbers);
  return numbers;
}

import { InputError } from '../../../../language/input-error';
import { partOf } from '../../../../numerics/progress';
import { spacingOf } from '../../../../science/grid/geometry';
import { PointMoments } from '../../../../science/grid/point-moments';
import type { RunContext } from '../../../kind';
import type { GridExperiment } from '../../schema';
import { openGrid } from '../../schema/grid';
import { coarsening } from './coarsening';
import { errorCorrelation } from './correlation';
import { HeldOut } from './held-out';

export async function runStudy(experiment: GridExperiment, { access, progress }: RunContext) {
  const grid = await openGrid(experiment.data, access);
  const coarse = coarsening(experiment, grid);
  const { blocks, weights } = coarse;
  const errors = new PointMoments(blocks.points);
  const heldOut =
    grid.samples > 1 || experiment.regression
      ? new HeldOut(coarse, grid.samples, experiment.regression)
      : undefined;
  const visit = (values: Float64Array, sample: number) => {
    const split = coarse.split(values);
    errors.add(split.observed, split.resolved);
    heldOut?.add(split, sample);
  };
  await grid.each(visit, partOf(progress, 0, 0.9));
  if (errors.counts.every((count) => count === 0)) {
    throw new InputError(
      'data.variable',
      `Every value of ${grid.name} in the coarse cells is missing.`,
      'Check the variable, the selection and the region.',
    );
  }
  const spacing = spacingOf(grid);
  // The bias is ⟨v⟩ of Hodyss & Nichols (2.17).
  const bias = errors.means();
  const variance = errors.meanSquares(bias);
  const varies = grid.samples > 1;
  const representationRms = varies ? errors.pool(variance, weights) : undefined;
  const centre = varies ? bias : new Float64Array(blocks.points);
  return {
    experiment,
    grid,
    blocks,
    spacing,
    cellSize: experiment.coarsen.factor * Math.sqrt(spacing.rows * spacing.columns),
    bias,
    variance,
    subgridRms: errors.pool(errors.meanSquares(), weights),
    biasRms: errors.pool(
      bias.map((value) => value * value),
      weights,
    ),
    representationRms,
    scores: heldOut?.scores(),
    operator: heldOut?.operator,
    training: heldOut?.training ?? 0,
    correlation: await errorCorrelation(grid, coarse, centre, spacing, partOf(progress, 0.9, 1)),
  };
}

export type Study = Awaited<ReturnType<typeof runStudy>>;

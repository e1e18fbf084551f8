/** The passes over a grid's samples that give the error at each point, and its correlation. */
import type { Grid } from '../../../../data/grids/grid';
import { openGrid } from '../../../../data/grids/open';
import { InputError } from '../../../../language/input-error';
import { partOf, type Progress } from '../../../../numerics/progress';
import { splitterOf, type Splitter } from '../../../../science/grid/coarsening';
import { ErrorCorrelation, widestThinning } from '../../../../science/grid/error-correlation';
import { spacingOf } from '../../../../science/grid/geometry';
import { HeldOut } from '../../../../science/grid/held-out';
import { interpolationRms } from '../../../../science/grid/interpolation-error';
import { PointMoments } from '../../../../science/grid/point-moments';
import { subgridError } from '../../../../science/grid/subgrid-error';
import type { RunContext } from '../../../kind';
import type { GridExperiment } from '../../schema';
import { checkCoarsening, checkMemory, checkRegression } from './limits';

/** More pairs of points would not change the correlation, only the wait. */
const MOST_PAIRS = 1.5e7;

async function sumErrors(grid: Grid, splitter: Splitter, { regression }: GridExperiment, progress: Progress) {
  const { blocks, split } = splitter;
  const held = regression ? checkRegression(blocks, regression.radius, grid.samples) : 0;
  const missed = new PointMoments(blocks.points);
  const { periodic } = grid.placement;
  const heldOut =
    grid.samples > 1 ? new HeldOut(splitter, { samples: grid.samples, periodic }, regression) : undefined;
  let loneRms = NaN;
  const visit = (values: Float64Array, sample: number) => {
    const seen = split(values);
    missed.add(seen.observed, seen.resolved);
    if (heldOut) heldOut.add(seen, sample);
    else loneRms = interpolationRms(splitter, periodic, seen);
    if (heldOut?.operator && sample < heldOut.training) checkMemory(held + heldOut.operator.gapSize);
  };
  await grid.each(visit, progress);
  if (missed.counts.some((count) => count > 0)) return { missed, heldOut, loneRms };
  throw new InputError(
    'data.variable',
    `Every value of ${grid.name} in the coarse cells is missing.`,
    'Check the variable, the selection and the region.',
  );
}

async function sumCorrelation(
  grid: Grid,
  { blocks, split }: Splitter,
  bias: Float64Array,
  progress: Progress,
) {
  // A lone sample is its own mean, and would leave nothing to correlate.
  const sums = new ErrorCorrelation(blocks, grid.samples > 1 ? bias : new Float64Array(blocks.points));
  const samples = Math.min(grid.samples, Math.max(4, Math.floor(MOST_PAIRS / sums.cost)));
  const visit = (values: Float64Array) => sums.add(split(values));
  // A few runs from all over the record stand for it better than its start would.
  const runs = samples === grid.samples ? 1 : 4;
  for (let run = 0; run < runs; run++) {
    const first = Math.floor((run * grid.samples) / runs);
    await grid.each(visit, () => progress(run / runs), first, first + Math.floor(samples / runs));
  }
  return sums;
}

export async function measureErrors(experiment: GridExperiment, { access, progress }: RunContext) {
  const grid = await openGrid(experiment.data, access);
  checkCoarsening(experiment, grid);
  const splitter = splitterOf(experiment, grid);
  const { missed, heldOut, loneRms } = await sumErrors(grid, splitter, experiment, partOf(progress, 0, 0.9));
  const error = subgridError(missed, splitter.weights, grid.samples);
  const spacing = spacingOf(grid);
  const correlation = (await sumCorrelation(grid, splitter, error.bias, partOf(progress, 0.9, 1))).curves(
    spacing,
  );
  const scores = heldOut?.scores();
  const interpolated: { subgridRms: number; biasRms?: number; representationRms?: number } = scores
    ?.interpolated.overAll ?? { subgridRms: loneRms };
  return {
    experiment,
    grid,
    blocks: splitter.blocks,
    spacing,
    cellSize: experiment.coarsen.factor * Math.sqrt(spacing.rows * spacing.columns),
    ...error,
    interpolated,
    scores,
    operator: heldOut?.operator,
    training: heldOut?.training ?? 0,
    correlation,
    thinning: widestThinning(correlation),
  };
}

export type GridErrors = Awaited<ReturnType<typeof measureErrors>>;

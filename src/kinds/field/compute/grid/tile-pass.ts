/** The pass over a grid's samples that gives the errors at each point of a tile. */
import type { Grid } from '../../../../data/grids/grid';
import { partOf, type Progress } from '../../../../numerics/progress';
import { indices } from '../../../../numerics/vectors';
import type { Blocks } from '../../../../science/grid/blocks';
import { splitterOf } from '../../../../science/grid/coarsening';
import { ErrorCorrelation, type Lines } from '../../../../science/grid/error-correlation';
import { HeldOut, regressionSize } from '../../../../science/grid/held-out';
import { loneInterpolation } from '../../../../science/grid/interpolation-error';
import { PointMoments } from '../../../../science/grid/point-moments';
import type { RowSums } from '../../../../science/grid/row-sums';
import { subgridError } from '../../../../science/grid/subgrid-error';
import type { Span } from '../../../../science/grid/tile';
import type { GridExperiment } from '../../schema';
import { checkMemory } from './limits';
import { cutInto, ROOM, tileOf } from './tiling';

export interface Study {
  experiment: GridExperiment;
  grid: Grid;
  blocks: Blocks;
}

const TOO_MANY_GAPS = new Error('The tile must be cut.');

async function passOver({ experiment, grid, blocks }: Study, own: Span, progress: Progress) {
  const { samples, placement } = grid;
  const { periodic } = placement;
  const tile = tileOf(experiment, blocks, own);
  const splitter = splitterOf(experiment, grid, tile);
  const missed = new PointMoments(tile.points);
  const heldOut =
    samples > 1 ? new HeldOut(splitter, { samples, periodic }, experiment.regression) : undefined;
  const { operator, training = 0 } = heldOut ?? {};
  const correlation = new ErrorCorrelation(blocks);
  const correlated = new Set(correlation.samplesOf(samples));
  const errors: Lines[] = [];
  let lone: RowSums | undefined;
  // The fit takes about as long as so many samples.
  const fit = operator ? operator.offsets.length / 2 : 0;
  let done = 0;
  const step = (size: number) => partOf(progress, done / (samples + fit), (done += size) / (samples + fit));
  const visit = (values: Float64Array, sample: number) => {
    const seen = splitter.split(values, step(1));
    missed.add(seen.observed, seen.resolved);
    if (correlated.has(sample)) errors.push(correlation.linesOf(tile, seen.observed, seen.resolved));
    if (heldOut) heldOut.add(seen, sample, step(sample === training ? fit : 0));
    else lone = loneInterpolation(splitter, periodic, seen);
    const gapBytes = 8 * (operator?.gapNumbers ?? 0);
    if (gapBytes <= ROOM.gaps) return;
    if (own.end - own.first > 1) throw TOO_MANY_GAPS;
    checkMemory(experiment, blocks, gapBytes);
  };
  const { first, end } = splitter.needed;
  await grid.each(visit, () => progress(done / (samples + fit)), { rows: indices(end - first, first) });
  const error = subgridError(missed, splitter.weights, tile.rows);
  // A lone sample is its own mean, and would leave nothing to correlate.
  const lines = { errors, bias: heldOut && correlation.linesOf(tile, error.bias) };
  return { tile, ...error, lone, scores: heldOut?.scores(), operator, lines };
}

export type TileErrors = Awaited<ReturnType<typeof passOver>>;

/**
 * Lends `use` the errors of some rows of blocks. Only the samples show how many points have gaps, so a tile that
 * proves too large for their sums is started again in parts, which come in order.
 */
export async function measureTile(
  study: Study,
  own: Span,
  progress: Progress,
  use: (errors: TileErrors) => void,
): Promise<void> {
  let reached = 0;
  try {
    return use(await passOver(study, own, (fraction) => progress((reached = fraction))));
  } catch (error) {
    if (error !== TOO_MANY_GAPS) throw error;
  }
  const { blocks, experiment } = study;
  const perRow =
    (8 * regressionSize(blocks, experiment.regression?.radius ?? 0).gapNumbers) / blocks.coarse.rows;
  const height = Math.max(1, Math.floor(ROOM.gaps / perRow));
  const parts = cutInto(own, Math.max(2, Math.ceil((own.end - own.first) / height)));
  const rest = partOf(progress, reached, 1);
  for (const [k, part] of parts.entries())
    await measureTile(study, part, partOf(rest, k / parts.length, (k + 1) / parts.length), use);
}

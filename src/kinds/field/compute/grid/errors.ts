/** The errors of a whole grid, gathered from its tiles. */
import { openGrid } from '../../../../data/grids/open';
import type { ReadContext } from '../../../../data/observations/reader';
import { InputError } from '../../../../language/input-error';
import { partOf, type Progress } from '../../../../numerics/progress';
import { ErrorCorrelation, widestThinning } from '../../../../science/grid/error-correlation';
import { spacingOf } from '../../../../science/grid/geometry';
import { trainingSamples } from '../../../../science/grid/held-out';
import { Patches } from '../../../../science/grid/patches';
import { rootMean } from '../../../../science/grid/row-sums';
import type { RunContext } from '../../../kind';
import type { GridExperiment } from '../../schema';
import { checkedBlocks } from './limits';
import { summariesOf } from './tile-job';
import type { Study } from './tile-pass';
import { mapsOf, type TileSummary } from './tile-summary';

/** The share of a pass that opening the files is taken to be. */
export const OPENING = 0.1;

/** Refuses what is too large, before any work. */
export async function openStudy(
  experiment: GridExperiment,
  { access, progress }: ReadContext,
): Promise<Study> {
  const grid = await openGrid(experiment.data, access, partOf(progress, 0, OPENING));
  return { experiment, grid, blocks: checkedBlocks(experiment, grid) };
}

type Kept = Omit<TileSummary, 'patches'>;

function correlate({ blocks }: Study, tiles: Kept[], progress: Progress): ErrorCorrelation {
  const sums = new ErrorCorrelation(blocks);
  const bias = tiles.flatMap(({ lines }) => lines.bias ?? []);
  const { length } = tiles[0].lines.errors;
  for (let k = 0; k < length; k++) {
    progress(k / length);
    sums.add(
      tiles.map(({ lines }) => lines.errors[k]),
      bias.length > 0 ? bias : undefined,
    );
  }
  return sums;
}

function pooled({ experiment, grid }: Study, tiles: Kept[]) {
  const rms = (name: keyof Kept['sums']) => rootMean(tiles.flatMap(({ sums }) => sums[name] ?? []));
  const several = grid.samples > 1;
  const score = (name: 'plain' | 'bilinear' | 'interpolated' | 'corrected') => ({ rms: rms(name) });
  return {
    subgridRms: rms('subgrid'),
    biasRms: rms('bias'),
    representationRms: several ? rms('representation') : undefined,
    interpolated: {
      subgridRms: rms('interpolatedSubgrid'),
      ...(several && {
        biasRms: rms('interpolatedBias'),
        representationRms: rms('interpolatedRepresentation'),
      }),
    },
    /** Held out. NaN if no point is in both halves. */
    scores: several
      ? {
          plain: score('plain'),
          bilinear: score('bilinear'),
          interpolated: score('interpolated'),
          corrected: experiment.regression && score('corrected'),
        }
      : undefined,
  };
}

export const allMissing = ({ grid }: Study) =>
  new InputError(
    'data.variable',
    `Every value of ${grid.name} in the coarse cells is missing.`,
    'Check the variable, the selection and the region.',
  );

export async function measureErrors(experiment: GridExperiment, context: RunContext) {
  const { progress } = context;
  const study = await openStudy(experiment, context);
  const { grid, blocks } = study;
  const layouts = mapsOf(study);
  const [variance, bias, corrected] = [layouts.variance, layouts.bias, layouts.corrected].map(
    ({ samples, side }) => ({
      samples,
      patches: new Patches(blocks.fine.columns, side),
    }),
  );
  const tiles: Kept[] = [];
  for await (const { patches, ...kept } of summariesOf(study, context, partOf(progress, OPENING, 0.95))) {
    variance.patches.add(patches.variance);
    bias.patches.add(patches.bias);
    if (patches.corrected) corrected.patches.add(patches.corrected);
    tiles.push(kept);
  }
  if (!tiles.some(({ sums }) => sums.subgrid.weights.some((weight) => weight > 0))) throw allMissing(study);
  const spacing = spacingOf(grid);
  const correlation = correlate(study, tiles, partOf(progress, 0.95, 1)).curves(spacing);
  return {
    ...study,
    spacing,
    cellSize: experiment.coarsen.factor * Math.sqrt(spacing.rows * spacing.columns),
    ...pooled(study, tiles),
    maps: { variance, bias, corrected },
    /** The standard deviation at points all over the grid. */
    spread: tiles.flatMap(({ spread }) => spread),
    kernel: tiles
      .flatMap(({ kernel }) => kernel ?? [])
      .sort((a, b) => a.rank - b.rank || 0)
      .at(0),
    unfitted: tiles.reduce((sum, { unfitted }) => sum + unfitted, 0),
    training: trainingSamples(grid.samples),
    correlation,
    thinning: widestThinning(correlation),
  };
}

export type GridErrors = Awaited<ReturnType<typeof measureErrors>>;

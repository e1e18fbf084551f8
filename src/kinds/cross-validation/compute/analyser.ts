/** Chooses between the exact analysis and local ones. */
import { stepOf } from '../../../data/observations/reader';
import { InputError } from '../../../language/input-error';
import { partOf, type Progress } from '../../../numerics/progress';
import { createRandom } from '../../../numerics/random';
import { formatNumber } from '../../../numerics/wording';
import { drawFolds } from '../../../science/cross-validation/folds';
import { tilingOf, type Tiling } from '../../../science/cross-validation/local/tiles';
import type { Network } from '../../../science/cross-validation/network';
import { closePoints } from '../../../science/spatial/close-points';
import type { RunContext } from '../../kind';
import type { Experiment } from '../schema';
import { MOST_EXACT, NEIGHBOURS } from '../schema/sizes';
import { ExactAnalyser } from './exact-analyser';
import { LocalAnalyser } from './local-analyser';
import { Passes, type Analyser } from './passes';

/** A buffer must leave a local analysis half of its stations. */
function checkRoom({ epochs }: Tiling, minDistance: number, neighbours: number, progress: Progress): void {
  epochs.forEach(({ vectors, presence, sites }, k) => {
    if (sites.length * presence <= neighbours) return;
    const report = partOf(progress, k / epochs.length, (k + 1) / epochs.length);
    for (const [, { length }] of closePoints(vectors, minDistance, report)) {
      if (length * presence <= neighbours / 2) continue;
      const more = neighbours < NEIGHBOURS.most ? ', raise neighbours,' : ',';
      throw new InputError(
        'minDistance',
        `Round one station it withholds more than half of the ${formatNumber(neighbours)} stations of a local analysis.`,
        `Lower it${more} or thin the stations where they are densest.`,
      );
    }
  });
}

export function analyserOf(network: Network, experiment: Experiment, context: RunContext): Analyser {
  const { seed, folds, minDistance, iterations } = experiment;
  const stationFolds =
    typeof folds === 'number' ? drawFolds(network.stations, folds, createRandom(seed, 'folds')) : undefined;
  const withholding = { stationFolds, minDistance };
  const expected = iterations === undefined ? 1 : 10 + 14 * iterations;
  const most = network.times.reduce((rows, { sites }) => Math.max(rows, sites.length), 0);
  if (most <= (experiment.neighbours ?? MOST_EXACT))
    return new ExactAnalyser(network, withholding, new Passes(expected, context));
  const { neighbours = NEIGHBOURS.usual } = experiment;
  // Each check takes about as long as a pass.
  const passes = expected + (iterations === undefined ? 1 : 2);
  const tiled = 0.1 / passes;
  const tiling = tilingOf(network, neighbours, partOf(context.progress, 0, tiled / 2));
  if (minDistance > 0) checkRoom(tiling, minDistance, neighbours, partOf(context.progress, tiled / 2, tiled));
  return new LocalAnalyser(
    network,
    tiling,
    neighbours,
    withholding,
    new Passes(passes, stepOf(context, tiled, 1)),
  );
}

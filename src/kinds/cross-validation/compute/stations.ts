import { stepOf } from '../../../data/observations/reader';
import { InputError } from '../../../language/input-error';
import { partOf, type Progress } from '../../../numerics/progress';
import { formatCount } from '../../../numerics/wording';
import { driftOf } from '../../../science/cross-validation/drift';
import { intervalsOf, memoryOf } from '../../../science/cross-validation/intervals';
import { localFit } from '../../../science/cross-validation/local-fit';
import { siteVectors, type Network } from '../../../science/cross-validation/network';
import { iterate, type Verified } from '../../../science/cross-validation/optimise';
import { NotPositiveDefinite } from '../../../science/cross-validation/precision';
import { extentOf } from '../../../science/spatial/chords';
import type { RunContext } from '../../kind';
import type { Experiment } from '../schema';
import { analyserOf } from './analyser';
import { repeatWithBuffer } from './buffer';
import { LocalAnalyser } from './local-analyser';
import { loadNetwork } from './network';

function checkNetwork({ stations, times }: Network, { folds }: Experiment, extent: number): void {
  if (extent === 0 || times.every(({ sites }) => sites.length < 2)) {
    throw new InputError(
      'data',
      'No time has stations at two places, so none can verify another.',
      'Check the columns for time and place.',
    );
  }
  if (times.every(({ omb }) => omb.every((value) => value === 0))) {
    throw new InputError(
      'data',
      'O−B does not vary once its mean is removed.',
      'Check the columns for observation and background.',
    );
  }
  if (typeof folds === 'number' && folds > stations.length) {
    throw new InputError(
      'folds',
      `There are only ${formatCount(stations.length, 'station')}.`,
      'Use fewer folds, or "leave-one-out".',
    );
  }
}

function startOf(
  network: Network,
  { correlation: { shape, length, wavenumber = 0 }, ratio }: Experiment,
  progress: Progress,
) {
  const fit =
    length === undefined || ratio === undefined
      ? localFit(network, shape === 'damped-cosine' ? 'soar' : shape, progress)
      : undefined;
  const [L, gamma] = [length ?? fit?.length, ratio ?? fit?.ratio];
  if (L === undefined || gamma === undefined) {
    const cause = 'No station has a usable Hollingsworth-Lönnberg fit to start from.';
    throw new InputError(
      L === undefined ? 'correlation.length' : 'ratio',
      cause,
      'Give correlation.length and ratio.',
    );
  }
  return { fit, weighting: { correlation: { shape, length: L, wavenumber }, ratio: gamma } };
}

async function analyse(experiment: Experiment, context: RunContext) {
  const { access, progress } = context;
  const { data, filter, removeMean, folds, iterations } = experiment;
  const loaded = await context.reuse(['network', data, filter, removeMean, folds === 'column'], () =>
    loadNetwork(
      { data, filter, removeMean, folded: folds === 'column' },
      { access, progress: partOf(progress, 0, 0.05) },
    ),
  );
  const { network } = loaded;
  const extent = extentOf(siteVectors(network));
  checkNetwork(network, experiment, extent);
  const { fit, weighting } = startOf(network, experiment, partOf(progress, 0.05, 0.1));
  const buffer = await repeatWithBuffer(network, experiment, {
    ...context,
    progress: partOf(progress, 0.1, 0.15),
  });
  const analyser = analyserOf(network, experiment, stepOf(context, 0.15, 1));
  const memory = memoryOf(network, removeMean === 'station');
  const local = analyser instanceof LocalAnalyser ? analyser : undefined;
  const stageOf = async (verified: Verified) => ({
    ...verified,
    localCheck: await local?.check(verified),
    intervals: intervalsOf(network, verified.times, verified.ratio, memory),
  });
  const start = await stageOf(await analyser.verify(weighting));
  const steps = iterations === undefined ? [] : await iterate(analyser, start, iterations, extent);
  const drift = await driftOf(analyser, steps);
  const optimum = steps.length > 0 && !drift ? await stageOf(steps[steps.length - 1].best) : undefined;
  /** `shown` is the analysis that the maps and diagnostics are of. */
  return {
    experiment,
    ...loaded,
    extent,
    fit,
    analyser,
    /** Present if the analyses are local. */
    local: local && { neighbours: local.neighbours },
    buffer,
    memory,
    start,
    steps,
    drift,
    optimum,
    shown: optimum ?? start,
  };
}

export async function validate(experiment: Experiment, context: RunContext) {
  try {
    return await analyse(experiment, context);
  } catch (error) {
    if (!(error instanceof NotPositiveDefinite)) throw error;
    const fix =
      'Raise ratio. A damped cosine also needs a small wavenumber to be a valid correlation in two dimensions.';
    throw new InputError('correlation', 'B + R is not positive definite at these stations.', fix);
  }
}

export type StationValidation = Awaited<ReturnType<typeof validate>>;
export type Stage = StationValidation['start'];

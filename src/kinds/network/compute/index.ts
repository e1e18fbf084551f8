import { stepOf } from '../../../data/observations/reader';
import { partOf, type Progress } from '../../../numerics/progress';
import type { Comparison } from '../../../science/network/comparison';
import { areSame, diagonalOf, isWhite } from '../../../science/network/covariances';
import {
  analysisRms,
  bestInflation,
  desroziersVariance,
  isSingular,
  type BestInflation,
} from '../../../science/network/modes';
import type { Errors } from '../../../science/network/system';
import type { RunContext } from '../../kind';
import { errorsOf, spacingOf, type Experiment } from '../schema';
import { Analyses, type Scheme } from './analyses';
import { loadNetwork, type Network } from './places';

/** The analysis that the experiment describes. */
export interface Stated extends Scheme {
  inflation: number;
  /** It is the plain diagonal R, with every place. */
  plain: boolean;
  kept: number;
  rms: number;
  desroziersVariance: number;
  best: BestInflation;
  singular: boolean;
}

/** True error variances at the compared places. */
export type LocalErrors = Record<'stated' | 'diagonal' | 'winner', Float64Array>;

export interface Outcome {
  experiment: Experiment;
  network: Network;
  actual: Errors;
  assumed: Errors;
  rightBackground: boolean;
  stated: Stated;
  optimalRms: number;
  comparison: Comparison;
  /** Only for a point that is shown. */
  local?: LocalErrors;
}

function schemeOf(experiment: Experiment, { observations }: Errors): Scheme {
  const spacing = spacingOf(experiment);
  const white = spacing.method === 'superob' || isWhite(observations);
  return { ...spacing, observations: white ? diagonalOf(observations) : observations };
}

async function localErrors(analyses: Analyses, stated: Stated, comparison: Comparison, progress: Progress) {
  const { method, distance, inflation } = comparison.remedies[comparison.winner];
  return {
    stated: await analyses.local(stated, stated.inflation, partOf(progress, 0, 0.4)),
    diagonal: await analyses.local(analyses.plain, 1, partOf(progress, 0.4, 0.8)),
    winner: await analyses.local(
      { ...analyses.plain, method, distance },
      inflation,
      partOf(progress, 0.8, 1),
    ),
  };
}

export async function compute(experiment: Experiment, context: RunContext): Promise<Outcome> {
  const { data, filter, seed, inflation } = experiment;
  const network = await context.reuse(['places', data, filter, seed], () =>
    loadNetwork(experiment, stepOf(context, 0, 0.05)),
  );
  const errors = errorsOf(experiment);
  const all = new Analyses(network.analysed, errors, context);
  const whole = network.compared.count === network.analysed.count;
  const part = whole ? all : new Analyses(network.compared, errors, context);
  await all.requireCovariances();

  // The comparison costs about as much as five analyses of its places.
  const share = 1 / (1 + 5 * (network.compared.count / network.analysed.count) ** 3);
  const ofAll = partOf(context.progress, 0.05, 0.05 + 0.95 * share);
  const ofPart = partOf(context.progress, 0.05 + 0.95 * share, 1);
  const scheme = schemeOf(experiment, errors.assumed);
  const optimalRms = await all.optimalRms(partOf(ofAll, 0, 0.2));
  const modes = await all.modes(scheme, partOf(ofAll, 0.2, 1));
  const stated = {
    ...scheme,
    inflation,
    plain: inflation === 1 && scheme.distance === 0 && isWhite(scheme.observations),
    kept: modes.kept,
    rms: analysisRms(modes, inflation),
    desroziersVariance: desroziersVariance(modes, inflation),
    best: bestInflation(modes),
    singular: isSingular(modes, inflation),
  };
  const comparison = await part.comparison(partOf(ofPart, 0, 0.85));
  return {
    experiment,
    network,
    ...errors,
    rightBackground: areSame(errors.actual.background, errors.assumed.background),
    stated,
    optimalRms,
    comparison,
    local: context.detail && (await localErrors(part, stated, comparison, partOf(ofPart, 0.85, 1))),
  };
}

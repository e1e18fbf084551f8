import { toRows, trace } from '../../numerics/matrix';
import { mean } from '../../numerics/vectors';
import { variances } from '../../science/two-attractor/gaussian';
import type { RawValues } from '../kind';
import type { Attractors } from './compute';

export type Scalars = ReturnType<typeof scalarsOf>;

export function scalarsOf({ representation, solution: { forecasts } }: Attractors) {
  return {
    representationVariance: trace(representation) / representation.rows,
    finalForecastVariance: mean(variances(forecasts[forecasts.length - 1].covariance)),
  };
}

export function valuesOf(attractors: Attractors): RawValues {
  const { problem, solution, linear, sampled, likelihood, representation, checks } = attractors;
  const posteriors = solution.forecasts.slice(1);
  const { representationVariance, finalForecastVariance } = scalarsOf(attractors);
  return {
    likelihoodMean: likelihood.mean,
    likelihoodBias: attractors.bias,
    likelihoodCovariance: toRows(likelihood.covariance),
    representationCovariance: toRows(representation),
    representationVariance,
    truePosteriorMean: problem.truths.slice(1).map((density) => density.mean),
    forecastPosteriorMean: posteriors.map((density) => density.mean),
    forecastPosteriorVariance: posteriors.map(({ covariance }) => variances(covariance)),
    finalForecastVariance,
    bestLinearEstimate: solution.linearEstimates,
    gain: toRows(solution.G1),
    forecastGain: toRows(solution.G2),
    conversionGain: linear && toRows(linear.Gp),
    'checks.gains': checks.gains,
    'checks.bayes': checks.bayes,
    'error.likelihoodMean': sampled?.observed.meanError,
    'error.representationCovariance': sampled && toRows(sampled.observed.covarianceError),
    'error.forecastPosteriorMean': sampled?.forecasts.slice(1).map(({ meanError }) => meanError),
    'error.forecastPosteriorVariance': sampled?.forecasts
      .slice(1)
      .map((each) => variances(each.covarianceError)),
  };
}

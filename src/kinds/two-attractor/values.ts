import { fromRows, maxAbs, subtract, toRows, trace, type Matrix } from '../../numerics/matrix';
import { mean } from '../../numerics/vectors';
import { CUTOFF, deviations, variances, type Gaussian } from '../../science/two-attractor/gaussian';
import { solveLinear } from '../../science/two-attractor/linear';
import type { RawCase } from '../kind';
import { poseProblem, type Attractors } from './compute';

const relativeGap = (a: Matrix, b: Matrix) => maxAbs(subtract(a, b)) / (Math.max(maxAbs(a), maxAbs(b)) || 1);

/** The largest difference in a mean or a variance, in units of the climatology's spread. */
function densityGap(first: Gaussian[], second: Gaussian[], climate: Gaussian): number {
  const units = deviations(climate.covariance).map((s) => s || 1);
  const scaled = ({ mean, covariance }: Gaussian) => [
    mean.map((m, i) => m / units[i]),
    variances(covariance).map((v, i) => v / units[i] ** 2),
  ];
  return first.length === 0
    ? 0
    : maxAbs(subtract(fromRows(first.flatMap(scaled)), fromRows(second.flatMap(scaled))));
}

export function checksOf({ solution: { G1, G2, forecasts }, linear }: Attractors) {
  return {
    gains: relativeGap(G1, G2),
    bayes: linear && densityGap(linear.bayes, forecasts.slice(1), forecasts[0]),
  };
}

function dependsOnCutoff({ experiment, problem: { truths }, solution, map: { F } }: Attractors): boolean {
  const { problem } = poseProblem(experiment, 100 * CUTOFF);
  const conversion = F ? solveLinear(problem, F).conversion : solution.conversion;
  return densityGap([conversion, ...problem.truths], [solution.conversion, ...truths], truths[0]) > 1e-6;
}

function warningsOf(attractors: Attractors): string[] {
  const outside = attractors.linear
    ? 'forecastState is off the forecast attractor: no true state maps to it. The nearest state on it is used.'
    : 'forecastState is off the forecast attractor, or too rare to sample. The likelihood there is extrapolated: do not trust it.';
  return [
    !attractors.solution.conversion.possible && outside,
    !attractors.consistent &&
      'Some exact observations contradict the prior or each other. The impossible part is ignored.',
    dependsOnCutoff(attractors) &&
      'The system is numerically singular, and the answer depends on the cut-off.',
  ].filter((warning) => warning !== false);
}

export function outcomeOf(attractors: Attractors): RawCase {
  const { problem, solution, linear, sampled, likelihood, representation } = attractors;
  const posteriors = solution.forecasts.slice(1);
  const checks = checksOf(attractors);
  const values = {
    likelihoodMean: likelihood.mean,
    likelihoodBias: attractors.bias,
    likelihoodCovariance: toRows(likelihood.covariance),
    representationCovariance: toRows(representation),
    representationVariance: trace(representation) / representation.rows,
    truePosteriorMean: problem.truths.slice(1).map((density) => density.mean),
    forecastPosteriorMean: posteriors.map((density) => density.mean),
    forecastPosteriorVariance: posteriors.map(({ covariance }) => variances(covariance)),
    finalForecastVariance: mean(variances(solution.forecasts[posteriors.length].covariance)),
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
  return { values, warnings: warningsOf(attractors) };
}

/** Checks of a solution against a second way to reach it. */
import { fromRows, maxAbs, subtract, type Matrix } from '../../numerics/matrix';
import { disagreement } from '../disagreement';
import { CUTOFF, deviations, variances, type Gaussian } from './gaussian';
import { solveLinear } from './linear';
import { poseProblem, type AttractorProblem, type ForecastSolution } from './problem';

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

/** G₁ against G₂ (2.23), and Bayes' rule on the true attractor (2.8a) against `bayes`, that of (2.8b). */
export function identityGaps({ G1, G2, forecasts, bayes }: ForecastSolution & { bayes?: Gaussian[] }) {
  return {
    gains: disagreement(G1.data, G2.data),
    bayes: bayes && densityGap(bayes, forecasts.slice(1), forecasts[0]),
  };
}

/** Whether a cut-off a hundred times as large moves the densities. `F` is the map, if it is linear. */
export function dependsOnCutoff(
  problem: AttractorProblem,
  { conversion }: ForecastSolution,
  F?: Matrix,
): boolean {
  const [climate] = problem.truths;
  const coarse = poseProblem({ ...problem, climate }, 100 * CUTOFF);
  const coarseConversion = F ? solveLinear(coarse, F).conversion : conversion;
  return densityGap([coarseConversion, ...coarse.truths], [conversion, ...problem.truths], climate) > 1e-6;
}

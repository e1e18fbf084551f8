import { fromRows } from '../../numerics/matrix';
import type { Progress } from '../../numerics/progress';
import { createRandom } from '../../numerics/random';
import { dependsOnCutoff, identityGaps } from '../../science/two-attractor/checks';
import { forecastLikelihood } from '../../science/two-attractor/likelihood';
import { solveLinear } from '../../science/two-attractor/linear';
import { solveSampled } from '../../science/two-attractor/nonlinear';
import { poseProblem } from '../../science/two-attractor/problem';
import type { Experiment } from './schema';
import { readMap } from './schema/map';

function problemOf({ truth, observations, forecastState }: Experiment) {
  return poseProblem({
    climate: { mean: Float64Array.from(truth.mean), covariance: fromRows(truth.covariance) },
    H: fromRows(observations.operator),
    Ri: fromRows(observations.errorCovariance),
    Hf: observations.forecastOperator && fromRows(observations.forecastOperator),
    observations: observations.values,
    forecastState,
  });
}

export function compute(experiment: Experiment, progress: Progress) {
  const problem = problemOf(experiment);
  const { truths, H } = problem;
  const { seed, samples: count, show } = experiment;
  const map = readMap(experiment.map, truths);
  const solution = map.F
    ? solveLinear(problem, map.F)
    : solveSampled(problem, {
        map: map.apply,
        count,
        random: createRandom(seed),
        keep: show.forecast - 1,
        progress,
      });
  return {
    experiment,
    problem,
    map,
    solution,
    linear: 'bayes' in solution ? solution : undefined,
    sampled: 'cells' in solution ? solution : undefined,
    ...forecastLikelihood(problem, solution),
    checks: identityGaps(solution),
    sensitive: dependsOnCutoff(problem, solution, map.F),
    /** The components that are shown, from 0. */
    shown: {
      truth: (show.truth ?? [1, 2].slice(0, H.cols)).map((k) => k - 1),
      forecast: show.forecast - 1,
      observation: show.observation - 1,
    },
  };
}

/** The densities on the true attractor and on the forecast attractor. */
export type Attractors = ReturnType<typeof compute>;

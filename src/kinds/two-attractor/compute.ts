import { fromRows } from '../../numerics/matrix';
import { apply } from '../../numerics/products';
import type { Progress } from '../../numerics/progress';
import { createRandom } from '../../numerics/random';
import { subtractVectors } from '../../numerics/vectors';
import { conditioner, CUTOFF, image, type Gaussian } from '../../science/two-attractor/gaussian';
import { solveLinear } from '../../science/two-attractor/linear';
import { solveSampled } from '../../science/two-attractor/nonlinear';
import type { AttractorProblem } from '../../science/two-attractor/problem';
import type { Experiment } from './schema';
import { readMap } from './schema/map';

export function poseProblem({ truth, observations, forecastState }: Experiment, cutoff = CUTOFF) {
  const climate = { mean: Float64Array.from(truth.mean), covariance: fromRows(truth.covariance) };
  const [H, Ri] = [observations.operator, observations.errorCovariance].map(fromRows);
  const condition = conditioner(climate, cutoff);
  const truths: Gaussian[] = [climate];
  let consistent = true;
  for (const [j, y] of observations.values.entries()) {
    const posterior = condition(truths[j], H, y, Ri);
    consistent &&= posterior.possible;
    truths.push(posterior);
  }
  const Hf = observations.forecastOperator && fromRows(observations.forecastOperator);
  const problem: AttractorProblem = {
    truths,
    H,
    Ri,
    Hf,
    observations: observations.values,
    forecastState,
    condition,
  };
  return { problem, consistent };
}

export function compute(experiment: Experiment, progress: Progress) {
  const { problem, consistent } = poseProblem(experiment);
  const { truths, H, Ri } = problem;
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
  // (2.10-2.13)
  const likelihood = image(solution.conversion, H, Ri);
  return {
    experiment,
    problem,
    consistent,
    map,
    solution,
    linear: 'bayes' in solution ? solution : undefined,
    sampled: 'cells' in solution ? solution : undefined,
    likelihood,
    bias: subtractVectors(likelihood.mean, apply(solution.Hf, solution.state)),
    representation: image(solution.conversion, H).covariance,
    /** The components that are shown, from 0. */
    shown: {
      truth: (show.truth ?? [1, 2].slice(0, H.cols)).map((k) => k - 1),
      forecast: show.forecast - 1,
      observation: show.observation - 1,
    },
  };
}

export type Attractors = ReturnType<typeof compute>;

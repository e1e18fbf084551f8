/** Any map, by seeded sampling of the true densities, which are known exactly. */
import { add, column, subtract, type Matrix } from '../../numerics/matrix';
import { apply, multiply, multiplyTransposed } from '../../numerics/products';
import { partOf, partsOf, type Progress } from '../../numerics/progress';
import type { Random } from '../../numerics/random';
import { addVectors, subtractVectors } from '../../numerics/vectors';
import { givenEachState, givenState, neighbours, type ForecastCell } from './conditional';
import { forecastGain } from './forecast-gain';
import { image, invertCovariance } from './gaussian';
import type { AttractorProblem, ForecastSolution } from './problem';
import { crossCovariance, draw, moments, pickRows, regress, type SampleMoments } from './samples';

interface Sampling {
  /** Maps each row. */
  map: (truths: Matrix) => Matrix;
  count: number;
  random: Random;
  /** The forecast component whose samples are kept, from 0. */
  keep: number;
  progress: Progress;
}

export interface SampledSolution extends ForecastSolution {
  forecasts: (SampleMoments & { kept: Float64Array })[];
  /** H x_t given `state`. */
  observed: SampleMoments;
  /** H x_t across the forecast attractor (2.10a, 2.13). */
  cells: ForecastCell[];
  /** The true states whose forecasts lie nearest `state`. */
  nearTruths: Matrix;
}

function underClimate(problem: AttractorProblem, truths: Matrix, forecasts: Matrix, progress: Progress) {
  const { H, Ri } = problem;
  const observed = multiplyTransposed(truths, H);
  const { mean, covariance: Pf } = moments(forecasts);
  const state = problem.forecastState ?? mean;
  const Hf = problem.Hf ?? regress(forecasts, observed).slope;
  const { near, possible } = neighbours(forecasts, state);
  const { cells, residuals } = givenEachState(forecasts, observed, partOf(progress, 0.15, 0.8));
  // (2.12)
  const bias = subtract(subtract(observed, residuals), multiplyTransposed(forecasts, Hf));
  const Rf = add(Ri, crossCovariance(residuals, residuals));
  return {
    state,
    Hf,
    cells,
    conversion: { ...givenState(near, forecasts, truths, state), possible },
    observed: givenState(near, forecasts, observed, state),
    nearTruths: pickRows(truths, near),
    G2: forecastGain({ Pf, Pfb: crossCovariance(forecasts, bias), Pbb: crossCovariance(bias, bias), Rf }, Hf),
  };
}

export function solveSampled(
  problem: AttractorProblem,
  { map, count, random, keep, progress }: Sampling,
): SampledSolution {
  const { truths, H, Ri, observations } = problem;
  const [sampling, conditioning] = partsOf(progress, [truths.length, 5]);
  const sample = (j: number) => {
    sampling(j / truths.length);
    const x = draw(truths[j], count, random);
    const mapped = map(x);
    // (2.23a), with P_ft (2.24) from the samples.
    const PftHt = multiplyTransposed(crossCovariance(mapped, x), H);
    const G1 = multiply(PftHt, invertCovariance(image(truths[j], H, Ri).covariance));
    return { x, mapped, summary: { ...moments(mapped), kept: column(mapped, keep), G1 } };
  };
  const climate = sample(0);
  const forecasts = truths.map((_, j) => (j === 0 ? climate : sample(j)).summary);
  // (2.17): the innovation less its mean is y − H x̄_t.
  const linearEstimates = observations.map((y, j) =>
    addVectors(forecasts[j].mean, apply(forecasts[j].G1, subtractVectors(y, apply(H, truths[j].mean)))),
  );
  return {
    forecasts,
    linearEstimates,
    G1: forecasts[0].G1,
    ...underClimate(problem, climate.x, climate.mapped, conditioning),
  };
}

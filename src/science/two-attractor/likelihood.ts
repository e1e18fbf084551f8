/** What the forecast state tells of the observations (Hodyss & Nichols 2.10-2.13). */
import type { Matrix } from '../../numerics/matrix';
import { apply } from '../../numerics/products';
import { subtractVectors } from '../../numerics/vectors';
import { image } from './gaussian';
import type { AttractorProblem, ForecastSolution } from './problem';

/** (2.12): the mean of H x_t given a forecast state, less H_f x_f. */
export const biasAt = (state: ArrayLike<number>, mean: Float64Array, Hf: Matrix): Float64Array =>
  subtractVectors(mean, apply(Hf, state));

/** ρ(y | x_f) at the solution's state, with its bias and the representation part of its covariance. */
export function forecastLikelihood({ H, Ri }: AttractorProblem, { conversion, Hf, state }: ForecastSolution) {
  const likelihood = image(conversion, H, Ri);
  return {
    likelihood,
    bias: biasAt(state, likelihood.mean, Hf),
    representation: image(conversion, H).covariance,
  };
}

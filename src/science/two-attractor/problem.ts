import type { Matrix } from '../../numerics/matrix';
import { conditioner, CUTOFF, type Condition, type Gaussian } from './gaussian';

/** Hodyss & Nichols §2, with the true side already solved: it does not depend on the map. */
export interface AttractorProblem {
  /** The true climatology, then the true posterior of each cycle (2.2). */
  truths: Gaussian[];
  H: Matrix;
  Ri: Matrix;
  Hf?: Matrix;
  /** A vector for each cycle. */
  observations: number[][];
  forecastState?: number[];
  condition: Condition;
}

/** The forecast side. For a nonlinear map the densities are not Gaussian, and these are their moments. */
export interface ForecastSolution {
  /** The forecast climatology, then the forecast posterior of each cycle (2.8a). */
  forecasts: Gaussian[];
  state: ArrayLike<number>;
  /** ρ(x_t | x_f) at `state`, under the climatology (2.10b, 2.14). */
  conversion: Gaussian & { possible: boolean };
  Hf: Matrix;
  /** G₁ (2.23a) and G₂ (2.23b) of the first cycle. */
  G1: Matrix;
  G2: Matrix;
  /** (2.17) for each cycle. */
  linearEstimates: Float64Array[];
}

interface Givens extends Omit<AttractorProblem, 'truths' | 'condition'> {
  climate: Gaussian;
}

/** Solves the true side by Bayes' rule (2.2). It is not `consistent` if some exact observation is impossible. */
export function poseProblem(
  { climate, ...givens }: Givens,
  cutoff = CUTOFF,
): AttractorProblem & { consistent: boolean } {
  const condition = conditioner(climate, cutoff);
  const truths = [climate];
  let consistent = true;
  for (const [j, y] of givens.observations.entries()) {
    const posterior = condition(truths[j], givens.H, y, givens.Ri);
    consistent &&= posterior.possible;
    truths.push(posterior);
  }
  return { ...givens, truths, condition, consistent };
}

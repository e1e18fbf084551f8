/** An analysis whose gain may rest on the wrong covariances. A tilde marks what it assumes. */
import type { Selection } from '../spatial/selection';
import type { Covariance, Covariances } from './covariances';

export interface Errors {
  background: Covariance;
  observations: Covariance;
}

export interface System {
  covariances: Covariances;
  /** B and R. */
  actual: Errors;
  /** B̃ and R̃. A white R̃ gives every observation its variance, however many places it averages. */
  assumed: Errors;
  /** H, which picks or averages the places. */
  selection: Selection;
}

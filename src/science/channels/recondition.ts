/** Making an estimated covariance fit to invert: the two methods compared by Tabeart et al. (2020). */
import { symmetricEigen, symmetricEigenvalues } from '../../numerics/eigen';
import {
  addDiagonal,
  frobeniusDot,
  scaleColumns,
  subtract,
  symmetrise,
  type Matrix,
} from '../../numerics/matrix';
import { multiplyTransposed } from '../../numerics/products';

interface Reconditioning {
  method: 'ridge' | 'minimum-eigenvalue';
  conditionNumber: number;
}

/** A symmetric matrix whose condition number is at most κ, provided that one eigenvalue is positive. */
export function recondition(r: Matrix, { method, conditionNumber: kappa }: Reconditioning): Matrix {
  const spectrum = symmetricEigenvalues(r);
  const [least, greatest] = [spectrum[0], spectrum[r.rows - 1]];
  if (greatest <= kappa * least) return r;
  if (method === 'ridge') return addDiagonal(r, (greatest - kappa * least) / (kappa - 1));
  const { values, vectors } = symmetricEigen(r);
  const raised = values.map((value) => Math.max(value, greatest / kappa));
  return symmetrise(multiplyTransposed(scaleColumns(vectors, raised), vectors));
}

/** From ascending eigenvalues. One that is within rounding of zero is not positive. */
export function isPositiveDefinite(eigenvalues: Float64Array): boolean {
  const n = eigenvalues.length;
  return eigenvalues[0] > 4 * n * Number.EPSILON * Math.abs(eigenvalues[n - 1]);
}

/** The antisymmetric part's share of the Frobenius norm: 0 for a symmetric matrix, and at most 1. */
export function asymmetry(a: Matrix): number {
  const odd = subtract(a, symmetrise(a));
  return Math.sqrt(frobeniusDot(odd, odd) / (frobeniusDot(a, a) || 1));
}

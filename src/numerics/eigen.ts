import { EigenvalueDecomposition } from 'ml-matrix';
import { type Matrix, fromRows, symmetrise, toRows } from './matrix';

export interface Eigen {
  /** Ascending. */
  values: Float64Array;
  /** Orthonormal; column j belongs to values[j]. */
  vectors: Matrix;
}

export function symmetricEigen(a: Matrix): Eigen {
  const found = new EigenvalueDecomposition(toRows(symmetrise(a)), { assumeSymmetric: true });
  return { values: Float64Array.from(found.realEigenvalues), vectors: fromRows(found.eigenvectorMatrix.to2DArray()) };
}

export function symmetricEigenvalues(a: Matrix): Float64Array {
  return symmetricEigen(a).values;
}

import { symmetricEigenvalues } from '../../numerics/eigen';
import type { Matrix } from '../../numerics/matrix';
import { isPositiveDefinite } from './recondition';

export interface Examined {
  matrix: Matrix;
  /** Ascending. */
  eigenvalues: Float64Array;
  /** Present only if the matrix is positive definite. */
  conditionNumber?: number;
}

export function examine(matrix: Matrix): Examined {
  const eigenvalues = symmetricEigenvalues(matrix);
  const ratio = eigenvalues[matrix.rows - 1] / eigenvalues[0];
  return { matrix, eigenvalues, conditionNumber: isPositiveDefinite(eigenvalues) ? ratio : undefined };
}

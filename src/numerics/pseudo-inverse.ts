import { SingularValueDecomposition } from 'ml-matrix';
import { type Matrix, fromRows, maxAbs, scale, scaleColumns, toRows, transpose, zeros } from './matrix';
import { multiplyTransposed } from './products';

/**
 * The Moore-Penrose inverse of a small matrix of any shape.
 * Singular values below cutoff times the largest count as zero.
 */
export function pseudoInverse(
  a: Matrix,
  cutoff: number = Math.max(a.rows, a.cols, 8) * Number.EPSILON,
): Matrix {
  if (a.rows < a.cols) return transpose(pseudoInverse(transpose(a), cutoff));
  const size = maxAbs(a);
  if (!Number.isFinite(size))
    throw new RangeError('Cannot invert a matrix with elements that are not finite.');
  if (size === 0) return zeros(a.cols, a.rows);

  // The library's tolerances are partly absolute, so it gets a matrix of unit size.
  const svd = new SingularValueDecomposition(toRows(scale(a, 1 / size)));
  const weights = svd.diagonal.map((value) => (value > cutoff * svd.norm2 ? 1 / (value * size) : 0));
  const u = fromRows(svd.leftSingularVectors.to2DArray());
  const v = fromRows(svd.rightSingularVectors.to2DArray());
  return multiplyTransposed(scaleColumns(v, weights), u);
}

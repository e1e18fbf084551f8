// Covariances are often singular to rounding. Everything here accepts that.
import { type RightSide, type Solution, cholesky, choleskySolve } from './cholesky';
import { symmetricEigen, symmetricEigenvalues } from './eigen';
import { type Matrix, columnMatrix, maxAbs, scaleColumns, scaleRows } from './matrix';
import { multiply, multiplyTransposed, transposedMultiply } from './products';
import type { Progress } from './progress';
import { norm, scaleVector, tabulate } from './vectors';

interface SemidefiniteSolution<X> {
  solution: X;
  /** How many directions were kept. */
  rank: number;
  /** Whether any were dropped, which makes this the least-squares solution of least norm. */
  truncated: boolean;
}

/** Eigenvalues below this fraction of the largest cannot be told from rounding. */
function roundingCutoff(a: Matrix): number {
  return Math.max(a.rows, 8) * Number.EPSILON;
}

function largestMagnitude(values: Float64Array): number {
  return maxAbs(columnMatrix(values));
}

/** 1/λ for each eigenvalue whose magnitude passes the relative cut-off, and 0 for the rest. */
function reciprocals(values: Float64Array, cutoff: number): Float64Array {
  const floor = cutoff * largestMagnitude(values);
  return values.map((value) => (Math.abs(value) > floor ? 1 / value : 0));
}

/** The largest absolute row sum, which no eigenvalue exceeds. */
function eigenvalueBound({ rows, cols, data }: Matrix): number {
  let largest = 0;
  for (let i = 0; i < rows; i++) {
    let total = 0;
    for (let j = 0; j < cols; j++) total += Math.abs(data[i * cols + j]);
    largest = Math.max(largest, total);
  }
  return largest;
}

/** Estimates the least eigenvalue of l·lᵀ by inverse iteration. The pivots alone can hide a tiny one. */
function leastEigenvalue(l: Matrix): number {
  let x = tabulate(l.rows, (i) => Math.sin((i + 1) ** 2));
  for (let step = 0; step < 3; step++) x = choleskySolve(l, scaleVector(x, 1 / norm(x)));
  return 1 / norm(x);
}

/** The Cholesky factor, if every eigenvalue is clear of the relative cut-off. */
export function safeCholesky(a: Matrix, cutoff: number = roundingCutoff(a)): Matrix | undefined {
  const l = cholesky(a);
  return l && leastEigenvalue(l) > 2 * cutoff * eigenvalueBound(a) ? l : undefined;
}

/** a⁺·b for a symmetric a. Eigenvalues below cutoff times the largest count as zero. */
export function solveSemidefinite<B extends RightSide>(
  a: Matrix,
  b: B,
  cutoff: number = roundingCutoff(a),
): SemidefiniteSolution<Solution<B>> {
  const l = safeCholesky(a, cutoff);
  if (l) return { solution: choleskySolve(l, b), rank: a.rows, truncated: false };

  const { values, vectors } = symmetricEigen(a);
  const weights = reciprocals(values, cutoff);
  const rank = weights.filter((weight) => weight !== 0).length;
  const isVector = b instanceof Float64Array;
  const x = multiply(
    vectors,
    scaleRows(transposedMultiply(vectors, isVector ? columnMatrix(b) : b), weights),
  );
  return { solution: (isVector ? x.data : x) as Solution<B>, rank, truncated: rank < a.rows };
}

/** The Moore-Penrose inverse of a symmetric matrix, with the same cut-off as solveSemidefinite. */
export function pseudoInverseSymmetric(a: Matrix, cutoff: number = roundingCutoff(a)): Matrix {
  const { values, vectors } = symmetricEigen(a);
  return multiplyTransposed(scaleColumns(vectors, reciprocals(values, cutoff)), vectors);
}

/**
 * A square f with f·fᵀ = a, so that f·z has covariance a when z is white.
 * It is not always triangular. Negative eigenvalues count as zero.
 */
export function squareRoot(a: Matrix, progress?: Progress): Matrix {
  const l = cholesky(a);
  if (l) return l;
  const { values, vectors } = symmetricEigen(a, progress);
  return scaleColumns(
    vectors,
    values.map((value) => Math.sqrt(Math.max(value, 0))),
  );
}

/** Whether no eigenvalue of a symmetric matrix is below −tolerance times the largest magnitude. */
export function isSemidefinite(a: Matrix, tolerance = 1e-10): boolean {
  if (cholesky(a)) return true;
  const values = symmetricEigenvalues(a);
  return values[0] >= -tolerance * largestMagnitude(values);
}

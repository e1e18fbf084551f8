/** Dense steps that take minutes on a large network, cut into stripes so that they report and can be cancelled. */
import { solveLower } from '../../numerics/cholesky';
import { symmetricEigen } from '../../numerics/eigen';
import { submatrix, transpose, zeros, type Matrix } from '../../numerics/matrix';
import { multiply } from '../../numerics/products';
import type { Progress } from '../../numerics/progress';
import { safeCholesky } from '../../numerics/semidefinite';
import { indices, tabulate } from '../../numerics/vectors';

const STRIPE = 800;

/** A variance below this share of the largest is taken for zero. The errors weigh by its inverse, twice over. */
export const NEGLIGIBLE = 1e-11;

/** An analysis error variance is a difference from the background's, so near 0 it is only rounding. */
export const aboveRounding = (variance: number, varianceB: number) =>
  variance > 1e-12 * varianceB ? variance : 0;

export function eachStripe(count: number, progress: Progress, visit: (first: number, end: number) => void) {
  for (let first = 0; first < count; first += STRIPE) {
    progress(first / count);
    visit(first, Math.min(first + STRIPE, count));
  }
}

/** A view, not a copy. */
export const rowsOf = ({ cols, data }: Matrix, first: number, end: number): Matrix => ({
  rows: end - first,
  cols,
  data: data.subarray(first * cols, end * cols),
});

export function multiplyInStripes(a: Matrix, b: Matrix, progress: Progress): Matrix {
  if (a.rows <= STRIPE) return multiply(a, b);
  const out = zeros(a.rows, b.cols);
  eachStripe(a.rows, progress, (first, end) =>
    out.data.set(multiply(rowsOf(a, first, end), b).data, first * b.cols),
  );
  return out;
}

/** The diagonal of a·bᵀ. */
export function rowDots({ rows, cols, data }: Matrix, b: Matrix): Float64Array {
  return tabulate(rows, (i) => {
    let total = 0;
    for (let at = i * cols, end = at + cols; at < end; at++) total += data[at] * b.data[at];
    return total;
  });
}

/** The diagonal of a·x·bᵀ. */
export function diagonalOfProduct(a: Matrix, x: Matrix, b: Matrix, progress: Progress): Float64Array {
  const out = new Float64Array(a.rows);
  eachStripe(a.rows, progress, (first, end) =>
    out.set(rowDots(multiply(rowsOf(a, first, end), x), rowsOf(b, first, end)), first),
  );
  return out;
}

/** Multiplies by a Z with Z·a·Zᵀ = I and ZᵀZ = a⁺. If a is singular, Z has fewer rows than columns. */
export function whitener(a: Matrix, progress: Progress): (x: Matrix) => Matrix {
  const l = safeCholesky(a, NEGLIGIBLE);
  if (l) return (x) => solveLower(l, x);
  const { values, vectors } = symmetricEigen(a, progress);
  const kept = indices(a.rows).filter((i) => values[i] > NEGLIGIBLE * values[a.rows - 1]);
  const z = transpose(submatrix(vectors, indices(a.rows), kept));
  kept.forEach((mode, i) => {
    for (let j = 0; j < z.cols; j++) z.data[i * z.cols + j] /= Math.sqrt(values[mode]);
  });
  return (x) => multiply(z, x);
}

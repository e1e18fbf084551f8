import { factorInPlace, invertInPlace } from './kernels/stepwise';
import { copyOut, workspace } from './kernels/workspace';
import { type Matrix, requireSize } from './matrix';
import { noProgress, partOf } from './progress';

/** One right side, or one in each column of a matrix. */
export type RightSide = Matrix | Float64Array;
/** A solution has the form of its right side. */
export type Solution<B extends RightSide> = B extends Matrix ? Matrix : Float64Array;

type Direction = 'forward' | 'backward';

/** The lower l with l·lᵀ = a, taken from a's lower triangle; undefined if a is not positive definite. */
export function cholesky(a: Matrix, progress = noProgress): Matrix | undefined {
  requireSize('cholesky', a.rows, a.cols);
  const [kernels, l] = workspace(a.rows * a.rows);
  l.set(a.data);
  return factorInPlace(kernels, a.rows, l, progress) ? copyOut(a.rows, a.rows, l) : undefined;
}

// One vector is solved where it lies: copying the triangle to the kernels would cost as much as the work.
function forward({ rows: n, data }: Matrix, x: Float64Array): void {
  for (let i = 0; i < n; i++) {
    let rest = x[i];
    for (let j = 0; j < i; j++) rest -= data[i * n + j] * x[j];
    x[i] = rest / data[i * n + i];
  }
}

function backward({ rows: n, data }: Matrix, x: Float64Array): void {
  for (let i = n - 1; i >= 0; i--) {
    const known = (x[i] /= data[i * n + i]);
    for (let j = 0; j < i; j++) x[j] -= data[i * n + j] * known;
  }
}

function solveVector(l: Matrix, b: Float64Array, directions: Direction[]): Float64Array {
  requireSize('solve', l.rows, b.length);
  const x = b.slice();
  for (const direction of directions) (direction === 'forward' ? forward : backward)(l, x);
  return x;
}

function solveMatrix(l: Matrix, { rows: n, cols, data }: Matrix, directions: Direction[]): Matrix {
  requireSize('solve', l.rows, n);
  const [kernels, t, x] = workspace(n * n, n * cols);
  t.set(l.data);
  x.set(data);
  for (const direction of directions) {
    const [down, across] = direction === 'forward' ? [8 * n, 8] : [8, 8 * n];
    kernels[direction](n, cols, t.byteOffset, down, across, x.byteOffset, 8 * cols);
  }
  return copyOut(n, cols, x);
}

function solve<B extends RightSide>(l: Matrix, b: B, ...directions: Direction[]): Solution<B> {
  requireSize('solve', l.rows, l.cols);
  return (
    b instanceof Float64Array ? solveVector(l, b, directions) : solveMatrix(l, b, directions)
  ) as Solution<B>;
}

/** l⁻¹·b */
export function solveLower<B extends RightSide>(l: Matrix, b: B): Solution<B> {
  return solve(l, b, 'forward');
}

/** For each column x of l⁻¹·b: start − xᵀx. */
export function lessSquaresOfSolution(
  start: number,
  l: Matrix,
  { rows: n, cols, data }: Matrix,
): Float64Array {
  requireSize('solve', l.rows, n);
  const [kernels, t, x, rest] = workspace(n * n, n * cols, cols);
  t.set(l.data);
  x.set(data);
  rest.fill(start);
  kernels.forward(n, cols, t.byteOffset, 8 * n, 8, x.byteOffset, 8 * cols);
  for (let i = 0; i < n; i++) kernels.subtractSquared(cols, x.byteOffset + 8 * i * cols, rest.byteOffset);
  return rest.slice();
}

/** a⁻¹·b, given the Cholesky factor l of a. */
export function choleskySolve<B extends RightSide>(l: Matrix, b: B): Solution<B> {
  return solve(l, b, 'forward', 'backward');
}

/** a⁻¹, exactly symmetric, given the Cholesky factor l of a. */
export function choleskyInverse({ rows: n, cols, data }: Matrix): Matrix {
  requireSize('invert', n, cols);
  const [kernels, factor, inverse] = workspace(n * n, n * n);
  factor.set(data);
  invertInPlace(kernels, n, factor, inverse, noProgress);
  return copyOut(n, n, factor);
}

/** a⁻¹ and ln det a, with no copy of the factor between them; undefined if a is not positive definite. */
export function invertDefinite({ rows: n, cols, data }: Matrix, progress = noProgress) {
  requireSize('invert', n, cols);
  const [kernels, factor, scratch] = workspace(n * n, n * n);
  factor.set(data);
  if (!factorInPlace(kernels, n, factor, partOf(progress, 0, 1 / 3))) return undefined;
  const logOfDeterminant = logDeterminant({ rows: n, cols, data: factor });
  invertInPlace(kernels, n, factor, scratch, partOf(progress, 1 / 3, 1));
  return { inverse: copyOut(n, n, factor), logDeterminant: logOfDeterminant };
}

/** ln det a, given the Cholesky factor l of a. */
export function logDeterminant(l: Matrix): number {
  let total = 0;
  for (let i = 0; i < l.rows; i++) total += Math.log(l.data[i * l.cols + i]);
  return 2 * total;
}

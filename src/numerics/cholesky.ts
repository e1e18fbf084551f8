import { type Matrix, column, fromRows, identity, requireSize, transpose, zeros } from './matrix';

/** One right side, or one in each column of a matrix. */
export type RightSide = Matrix | Float64Array;
/** A solution has the form of its right side. */
export type Solution<B extends RightSide> = B extends Matrix ? Matrix : Float64Array;

export function cholesky(a: Matrix): Matrix | undefined {
  const n = a.rows;
  const l = zeros(n);
  for (let i = 0; i < n; i++)
    for (let j = 0; j <= i; j++) {
      let s = a.data[i * n + j];
      for (let k = 0; k < j; k++) s -= l.data[i * n + k] * l.data[j * n + k];
      if (i === j && !(s > 0)) return undefined;
      l.data[i * n + j] = i === j ? Math.sqrt(s) : s / l.data[j * n + j];
    }
  return l;
}

function forward({ rows: n, data }: Matrix, b: Float64Array): Float64Array {
  requireSize('solve', n, b.length);
  const x = b.slice();
  for (let i = 0; i < n; i++) {
    let rest = x[i];
    for (let j = 0; j < i; j++) rest -= data[i * n + j] * x[j];
    x[i] = rest / data[i * n + i];
  }
  return x;
}

function backward({ rows: n, data }: Matrix, b: Float64Array): Float64Array {
  requireSize('solve', n, b.length);
  const x = b.slice();
  for (let i = n - 1; i >= 0; i--) {
    const known = (x[i] /= data[i * n + i]);
    for (let j = 0; j < i; j++) x[j] -= data[i * n + j] * known;
  }
  return x;
}

function each<B extends RightSide>(b: B, solve: (x: Float64Array) => Float64Array): Solution<B> {
  if (b instanceof Float64Array) return solve(b) as Solution<B>;
  return transpose(fromRows(Array.from({ length: b.cols }, (_, j) => solve(column(b, j))))) as Solution<B>;
}

export function solveLower<B extends RightSide>(l: Matrix, b: B): Solution<B> {
  return each(b, (x) => forward(l, x));
}

export function solveLowerTransposed<B extends RightSide>(l: Matrix, b: B): Solution<B> {
  return each(b, (x) => backward(l, x));
}

/** a⁻¹·b, given the Cholesky factor l of a. */
export function choleskySolve<B extends RightSide>(l: Matrix, b: B): Solution<B> {
  return each(b, (x) => backward(l, forward(l, x)));
}

/** a⁻¹, given the Cholesky factor l of a. */
export function choleskyInverse(l: Matrix): Matrix {
  return choleskySolve(l, identity(l.rows));
}

export function invertLower(l: Matrix): Matrix {
  return solveLower(l, identity(l.rows));
}

/** ln det a, given the Cholesky factor l of a. */
export function logDeterminant(l: Matrix): number {
  let total = 0;
  for (let i = 0; i < l.rows; i++) total += Math.log(l.data[i * l.cols + i]);
  return 2 * total;
}

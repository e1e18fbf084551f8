/** A dense matrix as plain data: element (i, j) is data[i * cols + j]. No function changes its arguments. */
export interface Matrix {
  readonly rows: number;
  readonly cols: number;
  readonly data: Float64Array;
}

/** Throws unless two sizes that an operation pairs up are equal. */
export function requireSize(operation: string, actual: number, expected: number): void {
  if (actual !== expected)
    throw new RangeError(`${operation}: sizes ${actual} and ${expected} do not match.`);
}

export function zeros(rows: number, cols: number = rows): Matrix {
  return { rows, cols, data: new Float64Array(rows * cols) };
}

export function identity(n: number): Matrix {
  return diagonalMatrix(new Float64Array(n).fill(1));
}

export function fromFunction(rows: number, cols: number, element: (i: number, j: number) => number): Matrix {
  const data = new Float64Array(rows * cols);
  for (let i = 0; i < rows; i++) for (let j = 0; j < cols; j++) data[i * cols + j] = element(i, j);
  return { rows, cols, data };
}

export function fromRows(rows: readonly ArrayLike<number>[]): Matrix {
  const a = zeros(rows.length, rows.length > 0 ? rows[0].length : 0);
  rows.forEach((values, i) => {
    requireSize('fromRows', values.length, a.cols);
    a.data.set(values, i * a.cols);
  });
  return a;
}

export function toRows(a: Matrix): number[][] {
  return Array.from({ length: a.rows }, (_, i) => Array.from(row(a, i)));
}

/** A copy of a vector as a matrix of one column. */
export function columnMatrix(x: ArrayLike<number>): Matrix {
  return { rows: x.length, cols: 1, data: Float64Array.from(x) };
}

export function diagonalMatrix(values: ArrayLike<number>): Matrix {
  return addToOwnDiagonal(zeros(values.length), values);
}

export function transpose({ rows, cols, data }: Matrix): Matrix {
  const TILE = 16;
  const out = new Float64Array(data.length);
  for (let first = 0; first < rows; first += TILE) {
    const last = Math.min(first + TILE, rows);
    for (let j = 0; j < cols; j++) for (let i = first; i < last; i++) out[j * rows + i] = data[i * cols + j];
  }
  return { rows: cols, cols: rows, data: out };
}

function requireSameShape(operation: string, a: Matrix, b: Matrix): void {
  requireSize(operation, a.rows, b.rows);
  requireSize(operation, a.cols, b.cols);
}

/** a + factor·b */
function addScaled(a: Matrix, b: Matrix, factor: number): Matrix {
  requireSameShape('add', a, b);
  const data = a.data.slice();
  for (let i = 0; i < data.length; i++) data[i] += factor * b.data[i];
  return { rows: a.rows, cols: a.cols, data };
}

export function add(a: Matrix, b: Matrix): Matrix {
  return addScaled(a, b, 1);
}

export function subtract(a: Matrix, b: Matrix): Matrix {
  return addScaled(a, b, -1);
}

export function scale(a: Matrix, factor: number): Matrix {
  const data = a.data.slice();
  for (let i = 0; i < data.length; i++) data[i] *= factor;
  return { rows: a.rows, cols: a.cols, data };
}

function addToOwnDiagonal(a: Matrix, values: number | ArrayLike<number>): Matrix {
  for (let i = 0; i < a.rows; i++) a.data[i * a.cols + i] += typeof values === 'number' ? values : values[i];
  return a;
}

/** a + value·I, or a + diag(values) */
export function addDiagonal(a: Matrix, values: number | ArrayLike<number>): Matrix {
  requireSize('addDiagonal', a.rows, a.cols);
  if (typeof values !== 'number') requireSize('addDiagonal', values.length, a.rows);
  return addToOwnDiagonal({ rows: a.rows, cols: a.cols, data: a.data.slice() }, values);
}

/** a·diag(factors) */
export function scaleColumns({ rows, cols, data }: Matrix, factors: ArrayLike<number>): Matrix {
  requireSize('scaleColumns', factors.length, cols);
  const out = data.slice();
  for (let i = 0; i < rows; i++) for (let j = 0; j < cols; j++) out[i * cols + j] *= factors[j];
  return { rows, cols, data: out };
}

/** diag(factors)·a */
export function scaleRows({ rows, cols, data }: Matrix, factors: ArrayLike<number>): Matrix {
  requireSize('scaleRows', factors.length, rows);
  const out = data.slice();
  for (let i = 0; i < rows; i++) for (let j = 0; j < cols; j++) out[i * cols + j] *= factors[i];
  return { rows, cols, data: out };
}

export function row(a: Matrix, i: number): Float64Array {
  return a.data.slice(i * a.cols, (i + 1) * a.cols);
}

export function column(a: Matrix, j: number): Float64Array {
  return new Float64Array(a.rows).map((_, i) => a.data[i * a.cols + j]);
}

export function diagonal(a: Matrix): Float64Array {
  return new Float64Array(Math.min(a.rows, a.cols)).map((_, i) => a.data[i * a.cols + i]);
}

export function trace(a: Matrix): number {
  return diagonal(a).reduce((total, value) => total + value, 0);
}

export function submatrix(a: Matrix, rowIndices: ArrayLike<number>, colIndices: ArrayLike<number>): Matrix {
  const out = zeros(rowIndices.length, colIndices.length);
  for (let i = 0; i < out.rows; i++) {
    const start = rowIndices[i] * a.cols;
    for (let j = 0; j < out.cols; j++) out.data[i * out.cols + j] = a.data[start + colIndices[j]];
  }
  return out;
}

/** (a + aᵀ) / 2 */
export function symmetrise(a: Matrix): Matrix {
  requireSize('symmetrise', a.rows, a.cols);
  const out = transpose(a);
  for (let i = 0; i < out.data.length; i++) out.data[i] = (out.data[i] + a.data[i]) / 2;
  return out;
}

/** The largest magnitude of any element; NaN if any element is NaN. */
export function maxAbs({ data }: Matrix): number {
  let largest = 0;
  for (let i = 0; i < data.length; i++) largest = Math.max(largest, Math.abs(data[i]));
  return largest;
}

/** Σ aᵢⱼ·bᵢⱼ, which is trace(a·bᵀ) without the product. */
export function frobeniusDot(a: Matrix, b: Matrix): number {
  requireSameShape('frobeniusDot', a, b);
  let total = 0;
  for (let i = 0; i < a.data.length; i++) total += a.data[i] * b.data[i];
  return total;
}

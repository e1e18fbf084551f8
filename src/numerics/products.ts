import { type Matrix, requireSize, symmetrise, transpose, zeros } from './matrix';

export function multiply(a: Matrix, b: Matrix): Matrix {
  requireSize('multiply', a.cols, b.rows);
  const c = zeros(a.rows, b.cols);
  for (let i = 0; i < a.rows; i++)
    for (let k = 0; k < a.cols; k++)
      for (let j = 0; j < b.cols; j++) c.data[i * b.cols + j] += a.data[i * a.cols + k] * b.data[k * b.cols + j];
  return c;
}

/** a·bᵀ */
export function multiplyTransposed(a: Matrix, b: Matrix): Matrix {
  return multiply(a, transpose(b));
}

/** aᵀ·b */
export function transposedMultiply(a: Matrix, b: Matrix): Matrix {
  return multiply(transpose(a), b);
}

/** a·aᵀ, exactly symmetric. */
export function gram(a: Matrix): Matrix {
  return multiplyTransposed(a, a);
}

/** a·b·aᵀ for a symmetric b, exactly symmetric. */
export function sandwich(a: Matrix, b: Matrix): Matrix {
  return symmetrise(multiplyTransposed(multiply(a, b), a));
}

/** a·x */
export function apply({ rows, cols, data }: Matrix, x: ArrayLike<number>): Float64Array {
  requireSize('apply', cols, x.length);
  const y = new Float64Array(rows);
  for (let i = 0; i < rows; i++) {
    let total = 0;
    for (let j = 0; j < cols; j++) total += data[i * cols + j] * x[j];
    y[i] = total;
  }
  return y;
}

/** aᵀ·x */
export function applyTransposed({ rows, cols, data }: Matrix, x: ArrayLike<number>): Float64Array {
  requireSize('applyTransposed', rows, x.length);
  const y = new Float64Array(cols);
  for (let i = 0; i < rows; i++) {
    const weight = x[i];
    for (let j = 0; j < cols; j++) y[j] += weight * data[i * cols + j];
  }
  return y;
}

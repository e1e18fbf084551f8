import { copyOut, workspace } from './kernels/workspace';
import { requireSize, type Matrix } from './matrix';

/** A matrix or its transpose, with its strides in bytes. */
interface Operand extends Matrix {
  down: number;
  across: number;
}

function plain({ rows, cols, data }: Matrix): Operand {
  return { rows, cols, data, down: 8 * cols, across: 8 };
}

function transposed({ rows, cols, data }: Matrix): Operand {
  return { rows: cols, cols: rows, data, down: 8, across: 8 * cols };
}

/** A product that is known to be symmetric takes half the work. */
function product(a: Operand, b: Operand, symmetric = false): Matrix {
  requireSize('multiply', a.cols, b.rows);
  const [m, n, k] = [a.rows, b.cols, a.cols];
  const shared = a.data === b.data;
  const [kernels, left, right, c] = workspace(m * k, shared ? 0 : k * n, m * n);
  left.set(a.data);
  if (!shared) right.set(b.data);
  c.fill(0);
  const [pa, pb, pc] = [left.byteOffset, (shared ? left : right).byteOffset, c.byteOffset];
  kernels.product(m, n, k, 1, pa, a.down, a.across, pb, b.down, b.across, pc, 8 * n, symmetric);
  if (symmetric) kernels.mirror(n, pc, 8, 8 * n);
  return copyOut(m, n, c);
}

export function multiply(a: Matrix, b: Matrix): Matrix {
  return product(plain(a), plain(b));
}

/** a·bᵀ */
export function multiplyTransposed(a: Matrix, b: Matrix): Matrix {
  return product(plain(a), transposed(b), a === b);
}

/** aᵀ·b */
export function transposedMultiply(a: Matrix, b: Matrix): Matrix {
  return product(transposed(a), plain(b), a === b);
}

/** a·aᵀ, exactly symmetric. */
export function gram(a: Matrix): Matrix {
  return multiplyTransposed(a, a);
}

/** a·bᵀ where that is known to be symmetric, for half the work. */
export function symmetricProduct(a: Matrix, b: Matrix): Matrix {
  return product(plain(a), transposed(b), true);
}

/** a·b·aᵀ for a symmetric b, exactly symmetric. */
export function sandwich(a: Matrix, b: Matrix): Matrix {
  return symmetricProduct(multiply(a, b), a);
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

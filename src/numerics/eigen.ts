import { findValues, findVectors } from './kernels/divide-and-conquer';
import { copyOut, loadKernels, workspace } from './kernels/workspace';
import { maxAbs, requireSize, type Matrix } from './matrix';
import { noProgress, type Progress } from './progress';

interface Eigen {
  /** Ascending. */
  values: Float64Array;
  /** Orthonormal; column j belongs to values[j]. */
  vectors: Matrix;
}

/** A matrix with more rows takes seconds, so it is worked in stretches, with a report between them. */
const MOST_AT_ONCE = 1000;

function stretchesOf(n: number): [first: number, end: number][] {
  const rows = n > MOST_AT_ONCE ? 2 * loadKernels().WORK_ROWS.value : Math.max(n, 1);
  return Array.from({ length: Math.ceil(n / rows) }, (_, i) => [i * rows, Math.min(n, (i + 1) * rows)]);
}

/** Reduces a/unit to tridiagonal form in the kernels' memory, and sets aside some spare n×n arrays there. */
function reduce(a: Matrix, spareCount: number, progress = noProgress) {
  requireSize('eigenvalues', a.rows, a.cols);
  const n = a.rows;
  const squares = new Array<number>(spareCount + 1).fill(n * n);
  const stretches = stretchesOf(n);
  const workLength = loadKernels().WORK_ROWS.value * n;
  const [kernels, d, e, tau, work, reflections, ...spare] = workspace(n, n, n, workLength, ...squares);
  const size = maxAbs(a);
  if (!Number.isFinite(size))
    throw new RangeError('A matrix with elements that are not finite has no eigenvalues.');

  // A power of two scales without rounding, and keeps squares clear of overflow and underflow.
  const unit = 2 ** Math.min(Math.max(Math.floor(Math.log2(size)), -1022), 1023);
  const v = reflections.byteOffset;
  reflections.set(a.data);
  kernels.rescale(n * n, 1 / unit, v);
  kernels.mirror(n, v, 8 * n, 8);
  e.fill(0);
  for (const [first, end] of stretches) {
    kernels.tridiagonalise(n, v, d.byteOffset, e.byteOffset, tau.byteOffset, work.byteOffset, first, end);
    progress(0.5 * (1 - (1 - end / n) ** 3));
  }

  const largest = d.reduce((most, value, i) => Math.max(most, Math.abs(value), Math.abs(e[i])), 0);
  const reflect = (z: Float64Array): Matrix => {
    for (const [first, end] of stretches.toReversed()) {
      progress(0.6 + 0.4 * (1 - end / n) ** 2);
      kernels.reflect(n, v, tau.byteOffset, z.byteOffset, work.byteOffset, first, end);
    }
    return copyOut(n, n, z);
  };
  return { kernels, d, e, work, spare, unit, reflect, negligible: (largest * Number.EPSILON) / 2 };
}

function setIdentity(z: Float64Array, n: number): Float64Array {
  z.fill(0);
  for (let i = 0; i < n; i++) z[i * (n + 1)] = 1;
  return z;
}

/** Column j of the target becomes row order[j] of the source. */
function rowsToColumns(source: Float64Array, order: number[], target: Float64Array): Float64Array {
  const TILE = 8;
  const n = order.length;
  for (let first = 0; first < n; first += TILE) {
    const last = Math.min(first + TILE, n);
    for (let i = 0; i < n; i++)
      for (let j = first; j < last; j++) target[i * n + j] = source[order[j] * n + i];
  }
  return target;
}

/** The eigensystem of a symmetric matrix, taken from its lower triangle. */
export function symmetricEigen(a: Matrix, progress: Progress = noProgress): Eigen {
  const reduced = reduce(a, 3, progress);
  const { d, unit } = reduced;
  const [z, saved, u] = reduced.spare;
  findVectors({ ...reduced, z: setIdentity(z, a.rows), saved, u });
  const order = Array.from(d.keys()).sort((i, j) => d[i] - d[j]);
  return {
    values: d.map((_, j) => d[order[j]] * unit),
    vectors: reduced.reflect(rowsToColumns(z, order, u)),
  };
}

/** Ascending. */
export function symmetricEigenvalues(a: Matrix): Float64Array {
  const reduced = reduce(a, 0);
  findValues(reduced);
  return reduced.d.map((value) => value * reduced.unit).sort();
}

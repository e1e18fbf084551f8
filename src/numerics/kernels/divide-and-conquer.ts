// Cuppen's (1981) divide and conquer for a symmetric tridiagonal matrix, with the deflation of
// Dongarra and Sorensen (1987). Eigenvectors are rows here, so that they are contiguous.
import type { Kernels } from './workspace';

/** A tridiagonal matrix of about unit size. Its arrays lie in the kernels' memory. */
interface TridiagonalProblem {
  kernels: Kernels;
  /** The diagonal, which becomes the eigenvalues, unsorted. */
  d: Float64Array;
  e: Float64Array;
  /** A change to an element that is within the rounding of the whole matrix. */
  negligible: number;
}

interface VectorProblem extends TridiagonalProblem {
  /** n×n, starting as the identity. Row i becomes the eigenvector of d[i]. */
  z: Float64Array;
  /** Scratch: two of n×n, and one of at least 4n. */
  saved: Float64Array;
  u: Float64Array;
  work: Float64Array;
}

/** Rows start to end, torn in two before row middle. */
interface Span {
  start: number;
  middle: number;
  end: number;
}

/** A row that takes part in a merge, and the halves in which it is not zero. */
interface Pole {
  row: number;
  weight: number;
  side: 'first' | 'both' | 'second';
}

const LEAF = 32;

function address(array: Float64Array, index: number): number {
  return array.byteOffset + 8 * index;
}

function requireConverged(converged: number): void {
  if (!converged) throw new RangeError('The eigenvalues of this matrix did not converge.');
}

export function findValues({ kernels, d, e, negligible }: TridiagonalProblem): void {
  requireConverged(kernels.diagonalise(d.length, d.byteOffset, e.byteOffset, 0, 0, 0, negligible));
}

export function findVectors(problem: VectorProblem, start = 0, end: number = problem.d.length): void {
  const { kernels, d, e, z, negligible } = problem;
  const [n, size] = [d.length, end - start];
  if (size <= LEAF) {
    const corner = address(z, start * (n + 1));
    requireConverged(
      kernels.diagonalise(size, address(d, start), address(e, start), corner, 8 * n, size, negligible),
    );
    return;
  }
  const span = { start, middle: start + (size >> 1), end };
  const link = e[span.middle - 1];
  d[span.middle - 1] -= Math.abs(link);
  d[span.middle] -= Math.abs(link);
  findVectors(problem, start, span.middle);
  findVectors(problem, span.middle, end);
  merge(problem, span, deflate(problem, span, link), Math.abs(link));
}

/** The rows that the link really changes, by rising eigenvalue. The others are eigenvectors already. */
function deflate(
  { kernels, d, z, negligible }: VectorProblem,
  { start, middle, end }: Span,
  link: number,
): Pole[] {
  const n = d.length;
  const tolerance = 4 * negligible;
  const rows = Array.from({ length: end - start }, (_, i) => start + i).sort((i, j) => d[i] - d[j]);
  const poles: Pole[] = [];
  for (const row of rows) {
    const weight = row < middle ? z[row * n + middle - 1] : Math.sign(link) * z[row * n + middle];
    if (Math.abs(link * weight) <= tolerance) continue;
    const pole: Pole = { row, weight, side: row < middle ? 'first' : 'second' };
    const previous = poles.at(-1);
    if (previous) {
      // Of two close eigenvalues, a rotation gives one all the weight.
      const joint = Math.sqrt(weight ** 2 + previous.weight ** 2);
      const [c, s, gap] = [weight / joint, previous.weight / joint, d[row] - d[previous.row]];
      if (Math.abs(gap * c * s) <= tolerance) {
        kernels.rotate(end - start, c, s, address(z, previous.row * n + start), address(z, row * n + start));
        d[previous.row] += gap * s * s;
        d[row] -= gap * s * s;
        pole.weight = joint;
        if (pole.side !== previous.side) pole.side = 'both';
        poles.pop();
      }
    }
    poles.push(pole);
  }
  return poles;
}

/** Moves the poles' rows to the scratch array, leaving as many rows of zeros at the start of the span. */
function setAside({ d, z, saved }: VectorProblem, { start, end }: Span, poles: Pole[]): void {
  const [n, size] = [d.length, end - start];
  const rows = new Set(poles.map(({ row }) => row));
  poles.forEach(({ row }, i) => saved.set(z.subarray(row * n + start, row * n + end), i * size));
  const vacant = [...rows].filter((row) => row >= start + poles.length);
  for (let row = start, moved = 0; row < start + poles.length; row++) {
    if (!rows.has(row)) {
      const target = vacant[moved++];
      z.copyWithin(target * n + start, row * n + start, row * n + end);
      d[target] = d[row];
    }
    z.fill(0, row * n + start, row * n + end);
  }
}

function merge(problem: VectorProblem, span: Span, poles: Pole[], rho: number): void {
  const { kernels, d, z, saved, u, work } = problem;
  const { start, middle, end } = span;
  const [n, k] = [d.length, poles.length];
  // Grouped by side, the products below skip the blocks of zeros.
  const [first, both, second] = ['first', 'both', 'second'].map((side) =>
    poles.filter((pole) => pole.side === side),
  );
  const grouped = [...first, ...both, ...second];
  const places = new Map(grouped.map((pole, place) => [pole, place]));
  poles.forEach((pole, i) => {
    work[i] = d[pole.row];
    work[k + i] = pole.weight;
    work[2 * k + i] = places.get(pole) ?? i;
  });
  setAside(problem, span, grouped);
  const [values, weights, order, spare] = [0, 1, 2, 3].map((part) => address(work, part * k));
  requireConverged(
    kernels.rankOneEigen(k, values, weights, rho, order, address(d, start), u.byteOffset, spare),
  );

  const combine = (from: number, to: number, skipped: number, count: number): void => {
    const old = address(saved, skipped * (end - start) + from - start);
    const target = address(z, start * n + from);
    kernels.product(
      k,
      to - from,
      count,
      1,
      address(u, skipped),
      8 * k,
      8,
      old,
      8 * (end - start),
      8,
      target,
      8 * n,
      false,
    );
  };
  combine(start, middle, 0, k - second.length);
  combine(middle, end, first.length, k - first.length);
}

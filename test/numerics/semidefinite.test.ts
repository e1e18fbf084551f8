import { expect, test } from 'vitest';
import { column, columnMatrix, fromFunction, scale, transpose, zeros } from '../../src/numerics/matrix';
import { pseudoInverse } from '../../src/numerics/pseudo-inverse';
import {
  isSemidefinite,
  pseudoInverseSymmetric,
  solveSemidefinite,
  squareRoot,
} from '../../src/numerics/semidefinite';
import { norm, tabulate } from '../../src/numerics/vectors';
import {
  expectSameMatrix,
  noiseMatrix,
  plainGram,
  plainMultiply,
  withEigenvalues,
} from '../support/plain-algebra';

test.each([
  [3, 1],
  [6, 5],
  [40, 0],
  [40, 7],
  [40, 39],
  [40, 40],
])('size %i and rank %i, at any scale', (n, rank) => {
  for (const unit of [1e-12, 1, 1e12]) {
    const values = tabulate(n, (i) => (i < rank ? unit * (i + 1) : 0));
    const a = withEigenvalues(values);
    const inverse = withEigenvalues(values.map((value) => value && 1 / value));
    const b = noiseMatrix(n, 3);
    const found = solveSemidefinite(a, b);
    expect(found).toMatchObject({ rank, truncated: rank < n });
    expectSameMatrix(found.solution, plainMultiply(inverse, b), 1e-12);
    const single = solveSemidefinite(a, column(b, 0)).solution;
    expectSameMatrix(columnMatrix(single), columnMatrix(column(found.solution, 0)));
    expectSameMatrix(pseudoInverseSymmetric(a), inverse, 1e-12);
    expectSameMatrix(plainGram(squareRoot(a)), a);
    expect(isSemidefinite(a)).toBe(true);
    expect(isSemidefinite(scale(a, -1))).toBe(rank === 0);
  }
});

test('sees a singular matrix whose pivots are all one', () => {
  const a = plainGram(fromFunction(50, 50, (i, j) => (i === j ? 1 : j < i ? -1 : 0)));
  expect(solveSemidefinite(a, new Float64Array(50)).rank).toBe(49);
});

test('honours a cut-off', () => {
  const a = withEigenvalues([1, 1e-3, 1e-7]);
  expect([1e-9, 1e-5, 1e-2].map((cutoff) => solveSemidefinite(a, zeros(3, 1), cutoff).rank)).toEqual([
    3, 2, 1,
  ]);
});

test.each([
  [9, 5, 1e-12],
  [5, 9, 1e12],
])('the %i×%i pseudo-inverse meets the Penrose conditions', (m, n, unit) => {
  const a = scale(plainMultiply(noiseMatrix(m, 3), noiseMatrix(3, n)), unit);
  const x = pseudoInverse(a);
  for (const [left, right] of [
    [a, x],
    [x, a],
  ]) {
    const projection = plainMultiply(left, right);
    expectSameMatrix(plainMultiply(projection, left), left);
    expectSameMatrix(projection, transpose(projection));
  }
});

test.each([1e-200, 1e200])('a norm survives entries of %d', (size) => {
  expect(norm([3 * size, 4 * size]) / size).toBeCloseTo(5, 14);
});

test.each([1e-150, 1, 1e150])('a rank-one matrix of scale %d has rank one, whatever its rounding', (size) => {
  for (let seed = 1; seed <= 300; seed++) {
    const v = tabulate(11, (i) => Math.sin(seed * (i + 1)));
    const a = fromFunction(11, 11, (i, j) => size * v[i] * v[j]);
    expect(solveSemidefinite(a, v).rank).toBe(1);
  }
});

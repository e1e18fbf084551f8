import { expect, test } from 'vitest';
import {
  cholesky,
  choleskyInverse,
  choleskySolve,
  invertDefinite,
  logDeterminant,
  solveLower,
} from '../../src/numerics/cholesky';
import {
  addDiagonal,
  column,
  columnMatrix,
  fromFunction,
  fromRows,
  identity,
  maxAbs,
  scale,
  subtract,
} from '../../src/numerics/matrix';
import {
  AWKWARD_SIZES,
  expectSameMatrix,
  noiseMatrix,
  plainCholesky,
  plainGram,
  plainMultiply,
  withEigenvalues,
} from '../support/plain-algebra';

test.each([...AWKWARD_SIZES, 203])('factors, solves and inverts at size %i', (n) => {
  for (const unit of [1e-12, 1, 1e12]) {
    const a = scale(addDiagonal(plainGram(noiseMatrix(n, n)), n), unit);
    const l = cholesky(a);
    expectSameMatrix(l, plainCholesky(a));
    expectSameMatrix(plainMultiply(a, choleskyInverse(l)), identity(n));
    const b = noiseMatrix(n, 19, 2);
    for (const [solve, matrix] of [
      [solveLower, l],
      [choleskySolve, a],
    ]) {
      expectSameMatrix(plainMultiply(matrix, solve(l, b)), b);
      expectSameMatrix(
        plainMultiply(matrix, columnMatrix(solve(l, column(b, 0)))),
        columnMatrix(column(b, 0)),
      );
    }
  }
});

test('there is no factor unless the matrix is positive definite and finite', () => {
  for (const off of [1, 2, NaN, Infinity])
    expect(
      cholesky(
        fromRows([
          [1, off],
          [off, 1],
        ]),
      ),
    ).toBeUndefined();
  expect(cholesky(fromRows([[Infinity]]))).toBeUndefined();
  expect(cholesky(withEigenvalues([...new Array(69).fill(1), -1e-6]))).toBeUndefined();
});

test('the determinant is the product of the eigenvalues', () => {
  expect(logDeterminant(cholesky(withEigenvalues([2, 3, 7])))).toBeCloseTo(Math.log(42), 13);
});

test('a large matrix is inverted in stretches, with a report between them', () => {
  // ρ^|i−j| has a tridiagonal inverse, and a determinant of (1 − ρ²)ⁿ⁻¹.
  const [n, rho, fractions] = [1101, 0.99, [0]];
  const a = fromFunction(n, n, (i, j) => rho ** Math.abs(i - j));
  const found = invertDefinite(a, (fraction) => fractions.push(fraction));
  const entry = (i, j) => (i !== j ? -rho * Number(Math.abs(i - j) === 1) : 1 + (i % (n - 1) ? rho ** 2 : 0));
  const exact = fromFunction(n, n, (i, j) => entry(i, j) / (1 - rho ** 2));
  expect(maxAbs(subtract(found.inverse, exact))).toBeLessThan(1e-9);
  expect(found.logDeterminant).toBeCloseTo((n - 1) * Math.log(1 - rho ** 2), 8);
  const steps = fractions.slice(1).map((fraction, i) => fraction - fractions[i]);
  expect(Math.min(...steps)).toBeGreaterThan(-1e-12);
  expect(Math.max(...steps)).toBeLessThan(0.1);
  expect(cholesky(a).data[n - 1]).toBe(0);
  a.data[n * n - 1] = 0.5;
  expect(invertDefinite(a)).toBeUndefined();
});

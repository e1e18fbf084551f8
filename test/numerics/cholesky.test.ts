import { expect, test } from 'vitest';
import {
  cholesky,
  choleskyInverse,
  choleskySolve,
  logDeterminant,
  solveLower,
} from '../../src/numerics/cholesky';
import { addDiagonal, column, columnMatrix, fromRows, identity, scale } from '../../src/numerics/matrix';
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

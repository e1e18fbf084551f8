import fc from 'fast-check';
import { expect, test } from 'vitest';
import { symmetricEigen, symmetricEigenvalues } from '../../src/numerics/eigen';
import {
  column,
  columnMatrix,
  diagonalMatrix,
  fromFunction,
  fromRows,
  identity,
  maxAbs,
  scale,
  scaleColumns,
  subtract,
  symmetrise,
  transpose,
  zeros,
} from '../../src/numerics/matrix';
import { apply } from '../../src/numerics/products';
import { tabulate } from '../../src/numerics/vectors';
import {
  AWKWARD_SIZES,
  expectSameMatrix,
  noiseMatrix,
  plainGram,
  plainMultiply,
  withEigenvalues,
} from '../support/plain-algebra';

function checkEigen(a) {
  const { values, vectors } = symmetricEigen(a);
  expect(values).toEqual(values.toSorted());
  expectSameMatrix(plainGram(vectors), identity(a.rows));
  // Backward error is bounded by the 2-norm, which can be n times the largest element.
  const residual = subtract(plainMultiply(scaleColumns(vectors, values), transpose(vectors)), a);
  expect(maxAbs(residual)).toBeLessThanOrEqual(1e-14 * maxAbs(columnMatrix(values)));
  expectSameMatrix(columnMatrix(symmetricEigenvalues(a)), columnMatrix(values));
  return values;
}

function banded(n, on, beside) {
  return fromFunction(n, n, (i, j) => (i === j ? on(i) : Math.abs(i - j) === 1 ? beside(Math.min(i, j)) : 0));
}

test.each(AWKWARD_SIZES)('decomposes a full matrix of size %i', (n) => {
  checkEigen(symmetrise(noiseMatrix(n, n)));
});

const N = 147;
const HARD = {
  zero: zeros(N),
  identity: identity(N),
  diagonal: diagonalMatrix(noiseMatrix(N, 1).data),
  ones: fromFunction(N, N, () => 1),
  'rank 5': plainGram(noiseMatrix(N, 5)),
  Gaussian: fromFunction(N, N, (i, j) => Math.exp(-(((i - j) / 9) ** 2))),
  circulant: fromFunction(N, N, (i, j) => Math.exp(40 * (Math.cos((2 * Math.PI * (i - j)) / N) - 1))),
  graded: fromFunction(N, N, (i, j) => 10 ** -(i + j) / (1 + Math.abs(i - j))),
  'glued Wilkinson': banded(
    N,
    (i) => Math.abs((i % 21) - 10),
    (i) => (i % 21 === 20 ? 1e-9 : 1),
  ),
};

test.each(Object.keys(HARD))('decomposes the %s matrix at any scale', (name) => {
  for (const unit of [1e-200, 1e-12, -1, 1e12, 1e200]) checkEigen(scale(HARD[name], unit));
});

test.each([0, 1e-15, 1e-13, 1e-8])('separates clusters with a spacing of %d', (gap) => {
  const values = tabulate(N, (i) => Math.floor(i / 50) + gap * i);
  expectSameMatrix(columnMatrix(checkEigen(withEigenvalues(values))), columnMatrix(values));
});

test('finds the known spectrum of the second difference', () => {
  const exact = tabulate(300, (i) => 2 - 2 * Math.cos((Math.PI * (i + 1)) / 301));
  expectSameMatrix(
    columnMatrix(
      checkEigen(
        banded(
          300,
          () => 2,
          () => -1,
        ),
      ),
    ),
    columnMatrix(exact),
    1e-14,
  );
});

test('decomposes tridiagonal matrices whose elements differ widely in size', () => {
  const element = fc
    .tuple(fc.integer({ min: -2, max: 2 }), fc.nat(18))
    .map(([digit, power]) => digit / 10 ** power);
  const band = fc.array(element, { minLength: 70, maxLength: 70 });
  fc.assert(
    fc.property(
      band,
      band,
      (d, e) =>
        void checkEigen(
          banded(
            70,
            (i) => d[i],
            (i) => e[i],
          ),
        ),
    ),
  );
});

test('refuses a matrix that is not finite or not square', () => {
  expect(() => symmetricEigen(fromRows([[NaN]]))).toThrow(/not finite/);
  expect(() => symmetricEigen(zeros(2, 3))).toThrow(/do not match/);
});

test('a large matrix is worked in stretches, with a report between them', () => {
  // The last stretch has one row. The eigenvalues of min(i, j) are known.
  const n = 1057;
  const a = fromFunction(n, n, (i, j) => Math.min(i, j) + 1);
  const seen = [];
  const { values, vectors } = symmetricEigen(a, (fraction) => void seen.push(fraction));
  expect(seen.length).toBeGreaterThan(20);
  expect(seen).toEqual(seen.toSorted((x, y) => x - y));
  for (const k of [0, 1, 500, n - 1]) {
    const [value, vector] = [values[n - 1 - k], column(vectors, n - 1 - k)];
    expect(4 * value * Math.sin(((2 * k + 1) * Math.PI) / (4 * n + 2)) ** 2).toBeCloseTo(1, 8);
    expect(Math.hypot(...apply(a, vector).map((x, i) => x / value - vector[i]))).toBeLessThan(1e-8);
  }
});

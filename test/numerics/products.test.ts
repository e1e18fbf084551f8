import fc from 'fast-check';
import { expect, test } from 'vitest';
import { workspace } from '../../src/numerics/kernels/workspace';
import { columnMatrix, transpose, zeros } from '../../src/numerics/matrix';
import {
  apply,
  applyTransposed,
  gram,
  multiply,
  multiplyTransposed,
  sandwich,
  transposedMultiply,
} from '../../src/numerics/products';
import {
  AWKWARD_SIZES,
  expectSameMatrix,
  noiseMatrix,
  plainGram,
  plainMultiply,
} from '../support/plain-algebra';

function checkProducts(m, k, n) {
  const [a, b, x] = [noiseMatrix(m, k), noiseMatrix(k, n, 2), noiseMatrix(k, 1, 3)];
  const expected = plainMultiply(a, b);
  expectSameMatrix(multiply(a, b), expected);
  expectSameMatrix(multiplyTransposed(a, transpose(b)), expected);
  expectSameMatrix(transposedMultiply(transpose(a), b), expected);
  expectSameMatrix(gram(a), plainGram(a));
  expectSameMatrix(transposedMultiply(b, b), plainGram(transpose(b)));
  expectSameMatrix(columnMatrix(apply(a, x.data)), plainMultiply(a, x));
  expectSameMatrix(columnMatrix(applyTransposed(transpose(a), x.data)), plainMultiply(a, x));
}

test('products match plain loops on awkward shapes', () => {
  const size = fc.constantFrom(...AWKWARD_SIZES);
  fc.assert(fc.property(size, size, size, checkProducts), { numRuns: 60 });
});

test.each([
  [1031, 3, 6],
  [7, 515, 261],
])('products cross the packed blocks at %i×%i×%i', checkProducts);

test('a sandwich is right and exactly symmetric', () => {
  const [a, b] = [noiseMatrix(13, 22), plainGram(noiseMatrix(22, 22))];
  expectSameMatrix(sandwich(a, b), plainMultiply(plainMultiply(a, b), transpose(a)));
  expect(sandwich(a, b)).toEqual(transpose(sandwich(a, b)));
});

test('one call leaves nothing behind for the next', () => {
  const a = noiseMatrix(9, 9);
  const poison = zeros(40);
  poison.data.fill(NaN);
  gram(poison);
  expectSameMatrix(multiply(a, a), plainMultiply(a, a));
});

test('mismatched and oversized matrices are refused', () => {
  expect(() => multiply(zeros(2, 3), zeros(2, 3))).toThrow(/3 and 2 do not match/);
  expect(() => multiply(zeros(30_000, 1), zeros(1, 30_000))).toThrow(/6.7 GB.*limit is 4 GB/);
});

test('addresses beyond 2 GB work', () => {
  const [kernels, , a] = workspace(2 ** 28, 4);
  a.set([4, 2, 2, 10]);
  kernels.cholesky(2, a.byteOffset);
  expect([...a]).toEqual([2, 0, 1, 3]);
});

// Textbook loops, as the check on the kernels.
import { expect } from 'vitest';
import { fromFunction, maxAbs, scaleColumns, subtract, transpose, zeros } from '../../src/numerics/matrix';

/** Either side of every tile, panel and block size. */
export const AWKWARD_SIZES = [0, 1, 2, 3, 4, 5, 7, 9, 16, 17, 24, 25, 26, 32, 33, 48, 49, 50, 67, 97, 131];

export function noiseMatrix(rows, cols, seed = 1) {
  let state = seed * 7919 + rows * 31 + cols + 1;
  return fromFunction(rows, cols, () => (state = (state * 48271) % 2147483647) / 2 ** 30 - 1);
}

export function plainMultiply(a, b) {
  return fromFunction(a.rows, b.cols, (i, j) => {
    let total = 0;
    for (let k = 0; k < a.cols; k++) total += a.data[i * a.cols + k] * b.data[k * b.cols + j];
    return total;
  });
}

export function plainGram(a) {
  return plainMultiply(a, transpose(a));
}

export function plainCholesky(a) {
  const n = a.rows;
  const l = zeros(n);
  for (let i = 0; i < n; i++)
    for (let j = 0; j <= i; j++) {
      let rest = a.data[i * n + j];
      for (let k = 0; k < j; k++) rest -= l.data[i * n + k] * l.data[j * n + k];
      l.data[i * n + j] = i === j ? Math.sqrt(rest) : rest / l.data[j * n + j];
    }
  return l;
}

/** A full matrix with the given eigenvalues, from the orthogonal sine transform. */
export function withEigenvalues(values) {
  const m = values.length + 1;
  const sine = (i, j) => Math.sqrt(2 / m) * Math.sin((Math.PI * (((i + 1) * (j + 1)) % (2 * m))) / m);
  const q = fromFunction(m - 1, m - 1, sine);
  return plainMultiply(scaleColumns(q, values), q);
}

/** The tolerance is relative to the largest expected element. */
export function expectSameMatrix(actual, expected, tolerance = 1e-13) {
  expect(maxAbs(subtract(actual, expected))).toBeLessThanOrEqual(tolerance * maxAbs(expected));
}

import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fromFunction, toRows } from '../../src/numerics/matrix';
import { nonNegativeLeastSquares } from '../../src/numerics/non-negative';
import { apply, applyTransposed, transposedMultiply } from '../../src/numerics/products';
import { createRandom } from '../../src/numerics/random';
import { solveSmall } from '../../src/numerics/small-system';
import { subtractVectors } from '../../src/numerics/vectors';
import { noiseMatrix } from '../support/plain-algebra';

test('the solution meets the conditions of a minimum, with repeated and empty columns too', () => {
  const property = fc.property(fc.nat(), fc.integer({ min: 1, max: 25 }), (seed, columns) => {
    const noise = noiseMatrix(15, columns, seed);
    const a = fromFunction(15, columns + 2, (i, j) =>
      j > columns ? 0 : noise.data[i * columns + (j % columns)],
    );
    const y = createRandom(seed).normals(15);
    const x = nonNegativeLeastSquares(transposedMultiply(a, a), applyTransposed(a, y));
    // No column can lower the misfit by growing, nor by shrinking if it is in use.
    applyTransposed(a, subtractVectors(y, apply(a, x))).forEach((slope, j) => {
      expect(x[j]).toBeGreaterThanOrEqual(0);
      expect(x[j] > 0 ? Math.abs(slope) : slope).toBeLessThan(1e-6);
    });
  });
  fc.assert(property);
});

test('a small system is solved, and a singular one is told', () => {
  const a = noiseMatrix(6, 3);
  const gram = transposedMultiply(a, a);
  const x = [...apply(gram, [1, -2, 3])];
  expect(solveSmall(toRows(gram), x)).toBe(true);
  expect(x).toEqual([1, -2, 3].map((value) => expect.closeTo(value, 10)));
  expect(
    solveSmall(
      [
        [1, 2],
        [2, 4],
      ],
      [1, 2],
    ),
  ).toBe(false);
});

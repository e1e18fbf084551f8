import { expect, test } from 'vitest';
import { fromFunction } from '../../../src/numerics/matrix';
import { noProgress } from '../../../src/numerics/progress';
import { diagonalOfProduct, multiplyInStripes } from '../../../src/science/network/algebra';
import { Covariances } from '../../../src/science/network/covariances';
import { optimalVariances } from '../../../src/science/network/local-errors';
import { searchSpacings, spacingsOf } from '../../../src/science/network/spacing';
import { expectSameMatrix, noiseMatrix, plainMultiply } from '../../support/plain-algebra';
import { expectNear, total, upTo } from '../../support/textbook';
import { somePlaces } from './dense';

const inPlane = (places) => [
  ...['x', 'y'].map((axis) => Float64Array.from(places, (p) => p[axis])),
  new Float64Array(places.length),
];

test('the search finds the best of all the spacings, wherever it lies, and tries fewer', () => {
  const spacings = spacingsOf(inPlane(somePlaces(400, { planar: true })));
  expect([spacings[0], spacings.at(-1).kept]).toEqual([{ distance: 0, kept: 400 }, 1]);
  for (const best of spacings.keys()) {
    const other = Math.max(0, best - 3);
    const attempt = (spacing) => {
      const i = spacings.indexOf(spacing);
      return {
        ...spacing,
        rms: 2 + Math.abs(i - best),
        best: { rms: 1 + Math.abs(i - other) * 0.9, atEnd: false },
      };
    };
    const tried = searchSpacings(spacings, attempt(spacings[0]), attempt, noProgress).map(
      ({ distance }) => distance,
    );
    expect(tried).toEqual(expect.arrayContaining([spacings[best].distance, spacings[other].distance]));
    if (best > 8) expect(tried.length).toBeLessThan(spacings.length);
  }
});

test('stripes join up to the whole', () => {
  const [a, x, b] = [noiseMatrix(1700, 3), noiseMatrix(3, 4), noiseMatrix(1700, 4, 2)];
  const whole = plainMultiply(a, x);
  expectSameMatrix(multiplyInStripes(a, x, noProgress), whole);
  const dots = fromFunction(1700, 1, (i) => total(upTo(4), (j) => whole.data[4 * i + j] * b.data[4 * i + j]));
  expectNear([...diagonalOfProduct(a, x, b, noProgress)], [...dots.data]);
});

test('past one stripe, each place of a far-flung network keeps its own optimal error', () => {
  // Pairs at one place, then single places: σ_b²σ_o²/(σ_o² + kσ_b²) for k observations.
  const places = upTo(820).map((i) => ({ x: 1000 * (i < 810 ? i >> 1 : i), y: 0 }));
  const actual = {
    background: [{ sigma: 2, correlation: { shape: 'gaussian', length: 5 } }],
    observations: [{ sigma: 1 }],
  };
  const variances = optimalVariances(new Covariances(inPlane(places)), actual, noProgress);
  expectNear(
    [...variances],
    upTo(820).map((i) => (i < 810 ? 4 / 9 : 4 / 5)),
  );
});

import { expect, test } from 'vitest';
import { createRandom } from '../../src/numerics/random';
import { seriesMean } from '../../src/science/series-interval';
import { average, expectNear, student975, upTo } from '../support/textbook';

/** Of 1000 autoregressions with a mean of 0 and a variance of 1. */
function record(length, r) {
  const random = createRandom(2);
  const found = upTo(1000).map(() => {
    let x = random.normal();
    return seriesMean(upTo(length).map(() => (x = r * x + Math.sqrt(1 - r * r) * random.normal())));
  });
  const spread = Math.sqrt(average(found, ({ value }) => value ** 2));
  return {
    covered: average(found, ({ interval: [low, high] }) => Number(low < 0 && high > 0)),
    width: average(found, ({ interval: [low, high] }) => high - low) / (2 * 1.96 * spread),
  };
}

test.each([
  [10, 0, 1.9],
  [10, 0.3, 2],
  [30, 0.6, 1.7],
  [60, 0, 1.15],
  [100, 0.9, 1.9],
])('%d terms with a correlation of %d are covered, and not too widely', (length, r, widest) => {
  const { covered, width } = record(length, r);
  expect(covered).toBeGreaterThan(0.9);
  expect(width).toBeLessThan(widest);
});

test('a series that alternates gets the interval of Student', () => {
  const half = student975(5) / Math.sqrt(5);
  expectNear(seriesMean([1, 3, 1, 3, 1, 3]).interval, [2 - half, 2 + half], 1e-4);
});

test('weights count, and one term gives no interval', () => {
  expect(seriesMean([1, 5], [3, 1]).value).toBe(2);
  expect(seriesMean([1])).toBeUndefined();
});

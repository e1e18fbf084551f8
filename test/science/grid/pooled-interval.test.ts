import { expect, test } from 'vitest';
import { createRandom } from '../../../src/numerics/random';
import { pool } from '../../../src/science/grid/cell-spread';
import { average, expectNear, student975, total, upTo } from '../../support/textbook';

test.each([5, 12])("for %d cells of one size, the interval is Student's for their mean, in logs", (n) => {
  const variances = upTo(n).map((k) => 2 + Math.sin(k));
  const mean = average(variances);
  const error = Math.sqrt(total(variances, (v) => (v - mean) ** 2) / (n - 1) / n);
  const half = (student975(n - 1) * error) / mean;
  const { interval } = pool(variances.map((v) => ({ squares: 7 * v, freedom: 7 })));
  expectNear(
    interval.map((end) => Math.log(end / mean)),
    [-half, half],
    3e-3,
  );
});

test('the interval holds the truth about 95% of the time, where cells differ in size and variance', () => {
  const random = createRandom(4);
  const cell = (k) => {
    const freedom = 1 + (k % 6);
    return { freedom, squares: (1 + 2 * random.uniform()) * total(random.normals(freedom), (z) => z * z) };
  };
  const share = average(upTo(1500), () => {
    const [low, high] = pool(upTo(40).map(cell)).interval;
    return Number(low < 2 && 2 < high);
  });
  expect(share).toBeGreaterThan(0.925);
  expect(share).toBeLessThan(0.97);
});

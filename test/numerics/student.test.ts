import { expect, test } from 'vitest';
import { studentQuantile } from '../../src/numerics/student';

// The usual printed table of critical values, to its three decimals.
test.each([
  [1, [3.078, 6.314, 12.706, 63.657]],
  [2, [1.886, 2.92, 4.303, 9.925]],
  [4, [1.533, 2.132, 2.776, 4.604]],
  [10, [1.372, 1.812, 2.228, 3.169]],
  [30, [1.31, 1.697, 2.042, 2.75]],
  [100, [1.29, 1.66, 1.984, 2.626]],
])('with %d degrees of freedom it gives the table of t, in both tails', (freedom, row) => {
  [0.9, 0.95, 0.975, 0.995].forEach((probability, i) => {
    expect(studentQuantile(probability, freedom)).toBeCloseTo(row[i], 3);
    expect(studentQuantile(1 - probability, freedom)).toBeCloseTo(-row[i], 3);
  });
});

test.each([1e7, 1e8, 1e10, Infinity])('with %d degrees of freedom it is the Gaussian', (freedom) => {
  expect(studentQuantile(0.975, freedom)).toBeCloseTo(1.959964, 5);
});

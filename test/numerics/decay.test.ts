import { expect, test } from 'vitest';
import { decayBetween } from '../../src/numerics/decay';

const along = (values) => [
  Float64Array.from(values),
  new Float64Array(values.length),
  new Float64Array(values.length),
];

test.each([
  [0, false, (s) => Math.exp(-s)],
  [1, false, (s) => (1 + s) * Math.exp(-s)],
  [0, true, (s) => Math.exp(-0.5 * (s * s))],
])('with slope %d and squared %s, it agrees with Math.exp to rounding', (slope, squared, f) => {
  const places = Array.from({ length: 2001 }, (_, i) => i ** 2 / (squared ? 170_000 : 13_400));
  const { data } = decayBetween({ length: 1, slope, squared }, along([0]), along(places));
  expect(Math.max(...places.map((s, i) => Math.abs(data[i] / f(s) - 1)))).toBeLessThan(5e-16);
});

test('a set with itself is symmetric, and points too far apart give 0', () => {
  const points = [
    [0, 3, 1e300],
    [0, 4, 0],
    [0, 12, 0],
  ].map((axis) => Float64Array.from(axis));
  const near = 2 * Math.exp(-1);
  const { data } = decayBetween({ length: 13, slope: 1, squared: false }, points, points);
  [1, near, 0, near, 1, 0, 0, 0, 1].forEach((value, i) => expect(data[i]).toBeCloseTo(value, 15));
});

import { expect, test } from 'vitest';
import { indices } from '../../../src/numerics/vectors';
import { splitVariance } from '../../../src/science/spatial/split';
import { SHAPES } from '../../support/assimilation-system';

const { soar } = SHAPES;
const RHO = {
  soar,
  gaussian: (r, L) => Math.exp(-0.5 * (r / L) ** 2),
  exponential: (r, L) => Math.exp(-r / L),
};

/** A variogram with next to no noise. */
function exact(halfSquareAt, variance, nearest = 2) {
  const distance = indices(28).map((k) => nearest * (400 / nearest) ** (k / 27));
  return {
    distance,
    halfSquare: distance.map(halfSquareAt),
    pairs: distance.map(() => 1e7),
    cycles: 1000,
    variance,
    mean: 0,
    replicates: [],
  };
}

const within = (value, share) => expect.toSatisfy((found) => Math.abs(found / value - 1) < share);

test.each(Object.keys(RHO).flatMap((long) => Object.keys(RHO).map((short) => [long, short])))(
  'a %s long scale and a %s short one are recovered',
  (long, short) => {
    const { best, fault } = splitVariance(exact((r) => 2 - 0.7 * RHO[short](r, 12) - RHO[long](r, 140), 2));
    expect(fault).toBeUndefined();
    expect(best).toMatchObject({
      white: within(0.3, 0.03),
      short: { shape: short, variance: within(0.7, 0.04), length: within(12, 0.05) },
      long: { shape: long, variance: within(1, 0.04), length: within(140, 0.05) },
    });
  },
);

test('one scale gets no second, and white noise none', () => {
  expect(splitVariance(exact((r) => 1.5 - soar(r, 80), 1.5)).best.short).toBeUndefined();
  expect(splitVariance(exact(() => 1.5, 1.5)).best).toMatchObject({
    white: within(1.5, 1e-9),
    long: undefined,
  });
});

test("scales that lie close are told apart by the system's own B", () => {
  const noisy = { ...exact((r) => 2 - 0.75 * soar(r, 35) - soar(r, 100), 2), cycles: 20 };
  noisy.pairs = noisy.distance.map((r) => 20 * r);
  expect(splitVariance(noisy).best.short?.variance).not.toEqual(within(0.75, 0.2));
  const { best } = splitVariance(noisy, { variance: 1, shape: 'soar', length: 100 });
  expect(best.short).toMatchObject({ variance: within(0.75, 0.05), length: within(35, 0.05) });
});

test.each([
  ['misses', exact((r) => 1 + 0.8 * Math.sin(r / 8), 1.8)],
  ['no-white', exact((r) => (1 - RHO.gaussian(r, 100)) ** 1.05, 1)],
  ['unresolved', exact((r) => 2 - 1.5 * soar(r, 30), 2, 60)],
])('a fit is unsound: %s', (fault, variogram) => {
  expect(splitVariance(variogram).fault).toBe(fault);
});

test('there is no fit of too few bins, or of rows that do not differ', () => {
  const few = exact((r) => r, 400);
  expect(splitVariance({ ...few, halfSquare: few.halfSquare.slice(0, 5) })).toBeUndefined();
  expect(splitVariance(exact(() => 0, 1))).toBeUndefined();
});

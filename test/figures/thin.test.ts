import fc from 'fast-check';
import { expect, test } from 'vitest';
import { MOST_POINTS, thinCurve } from '../../src/figures/thin';

test('a thinned curve keeps its ends and any spike, and is not thinned again', () => {
  fc.assert(
    fc.property(
      fc.integer({ min: 10, max: 300_000 }),
      fc.nat(),
      fc.constantFrom(-5, 5),
      (count, place, spike) => {
        const y = Float64Array.from({ length: count }, (_, i) => Math.sin(i));
        y[place % count] = spike;
        const thin = thinCurve((i) => i, y);
        expect(thin.x.length).toBeLessThanOrEqual(MOST_POINTS);
        expect([thin.x[0], thin.x.at(-1)]).toEqual([0, count - 1]);
        expect(thin.x[thin.y.indexOf(spike)]).toBe(place % count);
      },
    ),
  );
});

test('the first points all stay, for a log axis', () => {
  const { x } = thinCurve((i) => i, new Float64Array(2 ** 20));
  expect(x.slice(0, 30)).toEqual([...Array(30).keys()]);
});

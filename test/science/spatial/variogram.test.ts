import fc from 'fast-check';
import { expect, test } from 'vitest';
import { addSpatial, emptySpatial, mergeSpatial } from '../../../src/kinds/departures/compute/spatial-sums';
import { createRandom } from '../../../src/numerics/random';
import { indices } from '../../../src/numerics/vectors';
import { covariogram } from '../../../src/science/spatial/pairs';
import { variogramOf } from '../../../src/science/spatial/variogram';
import { whiteBound } from '../../../src/science/spatial/white-bound';
import { average } from '../../support/departures';

const PAIRING = { binWidth: 20, maxDistance: 256 };

/** Some rows share a position, and some lack a level or O−A. The mean is large. */
function cycleOf(seed, cycle, count, levelOf) {
  const random = createRandom(seed, String(cycle));
  const draw = (value) => Float64Array.from(indices(count), value);
  const [x, y] = [draw(() => 300 * random.uniform()), draw(() => 300 * random.uniform())];
  for (let i = 0; i < 10; i++) [x[i], y[i]] = [x[i + 10], y[i + 10]];
  const omb = draw(() => 1e6 + cycle + random.normal());
  const oma = draw((i) => (i % 7 ? random.normal() : NaN));
  return { geographic: false, cycle, x, y, omb, oma, level: draw((i) => (i % 11 ? levelOf(random) : NaN)) };
}

function everyPair(cycles, sameLevel) {
  return cycles.flatMap(({ x, y, omb, oma, level }) =>
    indices(x.length).flatMap((i) =>
      indices(i).flatMap((j) => {
        const r = Math.hypot(x[i] - x[j], y[i] - y[j]);
        const close = sameLevel === undefined || Math.abs(level[i] - level[j]) <= sameLevel + 1e-12;
        return close && r > 0 && r < PAIRING.maxDistance
          ? [{ r, b: [omb[i], omb[j]], a: [oma[i], oma[j]] }]
          : [];
      }),
    ),
  );
}

function sumsOf(cycles, sameLevel) {
  const pairing = { ...PAIRING, sameLevel };
  const whole = emptySpatial(pairing);
  for (const rows of cycles) {
    const part = emptySpatial(pairing);
    addSpatial(part, rows, pairing);
    mergeSpatial(whole, structuredClone(part));
  }
  return whole;
}

const halfSquare = (pairs) => average(pairs.map(({ b }) => (b[0] - b[1]) ** 2 / 2));

const LEVELS = {
  tenths: (random) => Math.floor(6 * random.uniform()) / 10,
  any: (random) => random.uniform(),
};

test('with any sameLevel, the covariances and the variogram match a loop over every pair', () => {
  const property = fc.property(
    fc.nat(),
    fc.constantFrom('tenths', 'any'),
    fc.constantFrom(undefined, 0, 0.1, 0.25, 5),
    (seed, levels, sameLevel) => {
      const cycles = indices(3).map((cycle) => cycleOf(seed, cycle, 70, LEVELS[levels]));
      const [sums, pairs] = [sumsOf(cycles, sameLevel), everyPair(cycles, sameLevel)];
      const all = cycles.flatMap(({ omb }) => [...omb]);
      const mean = average(all);
      const variance = average(all.map((value) => (value - mean) ** 2));

      const curve = covariogram(sums.omb, true);
      expect(curve.variance).toBeCloseTo(variance, 7);
      const inBin = (bin) => pairs.filter(({ r }) => Math.floor(r / PAIRING.binWidth) === bin);
      expect(curve.pairs).toEqual(
        indices(13)
          .map((bin) => inBin(bin).length)
          .filter(Boolean),
      );
      curve.bin.forEach((bin, k) =>
        expect(curve.covariance[k]).toBeCloseTo(
          average(inBin(bin).map(({ b }) => (b[0] - mean) * (b[1] - mean))),
          7,
        ),
      );
      const analysed = pairs.filter(({ a }) => !Number.isNaN(a[0] + a[1]));
      expect(sums.desroziers.bins.n.reduce((a, b) => a + b)).toBe(analysed.length);

      // Its bins follow one another, so their counts say which pairs are in each.
      const variogram = variogramOf(sums.variogram);
      const sorted = pairs.toSorted((a, b) => a.r - b.r);
      expect(variogram.variance).toBeCloseTo(variance, 7);
      variogram.pairs.forEach((count, bin) => {
        const own = sorted.splice(0, count);
        expect(variogram.distance[bin]).toBeCloseTo(average(own.map(({ r }) => r)), 8);
        expect(variogram.halfSquare[bin]).toBeCloseTo(halfSquare(own), 7);
      });
      expect(sorted.length).toBeLessThan(30);
      if (sameLevel === undefined)
        expect(variogram.atOnePlace).toBeCloseTo(
          halfSquare(cycles.flatMap(({ omb }) => indices(10).map((i) => ({ b: [omb[i], omb[i + 10]] })))),
          7,
        );
    },
  );
  fc.assert(property, { numRuns: 25 });
});

test('of many places, every near pair is taken and a fair sample of the far ones', () => {
  const cycles = [cycleOf(1, 0, 600, LEVELS.any)];
  cycles[0].omb = cycles[0].omb.map((value, i) => value + cycles[0].x[i] / 50);
  const [variogram, pairs] = [variogramOf(sumsOf(cycles).variogram), everyPair(cycles)];
  const near = pairs.filter(({ r }) => r < 20);
  expect(whiteBound(variogram, 20).variance).toBeCloseTo(halfSquare(near), 7);
  const far = pairs.filter(({ r }) => r >= 224);
  expect(variogram.pairs.at(-1) / far.length).toBeCloseTo(1 / 3, 1);
  expect(variogram.halfSquare.at(-1) / halfSquare(far)).toBeCloseTo(1, 0.7);
});

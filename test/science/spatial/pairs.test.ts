import fc from 'fast-check';
import { expect, test } from 'vitest';
import { createRandom } from '../../../src/numerics/random';
import { covariogram, sumPairs } from '../../../src/science/spatial/pairs';
import { indexPlaces } from '../../../src/science/spatial/places';

function haversine(x1, y1, x2, y2) {
  const half = Math.PI / 360;
  const s =
    Math.sin((y2 - y1) * half) ** 2 +
    Math.cos(2 * y1 * half) * Math.cos(2 * y2 * half) * Math.sin((x2 - x1) * half) ** 2;
  return 2 * 6371 * Math.asin(Math.sqrt(s));
}

const curve = (positions, a, b, binning) =>
  covariogram(sumPairs(indexPlaces(positions, binning.maxDistance), a, b, binning), true);

function everyPair({ geographic, x, y }, a, b, { binWidth, maxDistance }) {
  const rows = [...a.keys()].filter((i) => !Number.isNaN(a[i]));
  const [meanA, meanB] = [a, b].map((values) => rows.reduce((sum, i) => sum + values[i], 0) / rows.length);
  const bins = [];
  for (const i of rows) {
    for (const j of rows) {
      const r = geographic ? haversine(x[i], y[i], x[j], y[j]) : Math.hypot(x[i] - x[j], y[i] - y[j]);
      if (r === 0 || r >= maxDistance) continue;
      (bins[Math.floor(r / binWidth)] ??= []).push([r, (a[i] - meanA) * (b[j] - meanB)]);
    }
  }
  const mean = (bin, k) => bin.reduce((sum, pair) => sum + pair[k], 0) / bin.length;
  return bins.filter(Boolean).map((bin) => [bin.length / 2, mean(bin, 0), mean(bin, 1)]);
}

test('the series for the arc is exact to rounding', () => {
  for (let chord = 1e-9; chord < 2; chord *= 1.05) {
    const angle = 2 * Math.asin(chord / 2);
    const places = indexPlaces({ geographic: true, x: [0, (angle * 180) / Math.PI], y: [0, 0] }, 30_000);
    const { distance } = sumPairs(places, [1, 1], [1, 1], { binWidth: 30_000, maxDistance: 30_000 });
    expect(Math.abs(distance[0] / (6371 * angle) - 1)).toBeLessThan(2e-15);
  }
});

test('matches a loop over every pair, at the pole and the date line, with repeats, gaps and a large bias', () => {
  const spans = fc.constantFrom(3, 30, 180);
  const property = fc.property(
    fc.nat(),
    fc.boolean(),
    spans,
    fc.constantFrom(0.3, 1.3),
    (seed, geographic, span, share) => {
      const random = createRandom(seed);
      const draw = (value) => Array.from({ length: 70 }, value);
      const x = draw(() => 180 + span * (2 * random.uniform() - 1));
      const y = draw(() => 90 - span * random.uniform());
      for (let i = 0; i < 10; i++) [x[i], y[i]] = [x[i + 10], y[i + 10]];
      const b = draw(() => 1e5 + random.normal());
      const a = b.map((value, i) => (i % 7 ? value / 2 + random.normal() : NaN));
      const maxDistance = share * span * (geographic ? 111 : 1);
      const binning = { maxDistance, binWidth: maxDistance / 6.5 };
      const found = curve({ geographic, x, y }, a, b, binning);
      const expected = everyPair({ geographic, x, y }, a, b, binning);
      expect(found.pairs).toEqual(expected.map(([pairs]) => pairs));
      expected.forEach(([, distance, covariance], k) => {
        expect(found.distance[k]).toBeCloseTo(distance, 7);
        expect(found.covariance[k]).toBeCloseTo(covariance, 8);
      });
    },
  );
  fc.assert(property, { numRuns: 40 });
});

test.each([0.1, 1, 49, 100])('a pair on an edge is in the upper bin, with a spacing of %s', (step) => {
  const x = [0, 1, 2, 3, 4, 5].map((i) => i * step);
  const found = curve({ geographic: false, x, y: x.map(() => 0) }, x, x, {
    binWidth: step,
    maxDistance: 4 * step,
  });
  expect([found.bin, found.pairs]).toEqual([
    [1, 2, 3],
    [5, 4, 3],
  ]);
});

test('one place written in two ways is no pair', () => {
  const positions = { geographic: true, x: [180, -180, 10, 70, -120.1, 239.9], y: [0, 0, 90, 90, 40, 40] };
  expect(curve(positions, positions.x, positions.x, { binWidth: 10, maxDistance: 100 }).pairs).toEqual([]);
});

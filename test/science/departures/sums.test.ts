import fc from 'fast-check';
import { expect, test } from 'vitest';
import { createRandom } from '../../../src/numerics/random';
import { binSums, mergeBins } from '../../../src/science/departures/bins';
import { blocksOf } from '../../../src/science/departures/blocks';
import { costDiagnostics, costSums, desroziers } from '../../../src/science/departures/desroziers';
import { centred, meanProduct, mergeMoments, momentsOf, U, V } from '../../../src/science/departures/moments';
import { average } from '../../support/departures';

test.each([0, 1e7])('merged moments equal direct ones, with a bias of %d', (bias) => {
  const random = createRandom(3);
  const [x, y] = [random.normals(200), random.normals(200)];
  const [u, v] = [x.map((value) => value + bias), y.map((value, i) => value + x[i] - bias)];
  const merged = centred(
    mergeMoments(momentsOf(u.slice(0, 7), v.slice(0, 7)), momentsOf(u.slice(7), v.slice(7))),
  );
  const [du, dv] = [x, y.map((value, i) => value + x[i])].map((each) =>
    each.map((value) => value - average(each)),
  );
  expect(meanProduct(merged, U, V)).toBeCloseTo(average(du.map((d, i) => d * dv[i])), 8);
  expect(meanProduct(merged, [1, -1], V, U, V)).toBeCloseTo(
    average(du.map((d, i) => (d - dv[i]) * d * dv[i] ** 2)),
    7,
  );
});

test('the bins of two parts merge into exactly those of the whole', () => {
  const part = fc.array(fc.tuple(fc.double({ min: -1e6, max: 1e6, noNaN: true }), fc.integer()), {
    minLength: 1,
  });
  const bin = (points) =>
    binSums(
      [0, 1].map((k) => Float64Array.from(points, (point) => point[k])),
      16,
    );
  fc.assert(
    fc.property(part, part, (a, b) => {
      const [merged, whole] = [mergeBins(bin(a), bin(b)), bin([...a, ...b])];
      expect(merged.sums).toEqual(whole.sums);
      expect(average(whole.sums) * whole.sums.length).toBeCloseTo(a.length + b.length);
    }),
  );
});

test('intervals cover the truth when errors are shared within a cycle, but only by blocks', () => {
  const random = createRandom(5);
  const cycle = new Float64Array(60 * 30).map((_, i) => Math.floor(i / 30));
  const covered = [0, 0];
  for (let trial = 0; trial < 200; trial++) {
    const shared = random.normals(60);
    const b = cycle.map((k) => shared[k] + random.normal());
    const a = b.map((value) => value / 2);
    const moments = momentsOf(b, a);
    [blocksOf(cycle, [b, a], [3, -2], 64), undefined].forEach((blocks, i) => {
      const [low, high] = desroziers(centred(moments), { cycles: blocks }).varianceO.interval;
      if (low <= 1 && high >= 1) covered[i]++;
    });
  }
  expect(covered[0]).toBeGreaterThan(175);
  expect(covered[1]).toBeLessThan(130);
});

test('a scalar gain k has a DFS of pk', () => {
  // σb² = 1 and σo² = 3, so k = 1/4 and O−B has a variance of 4.
  const b = Float64Array.of(2, -2, 2, -2);
  const diagnose = (sigma) =>
    costDiagnostics(
      costSums(
        b,
        b.map((d) => 0.75 * d),
        b.map(() => sigma),
      ),
    );
  for (const [name, value] of Object.entries({ jo: 1.5, dfs: 1, dfsRescaled: 1, ivanov: 1 }))
    expect(diagnose(Math.sqrt(3))[name]).toBeCloseTo(value, 12);
  expect(diagnose(1)).toMatchObject({ dfsRescaled: 1, ivanov: 3 });
});

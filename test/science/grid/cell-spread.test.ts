import { expect, test } from 'vitest';
import { createRandom } from '../../../src/numerics/random';
import { pool, spreadLessOffsets } from '../../../src/science/grid/cell-spread';
import { sphereTiling } from '../../../src/science/grid/cell-tiling';

test('offsets vanish despite gaps, and unlinked stations cost their own freedom', () => {
  const [times, stations] = [
    [0, 0, 1, 1, 1, 2, 2, 3, 3],
    [0, 1, 0, 1, 2, 1, 2, 3, 4],
  ];
  const values = times.map((time, i) => 10 * time ** 2 + stations[i] ** 3);
  expect(spreadLessOffsets({ times, stations, values })).toEqual({
    squares: expect.closeTo(0, 8),
    freedom: 2,
  });
});

test('the interval holds the truth about 95 times in 100', () => {
  const { normal } = createRandom(1);
  const trials = Array.from({ length: 1000 }, () =>
    pool(Array.from({ length: 40 }, () => ({ squares: normal() ** 2 + normal() ** 2, freedom: 2 }))),
  );
  const held = trials.filter(({ interval }) => interval[0] < 1 && interval[1] > 1).length;
  expect(Math.abs(held - 950)).toBeLessThan(25);
});

test('cells on the sphere have about the area asked for, and span the date line', () => {
  const tiling = sphereTiling(2000);
  const { uniform } = createRandom(2);
  const areas = new Map();
  for (let i = 0; i < 2e5; i++) {
    const key = tiling.centre(720 * uniform() - 360, (Math.asin(2 * uniform() - 1) * 180) / Math.PI).join();
    areas.set(key, (areas.get(key) ?? 0) + (4 * Math.PI * 6371 ** 2) / 2e5);
  }
  for (const area of areas.values()) expect(Math.abs(area / 2000 ** 2 - 1)).toBeLessThan(0.12);
  expect(tiling.centre(179.9, 10)).toEqual(tiling.centre(-179.9, 10));
});

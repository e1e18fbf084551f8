import { expect, test } from 'vitest';
import { coastlines, longitudeWindow } from '../../src/figures/maps';

test.each([
  [[170, -170, NaN, 179], 170, 190],
  [[350, 10], -10, 10],
  [[240, 250], -120, -110],
  [[5], 5, 5],
  [Array.from({ length: 360 }, (_, i) => i), -180, 179],
])('finds the narrowest window (%#)', (longitudes, west, east) => {
  const window = longitudeWindow(longitudes);
  const unwrapped = longitudes.map(window.unwrap).filter(Number.isFinite);
  expect([window.west, window.east]).toEqual([west, east]);
  expect([Math.min(...unwrapped), Math.max(...unwrapped)]).toEqual([west, east]);
});

test.each([
  [-180, 180, -90, 90],
  [0, 360, -90, 90],
  [160, 200, 50, 75],
  [-125, -70, 45, 85],
])('outlines of %s…%s are few, and have no stray lines', async (west, east, south, north) => {
  const lines = await coastlines(west, east, south, north);
  const steps = lines.flatMap(({ x, y }) => x.slice(1).map((to, i) => [x[i], to, y[i + 1] - y[i]]));
  expect(steps.length).toBeGreaterThan(500);
  expect(steps.length).toBeLessThan(4000);
  expect(steps.filter(([from, to]) => Math.abs(to - from) > 30)).toEqual([]);
  expect(
    steps.filter(([from, to, rise]) => from === to && Math.abs(to) === 180 && Math.abs(rise) > 0.2),
  ).toEqual([]);
});

test('Hawaii lies at 204°E in a view past the date line', async () => {
  const lines = await coastlines(203, 206, 18, 21);
  expect(Math.max(...lines.flatMap(({ x }) => x))).toBeCloseTo(205.2, 1);
});

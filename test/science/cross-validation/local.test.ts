import { expect, test } from 'vitest';
import { noProgress } from '../../../src/numerics/progress';
import { batchOf } from '../../../src/science/cross-validation/local/batch';
import { cornersOf } from '../../../src/science/cross-validation/local/cells';
import { tilingOf } from '../../../src/science/cross-validation/local/tiles';
import { inSpace } from '../../../src/science/spatial/chords';
import { placesOf } from '../../support/large-network';
import { average, total, upTo } from '../../support/textbook';

const places = placesOf({ stations: 400, side: 1000, towns: 3 }).flatMap((place, i) =>
  i % 50 ? [place] : [place, place],
);
const [x, y] = ['x', 'y'].map((axis) => Float64Array.from(places, (place) => place[axis]));
const sites = Int32Array.from(places.keys());
const tiled = (omb) =>
  tilingOf(
    { geographic: false, stations: [], sites: { x, y, station: sites }, times: [{ time: 0, sites, omb }] },
    60,
    noProgress,
  );

test('each station is in one core, twins too, and each analysis has the stations that were asked for', () => {
  const { tiles } = tiled(x);
  expect(tiles.flatMap((tile) => [...tile.sites.subarray(0, tile.core)]).sort((a, b) => a - b)).toEqual([
    ...sites,
  ]);
  for (const tile of tiles) expect(new Set(tile.sites).size).toBe(60);
});

test('no station inside a buffer reaches an analysis through the mean of a cell', () => {
  const { tiles } = tiled(x);
  const leaks = (clearance) =>
    total(tiles, (tile) => {
      const core = [...tile.sites.subarray(0, tile.core)];
      const isNear = (site) => core.some((other) => Math.hypot(x[site] - x[other], y[site] - y[other]) < 150);
      const [epoch] = tiled(
        Float64Array.from(sites, (site) => Number(isNear(site) && !tile.sites.includes(site))),
      ).epochs;
      return total([...batchOf(epoch, { ...tile, pooled: true, clearance }).times[0].omb], (value) => value);
    });
  expect(leaks(0)).toBeGreaterThan(0);
  expect(leaks(150)).toBe(0);
});

test("a cell's four points have its members' mean of a quadratic, also on the sphere", () => {
  const vectors = inSpace({
    geographic: true,
    x: x.map((km) => 179.5 + km / 1000),
    y: y.map((km) => 60 + km / 1000),
  });
  const f = ([u, v, w], i) =>
    (u[i] - vectors[0][0] + 2 * (v[i] - vectors[1][0]) - (w[i] - vectors[2][0]) + 5) ** 2;
  const corners = cornersOf(vectors, [sites]);
  expect(
    average(corners, (corner) => f(corner, 0)) / average(upTo(sites.length), (i) => f(vectors, i)),
  ).toBeCloseTo(1, 3);
});

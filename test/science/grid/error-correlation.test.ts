import { expect, it } from 'vitest';
import { Blocks } from '../../../src/science/grid/blocks';
import { ErrorCorrelation, widestThinning } from '../../../src/science/grid/error-correlation';
import { Tile } from '../../../src/science/grid/tile';

it('gives the cosine of the lag for a travelling wave, whatever the bias', () => {
  const bias = Float64Array.from({ length: 24 }, (_, p) => p * p);
  const tile = new Tile(new Blocks({ rows: 1, columns: 24 }, 2));
  const sums = new ErrorCorrelation(tile.blocks);
  for (let t = 0; t < 12; t++) {
    const observed = bias.map((mean, p) => 5 + mean + Math.cos(((p + t) * Math.PI) / 6));
    sums.add(
      [
        sums.linesOf(
          tile,
          observed,
          bias.map(() => 5),
        ),
      ],
      [sums.linesOf(tile, bias)],
    );
  }
  const [curve, ...others] = sums.curves({ columns: 10, rows: 99 });
  expect(others).toEqual([]);
  expect(curve.distance.slice(0, 3)).toEqual([10, 20, 30]);
  curve.distance.forEach((km, i) =>
    expect(curve.correlation[i]).toBeCloseTo(Math.cos((km * Math.PI) / 60), 10),
  );
});

it('takes every third row and column across the seams of tiles, and still gives the cosines of a wave', () => {
  const blocks = new Blocks({ rows: 20, columns: 26 }, 2);
  const tiles = [
    [0, 1],
    [1, 2],
    [2, 7],
    [7, 10],
  ].map(([first, end]) => new Tile(blocks, { first, end }));
  const sums = new ErrorCorrelation(blocks, 3);
  for (let t = 0; t < 4; t++) {
    const linesOf = (tile) => {
      const wave = Float64Array.from({ length: tile.points }, (_, p) => {
        const [row, column] = [tile.firstRow + Math.floor(p / 26), p % 26];
        // Points on none of the lines would spoil it.
        return row % 3 && column % 3 ? 99 : Math.cos(0.3 * row + 0.5 * column + (t * Math.PI) / 2);
      });
      return sums.linesOf(tile, wave);
    };
    sums.add(tiles.map(linesOf));
  }
  const curves = sums.curves({ columns: 0.5, rows: 0.3 });
  expect(curves.map(({ distance }) => distance.length)).toEqual([13, 10]);
  for (const { distance, correlation } of curves)
    expect(correlation).toEqual(distance.map((phase) => expect.closeTo(Math.cos(phase), 10)));
});

it('thins by the direction that stays correlated longest, and not at all if one never falls', () => {
  const curve = (...correlation) => ({ distance: [10, 20], correlation });
  expect(widestThinning([curve(0.15, 0), curve(0.3, 0)])).toBeCloseTo(15, 12);
  expect(widestThinning([curve(0.15, 0), curve(0.9, 0.8)])).toBeUndefined();
  expect(widestThinning([])).toBeUndefined();
});

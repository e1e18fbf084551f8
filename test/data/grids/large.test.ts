import { expect, it } from 'vitest';
import { readSamples } from '../../../src/data/grids/slabs';
import { noProgress } from '../../../src/numerics/progress';
import { counting, fileOf, lineOf, open, variableOn } from '../../support/grid-files';

it('judges a large grid on some rows, and then masks and places any others', async () => {
  const [rows, columns] = [2050, 2048];
  const each = (values, at) => {
    for (let p = 0; p < values.length; p++) values[p] = at(Math.floor(p / columns), p % columns);
    return variableOn(['y', 'x'], values);
  };
  const sea = (j, i) => Number(i >= 100 + (j % 7));
  const grid = await open(
    fileOf(
      { y: rows, x: columns },
      {
        sst: each(new Int16Array(rows * columns), (j, i) => sea(j, i) * (j + 2 * i)),
        landmask: each(new Int8Array(rows * columns), (j, i) => 1 - sea(j, i)),
        lon: each(new Float32Array(rows * columns), (j, i) => i / 64 + j / 1024),
        lat: variableOn(['y'], counting(rows, 0, 1 / 32)),
      },
    ),
  );
  expect(lineOf(grid, 'Missing')).toMatch(/points in the 512 rows that were checked/);
  const taken = [0, 1, 1025, 2049];
  let read;
  await grid.each((values) => (read = [...values]), noProgress, { rows: taken });
  expect(read).toEqual(taken.flatMap((j) => counting(columns).map((i) => (sea(j, i) ? j + 2 * i : NaN))));
  expect(taken.map((j) => grid.placement.x(j, 64))).toEqual(taken.map((j) => 1 + j / 1024));
  expect(grid.bytes).toBe(4 * rows * (columns + 1));
});

it('unpacks a compressed chunk once for all the rows that are wanted of it', () => {
  const reads = [];
  const read = ({ start, count }) => {
    reads.push([start[0], count[0]]);
    return Float64Array.from(counting(2 * count[0], 2 * start[0]));
  };
  const window = {
    rows: [1, 4, 9, 10, 25],
    columns: [0, 1],
    outside: [[], [0, 1], [], [], []],
    packedRows: 10,
  };
  const [values] = readSamples({ rank: 2, read }, [[]], window);
  expect([...values]).toEqual([2, 3, NaN, 9, 18, 19, 20, 21, 50, 51]);
  expect(reads).toEqual([
    [1, 10],
    [25, 1],
  ]);
});

import { expect, it } from 'vitest';
import { cellError, withFewest } from '../../../src/science/grid/cell-error';
import { CellMoments } from '../../../src/science/grid/cell-spread';

/** A row of `table` is a time, and a column a station. */
function cellOf(table) {
  const reports = { times: [], stations: [], values: [] };
  const samples = table.map((row, time) => {
    const moments = new CellMoments();
    row.forEach((value, station) => {
      moments.add(value, [station, 0, 0]);
      reports.times.push(time);
      reports.stations.push(station);
      reports.values.push(value);
    });
    return moments;
  });
  return { samples, reports };
}

it('drops the times that hold too few observations', () => {
  expect(withFewest(cellOf([[9], [1, 2], [7], [3, 5]]), 2)).toEqual(
    cellOf([
      [1, 2],
      [3, 5],
    ]),
  );
});

it('takes station offsets and the instrument from the spread', () => {
  // The stations differ by 2, 4 and 6: a mean square of 56/3 and a variance of 4, of which each has half.
  const error = cellError(
    [
      cellOf([
        [0, 2],
        [10, 14],
        [-3, 3],
      ]),
    ],
    10,
    1,
  );
  expect(error.subgridRms ** 2).toBeCloseTo(28 / 3, 12);
  expect(error.representationVariance).toBeCloseTo(2 - 1, 12);
  expect(error.stationOffsetRms ** 2).toBeCloseTo(28 / 3 - 2, 12);
  expect(error).toMatchObject({ count: 6, samples: 3, degreesOfFreedom: 2 });
});

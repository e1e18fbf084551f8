import { expect, test } from 'vitest';
import { writeNetcdf4 } from '../../../src/data/netcdf/write';
import { readSpelledOut } from '../../support/read-observations';

const on = (dimensions, values) => ({ dimensions, data: Float64Array.from(values) });
const [OBSERVED, MODEL] = [
  [11, 12, 13, 21, 22, 23],
  [10, 10, 10, 17, 17, 17],
];
/** The same two rows of three, stored with the rows' dimension second. */
const turned = ([row, column], values) =>
  on(
    [column, row],
    [0, 3, 1, 4, 2, 5].map((i) => values[i]),
  );
const STORAGE = [
  ['both', turned, turned],
  ['the model', on, turned],
  ['the observation', turned, on],
];

test.each(STORAGE)('IODA is read by location when %s is stored by channel', async (_, observed, model) => {
  const sides = ['Location', 'Channel'];
  const variables = {
    Channel: on(['Channel'], [5, 7, 9]),
    'MetaData/latitude': on(['Location'], [10, 20]),
    'ObsValue/brightnessTemperature': observed(sides, OBSERVED),
    'hofx/brightnessTemperature': model(sides, MODEL),
  };
  const file = writeNetcdf4({ dimensions: { Location: 2, Channel: 3 }, variables });
  const { numbers, labels } = await readSpelledOut({ 'a.nc': file });
  expect(numbers).toMatchObject({ omb: [1, 2, 3, 4, 5, 6], latitude: [10, 10, 10, 20, 20, 20] });
  expect(labels.channel).toEqual([5, 7, 9, 5, 7, 9]);
});

test.each(STORAGE)('NEMO is read by report when %s is stored by level', async (_, observed, model) => {
  const sides = ['N_OBS', 'N_LEVELS'];
  const variables = {
    DEPTH: turned(sides, [1, 2, 3, 1.5, 2.5, 3.5]),
    POTM_OBS: observed(sides, OBSERVED),
    POTM_Hx: model(sides, MODEL),
    POTM_QC: on(['N_OBS'], [1, 4]),
  };
  const file = writeNetcdf4({ dimensions: { N_OBS: 2, N_LEVELS: 3 }, variables });
  const { numbers, status } = await readSpelledOut({ 'a.nc': file });
  expect(numbers).toMatchObject({ omb: [1, 2, 3, 4, 5, 6], level: [1, 2, 3, 1.5, 2.5, 3.5] });
  expect(status).toEqual(['used', 'used', 'used', 'rejected', 'rejected', 'rejected']);
});

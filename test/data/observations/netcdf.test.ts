import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { FileAccess } from '../../../src/data/file-access';
import { Status } from '../../../src/data/observations/observations';
import { readObservations } from '../../../src/data/observations/read';
import { classicFile, columnsFile } from '../../support/netcdf';
import { scratchFolder } from '../../support/scratch';
import { textsOf } from '../../support/warnings';

const { used, passive, rejected, missing, hugeError } = Status;
const CYCLE = { date_time: 2024031812 };

async function readAll(folder, pattern, options = {}) {
  const context = { access: new FileAccess({ folder }), progress: () => undefined };
  const files = await context.access.find([pattern]);
  return Promise.all(files.map((file) => readObservations(file, options, context)));
}
const read = async (files, options) =>
  (await readAll(scratchFolder(files), Object.keys(files)[0], options))[0];
const labelsOf = ({ labels }, role) => [...labels[role].codes].map((code) => labels[role].names[code]);

describe('GSI', () => {
  const wind = (changes = {}) =>
    columnsFile(
      { nobs: 5 },
      {
        Station_ID: ['A', 'B', 'C', 'D', 'E'],
        Time: [-0.5, 0, 0, 0, 0],
        Analysis_Use_Flag: [1, 1, -1, -1, 1],
        Errinv_Final: [0.5, 1e-9, 1, 0, 1],
        u_Obs_Minus_Forecast_adjusted: [1, 2, 3, 4, 5],
        v_Obs_Minus_Forecast_adjusted: [-1, -2, -3, -4, -9.99e9],
        ...changes,
      },
      CYCLE,
    );

  test('a wind file gives u and v, with O−A where a gzipped partner used the row', async () => {
    const analysis = await wind({
      u_Obs_Minus_Forecast_adjusted: [0.5, 1, 1, 1, 1],
      Analysis_Use_Flag: [1, 1, 1, 1, -1],
    });
    const rows = await read({ 'uv_ges.nc4': await wind(), 'uv_anl.nc4.gz': gzipSync(analysis) });
    const first = [used, hugeError, passive, rejected];
    expect([...rows.status]).toEqual([...first, used, ...first, missing]);
    expect(labelsOf(rows, 'variable').join('')).toBe('uuuuuvvvvv');
    expect([...rows.numbers.oma.slice(0, 6)]).toEqual([0.5, NaN, NaN, NaN, NaN, -1]);
    expect([rows.numbers.sigmaO[5], rows.numbers.time[5]]).toEqual([2, Date.UTC(2024, 2, 18, 11, 30)]);
  });

  test('a glob counts a pair once and passes an empty cycle; the analysis alone is refused', async () => {
    const empty = await columnsFile({ nobs: 0 }, {}, CYCLE);
    const folder = scratchFolder({ 'a_ges.nc': await wind(), 'a_anl.nc': await wind(), 'b_ges.nc': empty });
    expect((await readAll(folder, '*.nc')).map(({ count }) => count)).toEqual([0, 10, 0]);
    await expect(readAll(folder, 'a_anl.nc')).rejects.toThrow(/holds O−A, and no O−B/);
  });

  test('a partner with other rows is refused, and a missing one is a warning', async () => {
    const other = await wind({ Station_ID: ['A', 'C', 'B', 'D', 'E'] });
    await expect(read({ 'a_ges.nc': await wind(), 'a_anl.nc': other })).rejects.toThrow(/row 2, Station_ID/);
    expect(textsOf(await read({ 'a_ges.nc': await wind() }))).toEqual([expect.stringContaining('a_anl.nc')]);
  });

  test('radiances get their channel numbers and spots', async () => {
    const columns = {
      sensor_chan: [7, 9],
      use_flag: [1, -1],
      Channel_Index: [1, 2, 1, 2],
      QC_Flag: [0, 0, 3, -3],
      Inverse_Observation_Error: [4, 4, 0, 0],
      Obs_Minus_Forecast_adjusted: [1, 2, 3, 4],
    };
    const rows = await read({ 'a_ges.nc': await columnsFile({ nobs: 4, nchans: 2 }, columns, CYCLE) });
    expect([...rows.status]).toEqual([used, passive, rejected, rejected]);
    expect(labelsOf(rows, 'channel')).toEqual([7, 9, 7, 9]);
    expect(labelsOf(rows, 'profile')).toEqual([0, 0, 1, 1]);
  });
});

describe('IODA', () => {
  test('the first loop gives O−B and the last O−A, by channel', async () => {
    const table = (a, b, c) => [
      [a, b],
      [c, a],
      [a, a],
    ];
    const units = 'minutes since 2020-01-01T00:00:00Z';
    const columns = {
      Channel: [4, 6],
      'MetaData/dateTime': { dimensions: ['Location'], data: Int32Array.of(0, 1, 2), attributes: { units } },
      'ObsValue/tb': table(10, 10, 10),
      'hofx0/tb': table(8, 8, 8),
      'hofx2/tb': table(0, 0, 0),
      'hofx10/tb': table(9, 9, 9),
      'EffectiveQC0/tb': [
        [0, 1],
        [0, 12],
        [0, 0],
      ],
      'EffectiveQC10/tb': [
        [0, 0],
        [0, 0],
        [0, 19],
      ],
      'EffectiveError0/tb': table(1, 1, 1e9),
    };
    const rows = await read({ 'a.nc': await columnsFile({ Location: 3, Channel: 2 }, columns) });
    expect([...rows.status]).toEqual([used, passive, hugeError, rejected, used, used]);
    expect([...rows.numbers.omb]).toEqual([2, 2, 2, 2, 2, 2]);
    expect([...rows.numbers.oma]).toEqual([1, NaN, NaN, NaN, 1, NaN]);
    expect(labelsOf(rows, 'channel')).toEqual([4, 6, 4, 6, 4, 6]);
    expect(rows.numbers.time[3]).toBe(Date.UTC(2020, 0, 1, 0, 1));
  });

  test('the first layout is read, with undeclared, suspect and listed missing values', async () => {
    const columns = {
      'datetime@MetaData': Array(4).fill('2018-04-15T00:00:00Z'),
      'brightness_temperature_7@ObsValue': [251, 1e11, -3.4e38, -9999],
      'brightness_temperature_7@hofx': [250, 250, 250, 250],
      'brightness_temperature_7@EffectiveQC': [0, 0, 0, 0],
    };
    const files = { 'a.nc': await columnsFile({ nlocs: 4 }, columns) };
    const rows = await read(files);
    expect(textsOf(rows)).toEqual([expect.stringContaining('"missing": [-9999]')]);
    expect([labelsOf(rows, 'channel')[0], rows.numbers.time[0]]).toEqual([7, Date.UTC(2018, 3, 15)]);
    expect([...(await read(files, { missing: [-9999] })).status]).toEqual([used, missing, missing, missing]);
  });

  test('a file without locations is empty, and one without model values is refused', async () => {
    expect((await read({ 'a.nc': await columnsFile({ Location: 0 }, {}) })).count).toBe(0);
    const input = await columnsFile({ Location: 1 }, { 'ObsValue/t': [1] });
    await expect(read({ 'a.nc': input })).rejects.toThrow(/no model values/);
  });
});

test('NEMO needs both the profile and the level to pass', async () => {
  const levels = (...values) => ({ dimensions: ['N_OBS', 'N_LEVELS'], data: Float32Array.from(values) });
  const variables = {
    JULD: { dimensions: ['N_OBS'], data: Float64Array.of(1.5, 2) },
    STATION_TYPE: { dimensions: ['N_OBS', 'N_LEVELS'], data: Buffer.from(' 34831') },
    POTM_OBS: levels(5, 5, 99999, 5, 5, 5),
    POTM_Hx: levels(4, 4, 4, 4, 4, 4),
    POTM_QC: { dimensions: ['N_OBS'], data: Int32Array.of(2, 4) },
    POTM_LEVEL_QC: levels(1, 4, 1, 1, 1, 1),
  };
  const rows = await read({ 'a.nc': classicFile({ dimensions: { N_OBS: 2, N_LEVELS: 3 }, variables }) });
  expect([...rows.status]).toEqual([used, rejected, missing, rejected, rejected, rejected]);
  expect([rows.numbers.omb[0], rows.numbers.time[2]]).toEqual([1, Date.UTC(1950, 0, 2, 12)]);
  expect(labelsOf(rows, 'type')).toEqual([34, 34, 34, 831, 831, 831]);
});

test('any other NetCDF file is told what was looked for', async () => {
  const grid = await columnsFile({ x: 1 }, { t2m: [1] });
  await expect(read({ 'a.nc': grid })).rejects.toThrow(/Obs_Minus_Forecast_adjusted.*SST_Hx.*ObsValue/);
});

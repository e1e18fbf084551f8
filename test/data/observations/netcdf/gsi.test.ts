import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { GSI_CYCLE, gsiConventional, gsiRadiance } from '../../../support/gsi-file';
import { columnsFile } from '../../../support/netcdf';
import { readMatching, readSpelledOut } from '../../../support/read-observations';
import { scratchFolder } from '../../../support/scratch';
import { rowsUnder } from '../../../support/tables';
import { textsOf } from '../../../support/warnings';

const _ = undefined;
const GSI = { format: 'GSI diagnostics', times: 'dates', cycle: 'file', localProfiles: true, warnings: [] };
const PRESSURE = { label: 'Pressure', unit: 'hPa', downward: true };

const TEMPERATURES = rowsUnder(
  'station type latitude longitude hectopascals hours observation background analysis sigmaO assimilated later',
  ['72469', 120, 39.75, 255.25, 850, -0.5, 281.5, 280, 281, 2, true, { hectopascals: 849, sigmaO: 4 }],
  ['KDEN', 187, -12.5, 31, 700, 1.25, 270, 272.25, 270.75, 0.5, true],
  ['SHIP', 180, 61, 349.5, 1002, 2.75, 275, 274.25, 274.875, 4, true, { assimilated: false }],
  ['AC1', 133, 5.25, 100, 250, -3, 228, 231, 229, 0.25, false],
  ['AC2', 131, -48, 170.5, 300, 0.25, 240, 231.5, 232, Infinity, false],
  ['AC3', 130, 22, 78, 400, -1.75, 251, 250.75, 250.5, 1e9, true],
  ['AC4', 135, 8, 12, -9.99e9, 2, 1e11, 260, 261, 8, true],
).map((row) => ({ ...row, variable: 't' }));

describe('a conventional file', () => {
  const expected = {
    ...GSI,
    count: 7,
    status: ['used', 'used', 'used', 'passive', 'rejected', 'hugeError', 'missing'],
    numbers: {
      observation: [281.5, 270, 275, 228, 240, 251, NaN],
      omb: [1.5, -2.25, 0.75, -3, 8.5, 0.25, NaN],
      oma: [0.5, -0.75, NaN, -1, 8, NaN, NaN],
      sigmaO: [2, 0.5, 4, 0.25, NaN, NaN, 8],
      latitude: [39.75, -12.5, 61, 5.25, -48, 22, 8],
      longitude: [255.25, 31, 349.5, 100, 170.5, 78, 12],
      level: [850, 700, 1002, 250, 300, 400, NaN],
      time: ['11:30', '13:15', '14:45', '09:00', '12:15', '10:15', '14:00'].map((t) => `2024-03-18T${t}Z`),
    },
    labels: {
      variable: Array(7).fill('t'),
      type: [120, 187, 180, 133, 131, 130, 135],
      station: ['72469', 'KDEN', 'SHIP', 'AC1', 'AC2', 'AC3', 'AC4'],
      qc: [1, 1, 1, -1, -1, 1, 1],
    },
    level: PRESSURE,
    unit: 'K',
  };
  const guess = (changes) => gsiConventional(TEMPERATURES, 'ges', changes);
  const analysis = (changes) => gsiConventional(TEMPERATURES, 'anl', changes);

  test('gives every role, and takes only O−A from its partner', async () => {
    expect(await readSpelledOut({ 't_ges.nc4': guess(), 't_anl.nc4': analysis() })).toEqual(expected);
  });

  test.each([
    ['t_ges.nc4', 'no-analysis-file'],
    ['t.nc4', 'unknown-outer-loop'],
  ])('alone as %s has no O−A, and says why', async (name, code) => {
    const numbers = { ...expected.numbers, oma: _ };
    expect(await readSpelledOut({ [name]: guess() })).toEqual({ ...expected, numbers, warnings: [code] });
  });

  test('names the partner that it lacks', async () => {
    const [rows] = await readMatching(scratchFolder({ 'a_ges.nc': await guess() }), 'a_ges.nc');
    expect(textsOf(rows)).toEqual([expect.stringContaining('a_anl.nc')]);
  });

  test.each([
    ['Station_ID', 'station', 'KBOU'],
    ['Observation_Type', 'type', 181],
    ['Latitude', 'latitude', -12.49],
    ['Longitude', 'longitude', 31.01],
  ])('refuses a partner with another %s', async (name, key, value) => {
    const other = analysis({ [name]: TEMPERATURES.map((row, i) => (i === 1 ? value : row[key])) });
    await expect(readSpelledOut({ 'a_ges.nc': guess(), 'a_anl.nc': other })).rejects.toThrow(
      `row 2, ${name}`,
    );
  });

  test('refuses the partner of another cycle', async () => {
    const other = gsiConventional(TEMPERATURES, 'anl', {}, { date_time: 2024031818 });
    await expect(readSpelledOut({ 'a_ges.nc': guess(), 'a_anl.nc': other })).rejects.toThrow(
      'its date_time is 2024031818 against 2024031812',
    );
  });

  test('keeps O−A where the analysis still passes the row, however little weight it gave', async () => {
    const rows = [{ ...TEMPERATURES[0], later: { sigmaO: 1e9 } }];
    const files = { 'a_ges.nc': gsiConventional(rows, 'ges'), 'a_anl.nc': gsiConventional(rows, 'anl') };
    expect((await readSpelledOut(files)).numbers.oma).toEqual([0.5]);
  });

  test.each([
    ['sst', 'K'],
    ['spd', 'm/s'],
  ])('of the class %s is in %s', async (variable, unit) => {
    const file = gsiConventional([{ ...TEMPERATURES[0], variable }], 'ges');
    expect((await readSpelledOut({ 'a_ges.nc': file })).unit).toBe(unit);
  });

  test('in a glob counts once with its partner, beside an empty cycle; the analysis alone is refused', async () => {
    const empty = await columnsFile({ nobs: 0 }, {}, GSI_CYCLE);
    const folder = scratchFolder({
      'a_ges.nc': await guess(),
      'a_anl.nc': await analysis(),
      'b_ges.nc': empty,
    });
    expect((await readMatching(folder, '*.nc')).map(({ count }) => count)).toEqual([0, 7, 0]);
    await expect(readMatching(folder, 'a_anl.nc')).rejects.toThrow(/holds O−A, and no O−B/);
  });
});

test('a wind file gives every role for u and then for v, with a gzipped partner', async () => {
  const wind = (observation, background, analysis) => ({ observation, background, analysis });
  const truth = rowsUnder(
    'station type latitude longitude hectopascals hours u v sigmaO assimilated',
    ['A', 220, 10.5, 200, 500, -1, wind(12, 10.5, 11.75), wind(-3, -0.5, -2), 2, true],
    ['B', 245, -33, 18.25, 925, 0.75, wind(-7, -6.25, -6.5), wind(-9.99e9, 4, 5), 4, true],
    ['C', 290, 71, 303, 150, 2.5, wind(30, 26, 27), wind(9, 14, 13), 0.5, false],
  ).map((row) => ({ ...row, variable: 'uv' }));
  const twice = (...values) => [...values, ...values];
  const files = {
    'uv_ges.nc4': await gsiConventional(truth, 'ges'),
    'uv_anl.nc4.gz': gzipSync(await gsiConventional(truth, 'anl')),
  };
  expect(await readSpelledOut(files)).toEqual({
    ...GSI,
    count: 6,
    status: ['used', 'used', 'passive', 'used', 'missing', 'passive'],
    numbers: {
      observation: [12, -7, 30, -3, NaN, 9],
      omb: [1.5, -0.75, 4, -2.5, NaN, -5],
      oma: [0.25, -0.5, 3, -1, NaN, -4],
      sigmaO: twice(2, 4, 0.5),
      latitude: twice(10.5, -33, 71),
      longitude: twice(200, 18.25, 303),
      level: twice(500, 925, 150),
      time: twice('2024-03-18T11:00Z', '2024-03-18T12:45Z', '2024-03-18T14:30Z'),
    },
    labels: {
      variable: ['u', 'u', 'u', 'v', 'v', 'v'],
      type: twice(220, 245, 290),
      station: twice('A', 'B', 'C'),
      profile: twice(0, 1, 2),
      qc: twice(1, 1, -1),
    },
    level: PRESSURE,
    unit: 'm/s',
  });
});

test('a radiance file gives every role, with channel numbers and spots', async () => {
  const truth = {
    sensor: 'amsua_n19',
    channels: rowsUnder('number useFlag', [5, 1], [7, 0], [9, -1], [14, 4]),
    // The second spot starts where the channels start again, and the third where the place changes.
    rows: rowsUnder(
      'channel latitude longitude hours observation background analysis sigmaO qc later',
      [5, -20.5, 140, -2.5, 250, 249.5, 249.875, 0.25, 0],
      [7, -20.5, 140, -2.5, 230, 231.25, 231, 0.5, 0],
      [9, -20.5, 140, -2.5, 212, 210, 210.5, 1, 0],
      [14, -20.5, 140, -2.5, 245, 248, 246.5, 2, 0],
      [5, -20.5, 140, -2.25, 255, 248, 249, Infinity, 3],
      [9, -20.5, 140, -2.25, 214, 220, 219, Infinity, -7],
      [14, 63, 7.75, 1.5, 241, 240.25, 240.5, 4, 0, { qc: 3, sigmaO: Infinity }],
    ),
  };
  const files = { 'a_ges.nc': await gsiRadiance(truth, 'ges'), 'a_anl.nc': await gsiRadiance(truth, 'anl') };
  expect(await readSpelledOut(files)).toEqual({
    ...GSI,
    count: 7,
    status: ['used', 'passive', 'passive', 'used', 'rejected', 'rejected', 'used'],
    numbers: {
      observation: [250, 230, 212, 245, 255, 214, 241],
      omb: [0.5, -1.25, 2, -3, 7, -6, 0.75],
      oma: [0.125, -1, 1.5, -1.5, 6, -5, NaN],
      sigmaO: [0.25, 0.5, 1, 2, NaN, NaN, 4],
      latitude: [...Array(6).fill(-20.5), 63],
      longitude: [...Array(6).fill(140), 7.75],
      time: ['09:30', '09:30', '09:30', '09:30', '09:45', '09:45', '13:30'].map((t) => `2024-03-18T${t}Z`),
    },
    labels: {
      variable: Array(7).fill('rad'),
      type: Array(7).fill('amsua_n19'),
      channel: [5, 7, 9, 14, 5, 9, 14],
      profile: [0, 0, 0, 0, 1, 1, 2],
      qc: [0, 0, 0, 0, 3, -7, 0],
    },
    unit: 'K',
  });
});

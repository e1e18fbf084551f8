import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { GSI_CYCLE, gsiAerosol, gsiConventional, gsiOzone, gsiRadiance } from '../../../support/gsi-file';
import { columnsFile } from '../../../support/netcdf';
import { readMatching, readSpelledOut } from '../../../support/read-observations';
import { scratchFolder } from '../../../support/scratch';
import { rowsUnder } from '../../../support/tables';
import { textsOf } from '../../../support/warnings';

const _ = undefined;
const GSI = {
  format: 'GSI diagnostics',
  times: 'dates',
  cycle: 'file',
  localProfiles: true,
  warnings: [],
  analysisTime: Date.UTC(2024, 2, 18, 12),
};
const PRESSURE = { label: 'Pressure', unit: 'hPa', downward: true };
const OMB = 'Obs_Minus_Forecast_adjusted';
const FLAG_RULE = 'Analysis_Use_Flag is 1, and the final error is below 1e6.';

/** `others` has the source of each further role. */
const originsIn = (unit, { omb = OMB, observation = 'Observation', sigmaO, level, ...others }) => ({
  omb: { source: omb, unit },
  oma: { source: omb.replace(/adjusted/g, 'adjusted, in the _anl file'), unit },
  observation: { source: observation, unit },
  sigmaO: { source: sigmaO, unit },
  latitude: { source: 'Latitude', unit: 'degrees' },
  longitude: { source: 'Longitude', unit: 'degrees' },
  level,
  ...Object.fromEntries(Object.entries(others).map(([role, source]) => [role, { source }])),
});
const REPORT_SOURCES = {
  sigmaO: '1 / Errinv_Final',
  level: { source: 'Pressure', unit: 'hPa' },
  time: 'date_time + Time',
  variable: 'Observation_Class',
  type: 'Observation_Type',
  station: 'Station_ID',
  profile: 'the soundings of each Station_ID',
  qc: 'Analysis_Use_Flag',
};
const CHANNEL_SOURCES = {
  type: 'Satellite_Sensor',
  instrument: 'Satellite_Sensor',
  channel: 'sensor_chan',
  profile: 'the channels of one spot',
  qc: 'QC_Flag',
};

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
      profile: [0, _, _, _, _, _, _],
      qc: [1, 1, 1, -1, -1, 1, 1],
    },
    origins: originsIn('K', REPORT_SOURCES),
    usedRule: FLAG_RULE,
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
    expect(await readSpelledOut({ [name]: guess() })).toEqual({
      ...expected,
      numbers,
      origins: { ...expected.origins, oma: _ },
      warnings: [code],
    });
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
    ['q', 'kg/kg'],
    ['ps', 'hPa'],
    ['pmsl', 'kPa'],
    ['pw', 'kg/m²'],
    ['rw', 'm/s'],
    ['dbz', 'dBZ'],
    ['pm2_5', 'µg/m³'],
    ['unheard', _],
  ])('of the class %s is in %s', async (variable, unit) => {
    const file = gsiConventional([{ ...TEMPERATURES[0], variable }], 'ges');
    expect((await readSpelledOut({ 'a_ges.nc': file })).unit).toBe(unit);
  });

  const pair = (options, rows = TEMPERATURES.slice(0, 2), changes = {}) =>
    readSpelledOut(
      {
        'a_ges.nc': gsiConventional(rows, 'ges', changes),
        'a_anl.nc': gsiConventional(rows, 'anl', changes),
      },
      options,
    );

  test('leaves out pseudo-observations before pairing, from extra too', async () => {
    const pseudo = { ...TEMPERATURES[0], subtype: -1, observation: 300 };
    const rows = [pseudo, TEMPERATURES[0], pseudo, ...TEMPERATURES.slice(1)];
    const files = { 'a_ges.nc': gsiConventional(rows, 'ges'), 'a_anl.nc': analysis() };
    expect(await readSpelledOut(files, { extra: { height: 'Height' } })).toEqual({
      ...expected,
      extra: { height: [1401, 1403, 1404, 1405, 1406, 1407, 1408] },
      origins: { ...expected.origins, height: { source: 'Height' } },
      warnings: ['pseudo-observations'],
    });
  });

  test('takes O−A from the variable that is named for O−B, or from its own', async () => {
    const name = 'Obs_Minus_Forecast_unadjusted';
    const both = await pair({ columns: { omb: name } });
    expect(both.numbers).toMatchObject({ omb: [1.875, -1.875], oma: [0.875, -0.375] });
    expect((await pair({ columns: { oma: name } })).numbers).toMatchObject({
      omb: [1.5, -2.25],
      oma: [0.875, -0.375],
    });
  });

  test('inverts an inverse error that is named as sigmaO', async () => {
    const found = await pair({ columns: { sigmaO: 'Errinv_Input' } }, _, { Errinv_Input: [4, 1e10] });
    expect([found.numbers.sigmaO, found.status]).toEqual([
      [0.25, NaN],
      ['used', 'used'],
    ]);
    expect(found.origins.sigmaO).toEqual({ source: '1 / Errinv_Input', unit: 'K' });
  });

  test('refuses a name that it lacks, with a suggestion', async () => {
    await expect(pair({ extra: { h: 'Heigth' } })).rejects.toMatchObject({
      field: 'extra.h',
      replacement: '"Height"',
    });
  });

  test('warns if Forecast_adjusted contradicts the departure, and keeps the departure', async () => {
    const read = (Forecast_adjusted) =>
      readSpelledOut({ 'a_ges.nc': gsiConventional(TEMPERATURES.slice(0, 2), 'ges', { Forecast_adjusted }) });
    expect((await read([280, 272.25])).warnings).toEqual(['no-analysis-file']);
    const found = await read([280, 272.5]);
    expect([found.numbers.omb, found.warnings]).toEqual([
      [1.5, -2.25],
      ['departures-differ', 'no-analysis-file'],
    ]);
  });

  test.each([
    [{ Forecast_adjusted: [3], Obs_Minus_Forecast_unadjusted: [1] }, 2, []],
    [{ Obs_Minus_Forecast_unadjusted: [1] }, 1, ['unadjusted-departures']],
  ])('without the adjusted departure reads %j', async (stored, omb, warnings) => {
    const columns = { Observation: [5], Analysis_Use_Flag: [1], Errinv_Final: [1], ...stored };
    const found = await readSpelledOut({ 'a_ges.nc': columnsFile({ nobs: 1 }, columns, GSI_CYCLE) });
    expect([found.numbers.omb, found.warnings]).toEqual([[omb], [...warnings, 'no-analysis-file']]);
  });

  test('of visibility warns that it is transformed', async () => {
    expect((await pair({}, [{ ...TEMPERATURES[0], variable: 'vis' }])).warnings).toEqual([
      'transformed-values',
    ]);
  });

  test('of the 10 m wind gives only the component that it assimilates', async () => {
    const [u, v] = TEMPERATURES;
    const found = await pair({}, [{ ...u, u, v, variable: 'vwnd10m' }]);
    expect(found).toMatchObject({
      labels: { variable: ['vwnd10m'] },
      numbers: { omb: [-2.25], oma: [-0.75] },
    });
  });

  test.each([
    [1, 'rad'],
    [0, 'N-units'],
  ])('of occultations with GPS_Type %i has profiles by height, in %s', async (kind, unit) => {
    const rows = [7, 7, 8, 7].map((subtype, i) => ({
      ...TEMPERATURES[0],
      variable: 'gps',
      subtype,
      latitude: i,
    }));
    expect(await pair({}, rows, { GPS_Type: Array(4).fill(kind) })).toMatchObject({
      unit,
      level: { label: 'Height', unit: 'm', downward: false },
      numbers: { level: [1400, 1401, 1402, 1403] },
      labels: { profile: [0, 0, 1, 0] },
    });
  });

  describe('has as profiles', () => {
    const rowsOf = (type, ...rows) =>
      rowsUnder('station hours hectopascals latitude', ...rows).map((row) => ({
        ...TEMPERATURES[1],
        type,
        ...row,
      }));
    const profiles = async (rows, options = {}) => (await pair(options, rows)).labels.profile;

    test('the flights of drifting balloons, in any order', async () => {
      const rows = rowsOf(
        120,
        ['A', -1.5, 300, 40.5],
        ['B', -2, 1000, 40],
        ['A', -2, 1000, 40],
        ['A', 0, 1000, 40],
        ['B', -1.75, 500, 40],
        ['A', -1.75, 500, 40.25],
        ['A', 0.5, 250, 40.5],
      );
      expect(await profiles(rows)).toEqual([0, 2, 0, 1, 2, 0, 1]);
    });

    test("one aircraft's dropsondes, though they overlap in time", async () => {
      const rows = rowsOf(
        132,
        ['A', 0, 200, 20],
        ['A', 0.125, 800, 20],
        ['A', 0.125, 200, 20.5],
        ['A', 0.25, 900, 20],
        ['A', 0.25, 850, 20.5],
      );
      expect(await profiles(rows)).toEqual([0, 0, 1, 0, 1]);
    });

    test("a profiler's reports, and no aircraft's", async () => {
      const rows = [
        ['A', 0, 900, 40],
        ['A', 0, 800, 40],
        ['A', 1, 700, 40],
      ];
      expect(await profiles([...rowsOf(126, ...rows), ...rowsOf(133, ...rows)])).toEqual([0, 0, 1, _, _, _]);
    });

    test('soundings of wind', async () => {
      const rows = rowsOf(220, ['A', 0, 900, 40], ['A', 0, 800, 40]).map((row) => ({
        ...row,
        u: row,
        v: row,
      }));
      expect(await profiles(rows)).toEqual([0, 0, 0, 0]);
    });
  });

  describe('among outer loops', () => {
    const middle = () => analysis({ [OMB]: Array(7).fill(9) });
    const outline = async (files, pattern) => {
      for (const name of Object.keys(files)) files[name] = await files[name];
      const all = await readMatching(scratchFolder(files), pattern);
      return all.map(({ numbers, warnings }) => [
        numbers.omb[0],
        numbers.oma?.[0],
        ...warnings.map(({ code }) => code),
      ]);
    };

    test.each([
      ['diag_conv_t_01.2024031812.nc4', 'diag_conv_t_02.2024031812.nc4', 'diag_conv_t_03.2024031812.nc4'],
      ['diag_amsua_n19_01_ensmean.nc', 'diag_amsua_n19_02_ensmean.nc', 'diag_amsua_n19_03_ensmean.nc'],
      ['diag_t_ges.nc', 'diag_t_02.nc', 'diag_t_anl.nc'],
    ])('%s is paired with the last, in a glob too', async (first, second, last) => {
      const files = { [first]: guess(), [second]: middle(), [last]: analysis() };
      expect(await outline(files, first)).toEqual([[1.5, 0.5]]);
      expect((await outline(files, 'diag*')).sort()).toEqual([
        [_, _],
        [_, _, 'middle-outer-loop'],
        [1.5, 0.5],
      ]);
    });

    test('a later loop alone raises an alarm', async () => {
      const files = { 'diag_t_01.nc': guess(), 'diag_t_03.nc': analysis() };
      expect(await outline(files, 'diag_t_03.nc')).toEqual([[0.5, _, 'later-outer-loop']]);
    });

    test('so does one that says so itself, whatever its name', async () => {
      const ofLoop = (loop) =>
        gsiConventional(TEMPERATURES, 'ges', {}, { ...GSI_CYCLE, Outer_Loop_Iteration: loop });
      expect(await outline({ 'a_ges.nc': ofLoop(3), 'a_anl.nc': ofLoop(1) }, 'a_ges.nc')).toEqual([
        [1.5, 1.5, 'later-outer-loop', 'analysis-of-first-loop'],
      ]);
    });

    test('numbers that are days or hours are not loops', async () => {
      const next = () => gsiConventional(TEMPERATURES, 'ges', {}, { date_time: 2024031912 });
      const files = { 'diag_day_01.nc': guess(), 'diag_day_02.nc': next(), 'diag_20240319_06.nc': next() };
      expect(await outline(files, 'diag*')).toEqual(Array(3).fill([1.5, _, 'unknown-outer-loop']));
    });

    test("a member of an ensemble is warned of, and the ensemble's mean is not", async () => {
      const files = {};
      for (const end of ['ensmean', 'mem001']) {
        Object.assign(files, { [`diag_t_ges.1_${end}.nc`]: guess(), [`diag_t_anl.1_${end}.nc`]: analysis() });
      }
      expect(await outline(files, '*_ges.*')).toEqual([
        [1.5, 0.5],
        [1.5, 0.5, 'ensemble-member'],
      ]);
    });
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
      profile: twice(0, _, _),
      qc: twice(1, 1, -1),
    },
    reports: Float64Array.from(twice(0, 1, 2)),
    origins: originsIn('m/s', {
      ...REPORT_SOURCES,
      omb: `u_${OMB}; v_${OMB}`,
      observation: 'u_Observation; v_Observation',
      variable: 'u_ or v_ in the names',
    }),
    usedRule: FLAG_RULE,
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
      [7, -20.5, 140, -2.5, 230, 231.25, 231, Infinity, 0],
      [9, -20.5, 140, -2.5, 212, 210, 210.5, 1, 0],
      [14, -20.5, 140, -2.5, 245, 248, 246.5, 2, 0],
      [5, -20.5, 140, -2.25, 255, 248, 249, Infinity, 3],
      [9, -20.5, 140, -2.25, 214, 220, 219, Infinity, -7],
      [14, 63, 7.75, 1.5, 241, 240.25, 240.5, 4, 50, { qc: 3, sigmaO: Infinity }],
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
      sigmaO: [0.25, NaN, 1, 2, NaN, NaN, 4],
      latitude: [...Array(6).fill(-20.5), 63],
      longitude: [...Array(6).fill(140), 7.75],
      time: ['09:30', '09:30', '09:30', '09:30', '09:45', '09:45', '13:30'].map((t) => `2024-03-18T${t}Z`),
    },
    labels: {
      variable: Array(7).fill('rad'),
      type: Array(7).fill('amsua_n19'),
      channel: [5, 7, 9, 14, 5, 9, 14],
      profile: [0, 0, 0, 0, 1, 1, 2],
      instrument: Array(7).fill('amsua_n19'),
      qc: [0, 0, 0, 0, 3, -7, 50],
    },
    origins: originsIn('K', {
      ...CHANNEL_SOURCES,
      sigmaO: '1 / Inverse_Observation_Error',
      time: 'date_time + Obs_Time',
      variable: 'the kind of file',
    }),
    usedRule: "Inverse_Observation_Error is positive, and the channel's use_flag is 1 or more.",
    unit: 'K',
  });
});

test("a variable for each channel serves that channel's rows", async () => {
  const spot = { latitude: 1, longitude: 2, hours: 0, observation: 2, background: 1, sigmaO: 1, qc: 0 };
  const channels = rowsUnder('number useFlag', [5, 1], [7, 1]);
  const rows = [7, 5, 7].map((channel) => ({ ...spot, channel }));
  const file = gsiRadiance({ sensor: 'atms_n20', channels, rows }, 'ges');
  const found = await readSpelledOut({ 'a_ges.nc': file }, { extra: { index: 'chaninfoidx' } });
  expect(found.extra).toEqual({ index: [701, 700, 701] });
});

describe('an ozone file', () => {
  const truth = rowsUnder(
    'pascals latitude longitude hours observation background analysis sigmaO useFlag later',
    [100, 10, 20, 1, 1.5, 1.25, 1.375, 0.125, 1],
    [5000, 10, 20, 1, 40, 43, 42, 4, -1],
    [0, 10, 20, 1, 300, 294, 298, 8, 2, { sigmaO: Infinity }],
    [100, 12, 20, 1, 9, 1, 2, Infinity, 1],
  );
  const read = (sensor, rows = truth) =>
    readSpelledOut({ 'a_ges.nc': gsiOzone(sensor, rows, 'ges'), 'a_anl.nc': gsiOzone(sensor, rows, 'anl') });

  test('gives every role, with its layers and total column as levels', async () => {
    expect(await read('ompsnp_npp')).toEqual({
      ...GSI,
      count: 4,
      status: ['used', 'passive', 'used', 'rejected'],
      numbers: {
        observation: [1.5, 40, 300, 9],
        omb: [0.25, -3, 6, 8],
        oma: [0.125, -2, NaN, 7],
        sigmaO: [0.125, 4, 8, NaN],
        latitude: [10, 10, 10, 12],
        longitude: Array(4).fill(20),
        level: [100, 5000, 0, 100],
        time: Array(4).fill('2024-03-18T13:00Z'),
      },
      labels: {
        variable: Array(4).fill('ozlay'),
        instrument: Array(4).fill('ompsnp_npp'),
        profile: [0, 0, 0, 1],
        qc: [1, -1, 2, 1],
      },
      origins: originsIn('DU', {
        sigmaO: '1 / Inverse_Observation_Error',
        level: { source: 'Reference_Pressure', unit: 'Pa' },
        time: 'date_time + Time',
        variable: 'the kind of file',
        instrument: 'Satellite_Sensor',
        profile: 'the rows of one time and place',
        qc: 'Analysis_Use_Flag',
      }),
      usedRule: 'Analysis_Use_Flag is 1 or more, and Inverse_Observation_Error is positive.',
      level: { ...PRESSURE, unit: 'Pa' },
      layered: true,
      unit: 'DU',
    });
  });

  test('of a limb sounder is in ppmv, and layered only if its levels recur', async () => {
    expect(await read('mls55_aura', [...truth, ...truth])).toMatchObject({ unit: 'ppmv', layered: true });
    expect(await read('ompslp_npp', truth.slice(0, 3))).toMatchObject({ unit: 'ppmv', layered: _ });
  });
});

test('an aerosol file gives every role, with an error that is not inverted', async () => {
  const truth = {
    sensor: 'v.viirs-m_npp',
    channels: rowsUnder('number useFlag', [4, 1], [6, 0]),
    rows: rowsUnder(
      'channel latitude longitude observation background analysis sigmaO qc',
      [4, 28, 6, 0.5, 0.25, 0.375, 0.125, 0],
      [6, 28, 6, 0.25, 0.75, 0.5, 0.25, 0],
      [4, 29, 7, 3, 0.5, 1, Infinity, 3],
    ),
  };
  const files = { 'a_ges.nc': gsiAerosol(truth, 'ges'), 'a_anl.nc': gsiAerosol(truth, 'anl') };
  expect(await readSpelledOut(files)).toEqual({
    ...GSI,
    count: 3,
    status: ['used', 'passive', 'rejected'],
    numbers: {
      observation: [0.5, 0.25, 3],
      omb: [0.25, -0.5, 2.5],
      oma: [0.125, -0.25, 2],
      sigmaO: [0.125, 0.25, NaN],
      latitude: [28, 28, 29],
      longitude: [6, 6, 7],
      time: Array(3).fill('2024-03-18T12:00Z'),
    },
    labels: {
      variable: Array(3).fill('aod'),
      type: Array(3).fill('v.viirs-m_npp'),
      instrument: Array(3).fill('v.viirs-m_npp'),
      channel: [4, 6, 4],
      profile: [0, 0, 1],
      qc: [0, 0, 3],
    },
    origins: originsIn(_, {
      ...CHANNEL_SOURCES,
      sigmaO: 'Observation_Error',
      time: "date_time, as Time's zero is not stated",
      variable: 'Observation_Class',
    }),
    usedRule: "Observation_Error is positive, and the channel's use_flag is 1 or more.",
  });
});

test("radiances without QC_Flag go by their errors and their channels' flags", async () => {
  const channels = { sensor_chan: [5, 8], use_flag: [1, -1] };
  const rows = { Channel_Index: [1, 2, 1, 2], [OMB]: [1, 2, 3, 4], Inverse_Observation_Error: [2, 2, 0, 0] };
  const file = columnsFile({ nobs: 4, nchans: 2 }, { ...channels, ...rows });
  const { status, labels, origins } = await readSpelledOut({ 'diag_ges.nc4': file });
  expect(status).toEqual(['used', 'passive', 'rejected', 'rejected']);
  expect([labels.qc, origins.qc]).toEqual([undefined, undefined]);
});

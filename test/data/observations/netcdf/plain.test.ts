import { expect, test } from 'vitest';
import { FileAccess } from '../../../../src/data/file-access';
import { withNetcdf } from '../../../../src/data/netcdf';
import { writeNetcdf4 } from '../../../../src/data/netcdf/write';
import { holdsObservations } from '../../../../src/data/observations/netcdf';
import { describeObservations } from '../../../../src/data/observations/read';
import { iodaFile } from '../../../support/ioda-file';
import { originsOf } from '../../../support/origins';
import { readMatching, readSpelledOut } from '../../../support/read-observations';
import { scratchFolder } from '../../../support/scratch';
import { textsOf } from '../../../support/warnings';

/** A column is a list, or `{ values, on, ...attributes }`. It lies on the first dimension unless `on` says otherwise. */
function tableFile(columns, dimensions = { n: 2 }) {
  const entries = Object.entries(columns).map(([name, column]) => {
    const {
      values,
      on = Object.keys(dimensions).slice(0, 1),
      ...attributes
    } = Array.isArray(column) ? { values: column } : column;
    return [
      name,
      {
        dimensions: on,
        data: typeof values[0] === 'string' ? values : Float64Array.from(values),
        attributes,
      },
    ];
  });
  return writeNetcdf4({ dimensions, variables: Object.fromEntries(entries) });
}

const read = (columns, options, dimensions) =>
  readSpelledOut({ 'a.nc': tableFile(columns, dimensions) }, options);

async function fileOf(content) {
  const [file] = await new FileAccess({ folder: scratchFolder({ 'a.nc': await content }) }).find(['a.nc']);
  return file;
}

test("variables along one dimension give every role, by a table's names and by CF's attributes", async () => {
  const columns = {
    obs: [0, 1, 2],
    Observed: { values: [280, 290, 300], units: 'K' },
    first_guess: { values: [5.85, 18.85, NaN], units: 'degC' },
    ana: [279.5, 291, 299],
    obs_error: { values: [500, 250, 1000], units: 'mK' },
    phi: { values: [10, 20, 30], standard_name: 'latitude' },
    lambda: { values: [1, 2, 3], units: 'degrees_east' },
    t: { values: [0, 6, 12], units: 'hours since 2020-03-01' },
    z: { values: [5, 50, 500], units: 'm', positive: 'down' },
    site: ['A', '007', '12'],
    qc_flag: [0, 3, 0],
    wind: [4, 5, 6],
  };
  expect(await read(columns, { goodQc: [0], extra: { w: 'wind' } }, { obs: 3 })).toEqual({
    format: 'NetCDF table',
    count: 3,
    status: ['used', 'rejected', 'missing'],
    numbers: {
      observation: [280, 290, 300],
      omb: [1, -2, NaN],
      oma: [0.5, -1, NaN],
      sigmaO: [0.5, 0.25, 1],
      latitude: [10, 20, 30],
      longitude: [1, 2, 3],
      level: [5, 50, 500],
      time: ['2020-03-01T00:00Z', '2020-03-01T06:00Z', '2020-03-01T12:00Z'],
    },
    labels: { station: ['A', '007', 12], qc: [0, 3, 0] },
    extra: { w: [4, 5, 6] },
    times: 'dates',
    cycle: 'time',
    localProfiles: false,
    level: { label: 'z', unit: 'm', downward: true },
    unit: 'K',
    origins: originsOf({
      omb: ['Observed − first_guess', 'K'],
      oma: ['Observed − ana', 'K'],
      observation: ['Observed', 'K'],
      sigmaO: ['obs_error', 'K'],
      time: 't',
      latitude: ['phi', 'degrees'],
      longitude: ['lambda', 'degrees'],
      level: ['z', 'm'],
      station: 'site',
      qc: 'qc_flag',
      w: 'wind',
    }),
    usedRule: 'qc_flag is 0.',
    warnings: ['converted-column', 'converted-column'],
  });
});

test.each([
  ['agrees', [1, 2], [1, 2], []],
  ['differs', [1.5, 2], [1.5, 2], ['departures-disagree']],
  ['is reversed', [-1, -2], [1, 2], ['departures-disagree']],
])('a stored departure that %s', async (name, omb, expected, warnings) => {
  expect(await read({ obs: [5, 7], bg: [4, 5], omb })).toMatchObject({
    numbers: { omb: expected },
    warnings,
  });
});

test('a named background outranks a stored departure', async () => {
  const { numbers } = await read(
    { obs: [5, 7], omb: [1, 2], mine: [0, 1] },
    { columns: { background: 'mine' } },
  );
  expect(numbers.omb).toEqual([5, 6]);
});

test.each([
  [{ long_name: 'observation error variance' }, [2, 3]],
  [{ units: 'K2' }, [2, 3]],
  [{ units: 'K', long_name: 'square root of the error variance' }, [4, 9]],
])('an error with %j', async (attributes, sigmaO) => {
  const found = await read({
    omb: { values: [1, 2], units: 'K' },
    obs_error: { values: [4, 9], ...attributes },
  });
  expect(found.numbers.sigmaO).toEqual(sigmaO);
});

test('flags without goodQc, huge errors and impossible places are not passed over', async () => {
  expect(await read({ omb: [1, 2], qc: [0, 4], sigo: [1, 1e9], lat: [120, 0] })).toMatchObject({
    status: ['used', 'hugeError'],
    numbers: { latitude: [NaN, 0] },
    impossibleLatitude: 120,
    warnings: ['flags-ignored', 'impossible-values'],
  });
});

test('times may be text or plain numbers, and places may be in other units', async () => {
  const dated = await read({ omb: [1, 2], date: ['2021-02-03', ''], x: { values: [500, 2000], units: 'm' } });
  expect(dated.numbers).toMatchObject({ time: ['2021-02-03T00:00Z', undefined], x: [0.5, 2] });
  expect(await read({ omb: [1, 2], cycle: [7, 8] })).toMatchObject({
    times: 'numbers',
    numbers: { time: [7, 8] },
  });
});

test.each([
  [{ index: { values: [1, 0, 1], instance_dimension: 'station' } }, [20, 10, 20]],
  [{ size: { values: [1, 2], on: ['station'], sample_dimension: 'n' } }, [10, 20, 20]],
])("a ragged array gives each row its station's values: %j", async (link, latitude) => {
  const columns = { omb: [1, 2, 3], lat: { values: [10, 20], on: ['station'] }, ...link };
  expect((await read(columns, {}, { n: 3, station: 2 })).numbers.latitude).toEqual(latitude);
});

const GRID = {
  obs: { values: [1, 2, 3, 4, 5, 6], on: ['lat', 'lon'] },
  background: { values: [0, 0, 0, 1, 1, 1], on: ['lat', 'lon'] },
  lat: { values: [10, 20], on: ['lat'] },
  lon: { values: [1, 2, 3], on: ['lon'] },
};
const SIDES = { lat: 2, lon: 3 };

test('a grid is no table, unless its variables are named', async () => {
  const file = await fileOf(tableFile(GRID, SIDES));
  expect(await withNetcdf(file, holdsObservations)).toBe(false);
  await expect(describeObservations(file)).rejects.toThrow(/only if it is named/);
  await expect(read(GRID, {}, SIDES)).rejects.toMatchObject({
    message: expect.stringContaining('"obs" lies along lat (2) × lon (3)'),
    fix: expect.stringContaining('Add "columns": { "observation": "obs" }'),
  });
  await expect(read({ sst: GRID.obs }, {}, SIDES)).rejects.toThrow(/No variable is known/);
  expect((await read(GRID, { columns: { observation: 'obs' } }, SIDES)).numbers).toMatchObject({
    omb: [1, 2, 3, 3, 4, 5],
    latitude: [10, 10, 10, 20, 20, 20],
    longitude: [1, 2, 3, 1, 2, 3],
  });
});

test.each([
  [
    { obs: [1, 2], wrf: [1, 2] },
    {},
    /Its variables are "obs" and "wrf"/,
    /"columns": { "observation": "obs", "background": "NAME" }/,
  ],
  [
    { obs: { values: [1, 2], units: 'K' }, bg: { values: [1, 2], units: 'm' } },
    {},
    /"bg" is in m, which cannot be converted to K/,
    /"units"/,
  ],
  [{ omb: [1, 2], OMB: [1, 2] }, {}, /could each be the omb/, /Name one as "omb"/],
  [{ omb: [1, 2], date: ['03/04/2020', ''] }, {}, /not plainly a date/, /"dateOrder"/],
  [
    { omb: [1, 2], z: { values: [1, 2, 3], on: ['k'] } },
    { extra: { z: 'z' } },
    /along k \(3\), and the rows along n \(2\)/,
    /same dimensions/,
  ],
  [{ depar: [1, 2] }, { columns: { omb: 'depr' } }, /no variable "depr"/, /Did you mean "depar"/],
])('%j with %j is refused', async (columns, options, cause, fix) => {
  await expect(read(columns, options, { n: 2, k: 3 })).rejects.toMatchObject({
    cause: expect.stringMatching(cause),
    fix: expect.stringMatching(fix),
  });
});

test('observed values alone serve those who need no departures', async () => {
  expect((await read({ obs: [1, NaN] }, { observedOnly: true })).status).toEqual(['used', 'missing']);
});

test("a description lists the variables, and a table's roles", async () => {
  const file = await fileOf(tableFile({ lat: [1, 2], obs: [1, 2], wrf: [1, 2] }));
  expect(await describeObservations(file, { columns: { background: 'wr' } })).toEqual({
    format: 'NetCDF table',
    columns: ['lat', 'obs', 'wrf'],
    mapped: { observation: 'obs', latitude: 'lat' },
    guessed: {},
  });
  const ioda = await fileOf(iodaFile({ variables: { t: { ObsValue: [1], hofx: [1] } } }));
  expect((await describeObservations(ioda)).columns).toEqual(['ObsValue/t', 'hofx/t']);
  expect(await withNetcdf(await fileOf(tableFile({ omb: [1, 2] })), holdsObservations)).toBe(true);
});

test("ROMS's errors are variances, its scale screens rows, and its type is the quantity", async () => {
  const columns = {
    obs_type: [6, 7],
    obs_value: [15, 35],
    obs_error: [0.25, 0.0625],
    obs_scale: [1, 0],
    NLmodel_initial: [14, 33],
    NLmodel_value: { values: [14.5, 34], on: ['Nouter', 'datum'] },
    innovation: [1, 2],
    residual: [0.25, 0.5],
  };
  const dimensions = { datum: 2, Nouter: 1 };
  expect(await read(columns, {}, dimensions)).toMatchObject({
    format: 'ROMS 4D-Var',
    status: ['used', 'rejected'],
    numbers: { omb: [1, 2], oma: [0.25, 0.5], sigmaO: [0.5, 0.25] },
    labels: { type: [6, 7] },
    origins: { sigmaO: { source: '√obs_error' } },
    typeIsQuantity: true,
    cycle: 'file',
    warnings: [],
  });
  expect((await read(columns, { columns: { analysis: 'NLmodel_value' } }, dimensions)).numbers.oma).toEqual([
    0.5, 1,
  ]);
});

test('values outside a valid range are missing, but a longitude may be in the other convention', async () => {
  const columns = {
    obs: { values: [280, -5, 290, 300], valid_min: 100 },
    background: { values: [279, 280, 288, 777], valid_range: Float64Array.of(100, 400) },
    lon: { values: [10, 20, 30, 350], valid_range: Float64Array.of(-180, 180) },
    wind: { values: [4, 5, 250, 6], valid_max: 100 },
  };
  const found = await read(columns, { extra: { w: 'wind' } }, { n: 4 });
  expect(found.status).toEqual(['used', 'missing', 'used', 'missing']);
  expect(found.numbers).toMatchObject({ omb: [1, NaN, 2, NaN], longitude: [10, 20, 30, 350] });
  expect(found.extra.w).toEqual([4, 5, NaN, 6]);
  const folder = scratchFolder({ 'a.nc': await tableFile(columns, { n: 4 }) });
  expect(textsOf((await readMatching(folder, 'a.nc'))[0])).toEqual([
    '"obs" has 1 value outside its valid_min (100 or more), read as missing.',
    '"background" has 1 value outside its valid_range (100 to 400), read as missing.',
  ]);
});

test('a valid range that most measurements lie outside is not applied, with a warning', async () => {
  const values = Array.from({ length: 12 }, (_, i) => i + 1);
  const found = await read({ omb: { values, valid_max: 1 } }, {}, { n: 12 });
  expect(found.numbers.omb).toEqual(values);
  expect(found.warnings).toEqual(['valid-range-ignored']);
});

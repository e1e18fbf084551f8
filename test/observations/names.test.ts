import { describe, expect, test } from 'vitest';
import { groupName, groupNames, namingOf } from '../../src/observations/names';
import { runTables } from '../support/departures';
import { gsiConventional, gsiRadiance } from '../support/gsi-file';
import { run } from '../support/run';
import { scratchFolder } from '../support/scratch';

const namesIn = ({ cases }) => cases.map(({ name }) => name);
async function onFiles(files, fields = {}) {
  const written = await Promise.all(Object.entries(files).map(async ([name, file]) => [name, await file]));
  const experiment = { kind: 'departures', ...fields, data: { files: ['*'], ...fields.data } };
  return run(experiment, { folder: scratchFolder(Object.fromEntries(written)) });
}
const ROW = { station: 'A', latitude: 1, longitude: 2, hours: 0, observation: 3, background: 2, sigmaO: 1 };
const gsi = (variable, ...types) =>
  gsiConventional(
    types.map((type) => ({ ...ROW, variable, type, hectopascals: 800, assimilated: true })),
    'ges',
  );

describe('in GSI files', () => {
  test('a report type is named by its variable, and an unknown one keeps its number', async () => {
    const result = await onFiles({ 't_ges.nc': gsi('t', 120, 123, 220), 'sst_ges.nc': gsi('sst', 120) });
    expect(namesIn(result)).toEqual([
      'sea surface temperature, type 120',
      'radiosonde temperature (120)',
      'temperature, type 123',
      'temperature, type 220',
    ]);
    expect(result.cases[1].at).toEqual({ variable: 't', type: 120 });
  });

  test('the one variable need not be in groupBy, and layers run upwards', async () => {
    const groupBy = ['type', { role: 'level', edges: [700, 850] }];
    expect(namesIn(await onFiles({ 't_ges.nc': gsi('t', 133) }, { groupBy }))).toEqual([
      'ACARS temperature (133), 850–700 hPa',
    ]);
  });

  test("the answer's narrow table leaves out what all groups share", async () => {
    const groupBy = ['variable', 'type', { role: 'level', edges: [700, 850] }];
    const { answer } = await onFiles({ 't_ges.nc': gsi('t', 120, 123) }, { groupBy });
    expect(answer.groups.lines.map(({ name }) => name)).toEqual(['radiosonde (120)', 'type 123']);
  });

  test('a channel is named by its sensor', async () => {
    const rows = [{ ...ROW, channel: 7, qc: 0 }];
    const file = gsiRadiance({ sensor: 'amsua_metop-b', channels: [{ number: 7, useFlag: 1 }], rows }, 'ges');
    expect(namesIn(await onFiles({ 'a_ges.nc': file }))).toEqual(['AMSU-A Metop-B channel 7']);
  });

  test('no table applies to another column, or beside a CSV', async () => {
    const data = { columns: { type: 'Prep_QC_Mark' } };
    const file = gsiConventional(
      [{ ...ROW, variable: 't', type: 1, hectopascals: 9, assimilated: true }],
      'ges',
      {
        Prep_QC_Mark: [120],
      },
    );
    expect(namesIn(await onFiles({ 't_ges.nc': file }, { data }))).toEqual(['temperature, type 120']);
    const mixed = await onFiles({ 't_ges.nc': gsi('t', 120), 'b.csv': 'variable,type,omb\nt,120,1\n' });
    expect(namesIn(mixed)).toEqual(['variable t, type 120']);
  });
});

test.each([
  ['varno@body,obstype@hdr', '2,5', 'radiosonde temperature (2)'],
  ['varno@body,codetype@hdr', '3,145', 'ACARS u wind (3)'],
  ['varno@body,reportype@hdr', '39,16022', '2 m temperature (39), report type 16022'],
  ['varno@body,obstype@hdr', '999,77', 'type 999, instrument 77'],
  [
    'varno@body,sensor@hdr,satellite_identifier@sat',
    '119,3,4',
    'AMSU-A Metop-A brightness temperature (119)',
  ],
  [
    'varno@body,sensor@hdr,satellite_identifier@sat',
    '119,3,1',
    'brightness temperature (119), AMSU-A satellite 1',
  ],
])('ODB with %s of %s is %s', async (columns, values, name) => {
  const table = `${columns},fg_depar@body\n${values},1\n`;
  expect(namesIn(await runTables([table], { groupBy: ['type', 'instrument'] }))).toEqual([name]);
});

const naming = (format, role, source, level) =>
  namingOf({ readings: new Map([['', { reading: { format, origins: { [role]: { source } } } }]]), level });

test.each([
  ['DART obs_seq', 'type', 'kind', 'RADIOSONDE_U_WIND_COMPONENT', 'radiosonde u wind'],
  ['DART obs_seq', 'type', 'kind', 'METAR_TEMPERATURE_2_METER', 'METAR temperature 2 m'],
  ['DART obs_seq', 'type', 'kind', 'NOAA_19_AMSUA_TB', 'NOAA 19 AMSU-A brightness temperature'],
  ['JEDI IODA', 'variable', 'the name within each group', 'airTemperatureAt2M', 'air temperature at 2 m'],
  ['JEDI IODA', 'variable', 'the name within each group', 'windEastward', 'eastward wind'],
  ['JEDI IODA', 'variable', 'the name within each group', 'specific_humidity', 'specific humidity'],
  ['JEDI IODA', 'type', 'ObsType', 120, 'type 120'],
  ['NEMO feedback', 'variable', 'the name before _OBS', 'POTM', 'potential temperature'],
  ['Text table', 'variable', 'variable', 'POTM', 'POTM'],
  ['Text table', 'station', 'id', 72469, 'station 72469'],
])('in %s, the %s from %s called %s is %s', (format, role, source, label, name) => {
  expect(groupName([{ role, label }], naming(format, role, source))).toBe(name);
});

test.each([
  [{ label: 'Pressure', unit: 'Pa' }, { label: '', range: [70_000, 85_000] }, '850–700 hPa'],
  [{ label: 'Pressure', unit: 'Pa' }, { label: 25 }, '0.25 hPa'],
  [{ label: 'Pressure', unit: 'hPa' }, { label: 'below 100', edge: 100 }, 'pressure < 100 hPa'],
  [{ label: 'pressure' }, { label: 500 }, 'pressure 500'],
  [{ label: 'Depth', unit: 'm' }, { label: '', range: [0, 10] }, '0–10 m depth'],
  [{ label: 'Model level' }, { label: 31 }, 'model level 31'],
])('a level of %j at %j is %s', (level, label, name) => {
  expect(groupName([{ role: 'level', ...label }], naming('', '', '', level))).toBe(name);
});

test('groups that would share a name keep their codes', () => {
  const groups = ['airTemperature', 'air_temperature', 'windSpeed'].map((label) => [
    { role: 'variable', label },
  ]);
  expect(groupNames(groups, naming('JEDI IODA', 'variable', 'the name within each group'))).toEqual([
    'variable airTemperature',
    'variable air_temperature',
    'wind speed',
  ]);
});

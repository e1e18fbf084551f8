import { expect, test } from 'vitest';
import { readSpelledOut } from '../../../../support/read-observations';
import { odbText, rowsUnder } from '../../../../support/tables';

const _ = undefined;
const read = (rows) => readSpelledOut({ 'a.txt': odbText(rows) });

const HEADERS = rowsUnder(
  'seqno@hdr statid@hdr date@hdr time@hdr lat@hdr lon@hdr',
  [11, '   03005', 20210617, 231507, 60.25, -1.5],
  [12, 'AC1', 20210618, 600, -12.5, 131],
  [13, '', 20210618, 0, 8, 77.75],
  [14, 'N19', 20210618, 13000, -71, -160],
  [15, 'AC2', 20210618, 45, 33, 9],
  [16, 'AC3', 20210617, 210000, 47, 15],
);
const BODIES = rowsUnder(
  'varno@body vertco_type@body vertco_reference_1@body obsvalue@body biascorr@body fg_depar@body an_depar@body obs_error@errstat fg_error@errstat datum_status@body',
  [2, 1, 85000, 281.5, 0.1, 1.5, 0.5, 1.25, 0.7, 1],
  [3, 1, 25000, -7, 0.2, -2.25, -0.75, 2.5, 1.9, 2],
  [4, 1, 50000, 14, 0.3, 9, 8, 3, 2.1, 12],
  [119, 3, 7, 231, 0.4, -0.25, 0.125, 0.35, 0.15, 1],
  [2, 1, 30000, 229, 0.5, null, null, 0.9, null, 1],
  [2, 1, 40000, 244, 0.6, 0.75, 0.625, 1e9, 0.4, 1],
);

test.each([
  ['with', (name) => name],
  ['without', (name) => name.split('@')[0]],
])('an export %s the names of its tables gives every role', async (form, spell) => {
  const rows = HEADERS.map((header, i) =>
    Object.fromEntries(Object.entries({ ...header, ...BODIES[i] }).map(([name, x]) => [spell(name), x])),
  );
  const from = (name, unit) => ({ source: spell(name), unit });
  expect(await read(rows)).toEqual({
    origins: {
      omb: {
        source: `${spell('fg_depar@body')}, which has ${spell('biascorr@body')} applied already`,
        unit: 'by varno',
      },
      oma: from('an_depar@body', 'by varno'),
      observation: from('obsvalue@body', 'by varno'),
      sigmaO: from('obs_error@errstat', 'by varno'),
      sigmaB: from('fg_error@errstat', 'by varno'),
      time: { source: `${spell('date@hdr')} and ${spell('time@hdr')}` },
      latitude: from('lat@hdr', 'degrees'),
      longitude: from('lon@hdr', 'degrees'),
      level: from('vertco_reference_1@body', 'Pa'),
      type: from('varno@body'),
      channel: from('vertco_reference_1@body'),
      profile: from('seqno@hdr'),
      station: from('statid@hdr'),
    },
    usedRule: `${spell('datum_status@body')} is active.`,
    rowUnits: ['K', 'm/s', 'm/s', 'K', 'K', 'K'],
    format: 'ODB text',
    count: 6,
    status: ['used', 'passive', 'rejected', 'used', 'missing', 'hugeError'],
    numbers: {
      observation: [281.5, -7, 14, 231, 229, 244],
      omb: [1.5, -2.25, 9, -0.25, NaN, 0.75],
      oma: [0.5, -0.75, 8, 0.125, NaN, 0.625],
      sigmaO: [1.25, 2.5, 3, 0.35, 0.9, 1e9],
      sigmaB: [0.7, 1.9, 2.1, 0.15, NaN, 0.4],
      latitude: [60.25, -12.5, 8, -71, 33, 47],
      longitude: [-1.5, 131, 77.75, -160, 9, 15],
      level: [85000, 25000, 50000, NaN, 30000, 40000],
      time: ['17T23:15:07', '18T00:06', '18T00:00', '18T01:30', '18T00:00:45', '17T21:00'].map(
        (time) => `2021-06-${time}Z`,
      ),
    },
    labels: {
      type: [2, 3, 4, 119, 2, 2],
      channel: [_, _, _, 7, _, _],
      profile: [11, 12, 13, 14, 15, 16],
      station: ['03005', 'AC1', _, 'N19', 'AC2', 'AC3'],
    },
    level: { label: 'Pressure', unit: 'Pa', downward: true },
    times: 'dates',
    cycle: 'file',
    typeIsQuantity: true,
    localProfiles: true,
    warnings: [],
  });
});

test('a time is HHMMSS even if no row has six digits', async () => {
  const { numbers } = await read(rowsUnder('date@hdr time@hdr fg_depar@body', [20210618, 600, 1]));
  expect(numbers.time).toEqual(['2021-06-18T00:06Z']);
});

test.each([
  ['varno', [119, 120, 2]],
  ['vertco_type', [3, 3, 2]],
])('%s alone tells a channel from a level, which is then not called a pressure', async (name, [a, b, c]) => {
  const found = await read(
    rowsUnder(`${name} vertco_reference_1 fg_depar`, [a, 5, 1], [b, 9, 1], [c, 700, 1]),
  );
  expect(found.labels.channel).toEqual([5, 9, _]);
  const label = name === 'varno' ? 'Level' : 'Geopotential height';
  expect([found.numbers.level, found.level]).toEqual([[NaN, NaN, 700], { label, downward: false }]);
});

test('the status is read by its bits', async () => {
  const rows = [0, 1, 2, 3, 4, 10].map((bits) => ({ 'fg_depar@body': 0.5, 'datum_status@body': bits }));
  expect((await read(rows)).status).toEqual(['rejected', 'used', 'passive', 'used', 'rejected', 'passive']);
});

const under = (names, ...rows) => read(rowsUnder(names, ...rows));

test.each([
  'type@desc level@conv_body lat@sat lat@hdr varno@body vertco_type@body vertco_reference_1@body fg_depar@body',
  'type level lat_sat lat varno vertco_type vertco_reference_1 fg_depar',
  'type@desc:integer level@conv_body:Bitfield[a:1] lat@sat:real lat@hdr:real varno@body:integer vertco_type@body:integer vertco_reference_1@body:real fg_depar@body:real',
])('own names come before general ones in %s', async (names) => {
  const { labels, numbers, unit } = await under(names, [264, 4, 0, 50, 2, 1, 85000, 1]);
  expect([labels.type, numbers.level, numbers.latitude, unit]).toEqual([[2], [85000], [50], 'K']);
});

test('varno still parts the rows when another column is their type', async () => {
  const text = odbText(rowsUnder('obstype@hdr varno@body fg_depar@body', [5, 2, 1], [5, 3, 1]));
  const { labels } = await readSpelledOut({ 'a.txt': text }, { columns: { type: 'obstype' } });
  expect([labels.type, labels.variable]).toEqual([
    [5, 5],
    [2, 3],
  ]);
});

test('the final error comes first, where a row has one', async () => {
  const { numbers } = await under(
    'obs_error@errstat final_obs_error@errstat fg_depar@body',
    [0.5, 1.5, 1],
    [0.7, null, 1],
  );
  expect(numbers.sigmaO).toEqual([1.5, 0.7]);
});

test.each([
  ['datum_status.active@body datum_status.passive@body', [1, 0], [0, 1], [0, 0]],
  ['datum_status.rejected@body datum_status.passive@body', [0, 0], [0, 1], [1, 0]],
  ['datum_status@body report_status@hdr', [1, null], [1, 2], [2, 4]],
  ['datum_status@body report_status.active@hdr', [1, 1], [2, 1], [1, 0]],
])('the status by %s', async (names, ...rows) => {
  const found = await under(`${names} fg_depar@body`, ...rows.map((row) => [...row, 1.5]));
  expect([found.status, found.numbers.omb]).toEqual([
    ['used', 'passive', 'rejected'],
    [1.5, 1.5, 1.5],
  ]);
});

test('andate and antime give the analysis of each row', async () => {
  const names = 'andate@desc antime@desc fg_depar@body';
  const [six, noon] = [6, 12].map((hour) => Date.UTC(2024, 0, 1, hour));
  expect([...(await under(names, [20240101, 60000, 1])).analysisTime]).toEqual([six]);
  expect([...(await under(names, [20240101, 60000, 1], [20240101, 120000, 2])).analysisTime]).toEqual([
    six,
    noon,
  ]);
});

test('the sensor, the satellite and the report type make the instrument', async () => {
  const names = 'sensor@hdr satellite_identifier@sat reportype@hdr fg_depar@body';
  const { labels } = await under(names, [3, 4, 1007, 1], [3, 209, 1004, 1], [null, null, 16022, 1]);
  expect(labels.instrument).toEqual([
    'sensor 3, satellite 4, reportype 1007',
    'sensor 3, satellite 209, reportype 1004',
    'reportype 16022',
  ]);
  expect((await under('sensor@hdr fg_depar@body', [3, 1], [15, 1])).labels.instrument).toEqual([3, 15]);
});

const VERTICAL = 'varno@body vertco_type@body vertco_reference_1@body fg_depar@body';

test('levels of another kind are left out, and said to be', async () => {
  const found = await under(VERTICAL, [162, 6, 6380000, 1], [162, 6, 6390000, 1], [2, 1, 50000, 1]);
  expect([found.numbers.level, found.warnings]).toEqual([[NaN, NaN, 50000], ['mixed-verticals']]);
});

test('retrieved ozone is in layers', async () => {
  const ozone = [
    [206, 1, 100, 1],
    [206, 1, 400, 1],
  ];
  expect(await under(VERTICAL, ...ozone)).toMatchObject({ layered: true, warnings: [] });
  const mixed = await under(VERTICAL, ...ozone, [2, 1, 500, 1]);
  expect([mixed.layered, mixed.warnings]).toEqual([undefined, ['unparted-layers']]);
});

test.each([
  [1, Math.PI / 4, 45],
  [0, 0.5, 0.5],
  [1, 45, 45],
])('with latlon_rad %s, a position of %s is %s degrees', async (flag, given, degrees) => {
  const { numbers } = await under('latlon_rad@desc lat@hdr lon@hdr fg_depar@body', [flag, given, -given, 1]);
  expect([numbers.latitude, numbers.longitude]).toEqual([[degrees], [-degrees]]);
});

test.each([
  [['0.000002', '-0.000001', '0.000000'], ['few-decimals']],
  [['0.00000213', '-0.00000098', '0.00000004'], []],
  [['0.001213', '-0.000985', '0.000441'], []],
  [['0.000000', '0.000000', '2.500000'], []],
])('departures of %j warn of %j', async (departures, warnings) => {
  const text = `varno@body\tfg_depar@body\n${departures.map((each) => `7\t${each}\n`).join('')}`;
  expect((await readSpelledOut({ 'a.txt': text })).warnings).toEqual(warnings);
});

test.each([
  ['status@body status@hdr', [1, 1], [2, 1], [1, 4]],
  ['status.active@body status.passive@body', [1, 0], [0, 1], [0, 0]],
])("an old database's %s tells which rows are used", async (names, ...flags) => {
  const found = await read(rowsUnder(`fg_depar@body ${names}`, ...flags.map((each) => [1, ...each])));
  expect(found.status).toEqual(['used', 'passive', 'rejected']);
});

test.each(['satellite_instrument@sat', 'codetype@hdr'])('%s alone tells instruments apart', async (name) => {
  const found = await read(rowsUnder(`fg_depar@body ${name}`, [1, 570], [1, 574]));
  expect(found.labels.instrument).toEqual([570, 574]);
});

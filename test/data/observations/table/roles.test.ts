import { expect, test } from 'vitest';
import { readSpelledOut } from '../../../support/read-observations';

const TABLE = {
  format: 'Text table',
  times: 'dates',
  cycle: 'time',
  localProfiles: false,
  usedRule: 'Every row that has its values.',
  warnings: [],
};
const read = (lines, options) => readSpelledOut({ 'a.csv': `${lines.join('\n')}\n` }, options);

/** Each role's name, an alias, and its three cells. */
const COLUMNS = [
  ['station', 'site_id', 'Oslo', '007', 'Lima'],
  ['fold', 'Fold', 3, 1, 2],
  ['longitude', 'lon', 10.75, 200, -77],
  ['latitude', 'lat', 60, 35.5, -12],
  ['y', 'y_km', 410, 520, 630],
  ['x', 'x_km', -15, 25, 45],
  ['level', 'lev', 850, 500, 925],
  ['time', 'valid_time', '2024-01-31T06:00Z', '2024-02-01T00:30+01:00', '2024-02-29'],
  ['analysis', 'posterior', 281, 262.75, 290.5],
  ['background', 'first_guess', 280, 264.25, 291],
  ['observation', 'obs_value', 281.5, 262, 287],
  ['truth', 'true_value', 281.25, 263, 289],
  ['sigmaB', 'fg_error', 0.7, 1.9, 2.1],
  ['sigmaO', 'obs_error', 1.25, 2.5, 3],
  ['qc', 'qc_flag', 0, 2, 9],
  ['profile', 'profile_id', 71, 72, 73],
  ['channel', 'chan', 4, 16, 8],
  ['instrument', 'sensor', 'mhs', 'iasi', 'mhs'],
  ['type', 'obs_type', 120, 'ship', 181],
  ['variable', 'varname', 't', 'tv', 'td'],
];
const ownNames = Object.fromEntries(COLUMNS.map(([role], i) => [role, `c${i}`]));

test.each([
  ['its name', ([role]) => role, {}],
  ['an alias', ([, alias]) => alias, {}],
  ['"columns"', ([role]) => ownNames[role], { columns: ownNames }],
])('every role is found by %s', async (_, nameOf, options) => {
  const rows = [2, 3, 4].map((i) => COLUMNS.map((column) => column[i]).join());
  const name = Object.fromEntries(COLUMNS.map((column) => [column[0], nameOf(column)]));
  const units = { latitude: 'degrees', longitude: 'degrees', x: 'km', y: 'km' };
  const { background, analysis, ...kept } = name;
  const sources = {
    ...kept,
    omb: `${name.observation} − ${background}`,
    oma: `${name.observation} − ${analysis}`,
  };
  expect(await read([COLUMNS.map(nameOf).join(), ...rows], { ...options, goodQc: [0, 2] })).toEqual({
    ...TABLE,
    count: 3,
    origins: Object.fromEntries(
      Object.entries(sources).map(([role, source]) => [role, { source, unit: units[role] }]),
    ),
    usedRule: `${name.qc} is among "goodQc".`,
    status: ['used', 'used', 'rejected'],
    numbers: {
      observation: [281.5, 262, 287],
      truth: [281.25, 263, 289],
      omb: [1.5, -2.25, -4],
      oma: [0.5, -0.75, -3.5],
      sigmaO: [1.25, 2.5, 3],
      sigmaB: [0.7, 1.9, 2.1],
      latitude: [60, 35.5, -12],
      longitude: [10.75, 200, -77],
      x: [-15, 25, 45],
      y: [410, 520, 630],
      level: [850, 500, 925],
      time: ['2024-01-31T06:00Z', '2024-01-31T23:30Z', '2024-02-29T00:00Z'],
    },
    labels: {
      variable: ['t', 'tv', 'td'],
      type: [120, 'ship', 181],
      instrument: ['mhs', 'iasi', 'mhs'],
      channel: [4, 16, 8],
      profile: [71, 72, 73],
      station: ['Oslo', '007', 'Lima'],
      qc: [0, 2, 9],
      fold: [3, 1, 2],
    },
    level: { label: nameOf(COLUMNS[6]), downward: false },
  });
});

test.each([
  ['in the names', ['time,O-A (K),O-B (K),pressure [hPa]']],
  ['in a row of their own', ['time,O-A,O-B,pressure', '-,K,K,hPa']],
])('stored departures keep their signs, with units %s', async (_, header) => {
  const [time, oma, omb, level] = header[0].split(',');
  expect(await read([...header, '3,0.5,1.5,850', '4.5,-0.75,-2.25,500'])).toEqual({
    ...TABLE,
    count: 2,
    status: ['used', 'used'],
    numbers: { omb: [1.5, -2.25], oma: [0.5, -0.75], level: [850, 500], time: [3, 4.5] },
    labels: {},
    times: 'numbers',
    level: { label: 'pressure', unit: 'hPa', downward: true },
    unit: 'K',
    origins: {
      omb: { source: omb, unit: 'K' },
      oma: { source: oma, unit: 'K' },
      time: { source: time },
      level: { source: level, unit: 'hPa' },
    },
  });
});

test('the observation is the background plus O−B, and gives O−A with the analysis', async () => {
  const { numbers } = await read(['background,omb,analysis', '280,1.5,281', '264.25,-2.25,262.75']);
  expect(numbers).toEqual({ observation: [281.5, 262], omb: [1.5, -2.25], oma: [0.5, -0.75] });
});

test('a time may be spread over six columns', async () => {
  const { numbers } = await read(['second,minute,hour,day,month,year,omb', '7,45,18,3,11,2023,1']);
  expect(numbers.time).toEqual(['2023-11-03T18:45:07Z']);
});

test('stored departures come before the differences, which may lack a bias correction', async () => {
  const { numbers } = await read(['obs,background,analysis,omb,oma', '281.5,280,281,1.25,0.25']);
  expect(numbers).toEqual({ observation: [281.5], omb: [1.25], oma: [0.25] });
});

test('an error of a million or more means not assimilated', async () => {
  expect((await read(['omb,sigma_o', '1,999000', '2,1000000'])).status).toEqual(['used', 'hugeError']);
});

test.each([
  ['depth', true],
  ['plev', true],
  ['level (mbar)', true],
  ['height (m)', false],
])('whether a level named %s grows downward is %s', async (name, downward) => {
  expect((await read([`omb,${name}`, '1,20'])).level.downward).toBe(downward);
});

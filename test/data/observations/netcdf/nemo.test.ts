import { expect, test } from 'vitest';
import { nemoFile } from '../../../support/nemo-file';
import { originsOf } from '../../../support/origins';
import { readSpelledOut } from '../../../support/read-observations';

const read = (content, options) => readSpelledOut({ 'a.nc': nemoFile(content) }, options);
const origins = (omb, observation, unit) =>
  originsOf({
    omb: [omb, unit],
    observation: [observation, unit],
    time: 'JULD',
    latitude: ['LATITUDE', 'degrees'],
    longitude: ['LONGITUDE', 'degrees'],
    level: ['DEPTH', 'm'],
    variable: 'the name before _OBS',
    type: 'STATION_TYPE',
    profile: 'the report',
    station: 'STATION_IDENTIFIER',
    qc: 'the gravest of *_LEVEL_QC, *_QC',
  });
const NEMO = {
  format: 'NEMO feedback',
  times: 'dates',
  cycle: 'file',
  localProfiles: true,
  level: { label: 'Depth', unit: 'm', downward: true },
  usedRule: 'Neither 4 (rejected) nor 128 (passive) is set in *_LEVEL_QC, *_QC.',
  warnings: [],
};

const ARGO = {
  station: '6901234',
  type: 831,
  time: '2022-05-03T06:00Z',
  latitude: -41.5,
  longitude: 152.25,
  depths: [5, 50, 200],
  POTM: { observation: [18.5, 16, 11], background: [18, 17.25, 9], qc: 1, levelQc: [1, 2, 4] },
  PSAL: { observation: [35.5, 35.25, 34], background: [35.75, 35.125, 37], qc: 4, levelQc: [1, 1, 1] },
};
const MOORING = {
  station: 'TAO 7',
  type: 820,
  time: '2022-05-02T21:45Z',
  latitude: 2,
  longitude: -110,
  depths: [1, 20],
  POTM: { observation: [27, 25.5], background: [27.75, 24], qc: 2, levelQc: [1, 1] },
  PSAL: { observation: [33, 34.5], background: [32.625, undefined], qc: 1, levelQc: [1, 1] },
};

test('profiles give every role, and a row needs both its profile and its level to pass', async () => {
  const byProfile = (a, b) => [a, a, a, b, b, b, a, a, a, b, b, b];
  const content = {
    profiles: [ARGO, MOORING],
    units: { POTM: 'degC', PSAL: 'PSU' },
    reference: '2000-03-01',
  };
  const found = await read(content);
  expect(found).toEqual({
    ...NEMO,
    count: 12,
    origins: origins('POTM_OBS − POTM_Hx; PSAL_OBS − PSAL_Hx', 'POTM_OBS; PSAL_OBS', 'degC; PSU'),
    status: [
      ...['used', 'used', 'rejected', 'used', 'used', 'missing'],
      ...['rejected', 'rejected', 'rejected', 'used', 'missing', 'missing'],
    ],
    numbers: {
      observation: [18.5, 16, 11, 27, 25.5, NaN, 35.5, 35.25, 34, 33, 34.5, NaN],
      omb: [0.5, -1.25, 2, -0.75, 1.5, NaN, -0.25, 0.125, -3, 0.375, NaN, NaN],
      latitude: byProfile(-41.5, 2),
      longitude: byProfile(152.25, -110),
      level: [5, 50, 200, 1, 20, NaN, 5, 50, 200, 1, 20, NaN],
      time: byProfile('2022-05-03T06:00Z', '2022-05-02T21:45Z'),
    },
    rowUnits: [...Array(6).fill('degC'), ...Array(6).fill('PSU')],
    labels: {
      variable: [...Array(6).fill('POTM'), ...Array(6).fill('PSAL')],
      type: byProfile(831, 820),
      station: byProfile('6901234', 'TAO 7'),
      profile: byProfile(0, 1),
      qc: [1, 2, 4, 1, 1, 0, 4, 4, 4, 1, 1, 0],
    },
  });
});

test('one variable gives its unit, days count from 1950 by default, and a fill is no place or time', async () => {
  const buoy = (observation, background) => ({ observation, background, qc: 1, levelQc: [1] });
  const profiles = [
    { ...ARGO, depths: [0.5], SST: buoy([19], [19.25]) },
    { station: 'X', type: 'BUOY', depths: [0.25], SST: buoy([4], [2.5]) },
  ];
  expect(await read({ profiles, units: { SST: 'degC' } })).toEqual({
    ...NEMO,
    count: 2,
    origins: origins('SST_OBS − SST_Hx', 'SST_OBS', 'degC'),
    status: ['used', 'used'],
    numbers: {
      observation: [19, 4],
      omb: [-0.25, 1.5],
      latitude: [-41.5, NaN],
      longitude: [152.25, NaN],
      level: [0.5, 0.25],
      time: ['2022-05-03T06:00Z', undefined],
    },
    labels: {
      variable: ['SST', 'SST'],
      type: [831, 'BUOY'],
      station: ['6901234', 'X'],
      profile: [0, 1],
      qc: [1, 1],
    },
    unit: 'degC',
  });
});

/** A report at the surface for each pair of the variable's flag and the level's. */
const surface = (pairs, more) => ({
  profiles: pairs.map(([qc, level]) => ({
    ...ARGO,
    depths: [0],
    SST: { observation: [19], background: [18], qc, levelQc: [level] },
  })),
  units: { SST: 'degC' },
  ...more,
});
const GOOD = [
  [1, 1],
  [1, 1],
];

test.each([
  ['used', [0, 1, 2, 3, -99999]],
  ['passive', [128, 129]],
  ['rejected', [4, 5, 132, 257]],
])('a row is %s by the flags %j, whether of its variable or its level', async (status, flags) => {
  const found = await read(
    surface(
      flags.flatMap((flag) => [
        [flag, 1],
        [1, flag],
      ]),
    ),
  );
  expect(found.status).toEqual(Array(2 * flags.length).fill(status));
});

test('the flags of the report and the depth count too, and the gravest is shown', async () => {
  const flags = { OBSERVATION_QC: [4, 1, 129, 129], DEPTH_QC: [[1], [4], [1], [1]] };
  const { status, labels } = await read(surface([...GOOD, [1, 1], [1, 4]], { flags }));
  expect([status, labels.qc]).toEqual([
    ['rejected', 'rejected', 'passive', 'rejected'],
    [4, 4, 129, 4],
  ]);
});

test('a bad position or time rejects nothing, and is warned of only in used rows', async () => {
  const { status, warnings } = await read(
    surface(
      [
        [1, 1],
        [4, 4],
      ],
      { flags: { POSITION_QC: [4, 1], JULD_QC: [1, 4] } },
    ),
  );
  expect([status, warnings]).toEqual([['used', 'rejected'], ['doubtful-reports']]);
});

test('a further model entry is pointed out, and may be named by its end', async () => {
  const content = surface(GOOD, { entries: { SST_Hx2: { values: [18.75, 99999] } } });
  expect(await read(content)).toMatchObject({ numbers: { omb: [1, 1] }, warnings: ['several-models'] });
  expect(await read(content, { columns: { analysis: 'Hx2' } })).toMatchObject({
    numbers: { omb: [1, 1], oma: [0.25, NaN] },
    warnings: [],
  });
});

test('an entry is an error only if its long name says so', async () => {
  const errors = async (longName) => {
    const { sigmaO, sigmaB } = (
      await read(surface(GOOD, { entries: { SST_STD: { values: [0.5, 99999], longName } } }))
    ).numbers;
    return { sigmaO, sigmaB };
  };
  expect(await errors('Observation error standard deviation')).toEqual({ sigmaO: [0.5, NaN] });
  expect(await errors('Background error standard deviation')).toEqual({ sigmaB: [0.5, NaN] });
  expect(await errors('SST standard deviation')).toEqual({});
});

import { expect, test } from 'vitest';
import { iodaFile } from '../../../support/ioda-file';
import { columnsFile } from '../../../support/netcdf';
import { originsOf } from '../../../support/origins';
import { readMatching, readSpelledOut, spelledOut } from '../../../support/read-observations';
import { scratchFolder } from '../../../support/scratch';
import { textsOf } from '../../../support/warnings';

const _ = undefined;
const IODA = { format: 'JEDI IODA', times: 'dates', cycle: 'file', localProfiles: true, warnings: [] };
const read = (content, options) => readSpelledOut({ 'a.nc': iodaFile(content) }, options);
const twice = (...values) => [...values, ...values];
const eachTwice = (...values) => values.flatMap((value) => [value, value]);

/** Two variables at three places. `models` gives the groups that hold the model's side. */
function soundings(models) {
  const variable = ({ units, observation, background, analysis, ...groups }) => ({
    ObsValue: { values: observation, units },
    ObsError: [9, 10, 11],
    PreQC: [2, 2, 2],
    ...models(observation, background, analysis),
    ...groups,
  });
  return {
    temperature: variable({
      units: 'K',
      observation: [281.5, 262, 230],
      background: [280, 264.25, 229.25],
      analysis: [281, 262.75, 229.5],
      EffectiveError: [1.5, 0.75, 3],
      EffectiveQC: [0, 0, 1],
      ObsType: [120, 132, 133],
    }),
    wind: variable({
      units: 'm s-1',
      observation: [-4, NaN, 21],
      background: [-7, 5, 33],
      analysis: [-5.25, 6, 32],
      EffectiveError: [2.5, 3.5, NaN],
      EffectiveQC: [0, 10, 19],
      ObsType: [220, NaN, 233],
    }),
  };
}

const less = (a, b) => a.map((x, i) => x - b[i]);
const PLACES = { latitude: [39.75, -12.5, 61], longitude: [-104.75, 31, 170.5] };
const [STATIONS, PASCALS] = [
  ['72469', '67774', 'AC1'],
  [85000, 50000, 25000],
];

const LAYOUTS = {
  'groups and seconds since an epoch': {
    metaData: {
      ...PLACES,
      dateTime: { values: [-1800, 4500, 90030], units: 'seconds since 2021-08-01T00:00:00Z' },
      stationIdentification: STATIONS,
      height: [1500, 5600, 10400],
      pressure: PASCALS,
    },
  },
  'the first layout and dates as text': {
    flat: true,
    metaData: {
      ...PLACES,
      datetime: ['2021-07-31T23:30:00Z', '2021-08-01T01:15:00Z', '2021-08-02T01:00:30Z'],
      station_id: STATIONS,
      air_pressure: PASCALS,
    },
  },
};
const MODELS = {
  'stored departures': (y, b, a) => ({ ombg: less(y, b), oman: less(y, a) }),
  'model values': (y, b, a) => ({ hofx0: b, hofx1: a }),
};

test.each(Object.keys(LAYOUTS).flatMap((layout) => Object.keys(MODELS).map((models) => [layout, models])))(
  'a file with %s gives every role from %s',
  async (layout, models) => {
    const [time, level, station, latitude, longitude] = LAYOUTS[layout].flat
      ? ['datetime', 'air_pressure', 'station_id', 'latitude', 'longitude'].map((name) => `${name}@MetaData`)
      : ['dateTime', 'pressure', 'stationIdentification', 'latitude', 'longitude'].map(
          (name) => `MetaData/${name}`,
        );
    const [omb, oma] =
      models === 'model values' ? ['ObsValue − hofx0', 'ObsValue − hofx1'] : ['ombg', 'oman'];
    const units = 'K; m s-1';
    expect(await read({ ...LAYOUTS[layout], variables: soundings(MODELS[models]) })).toEqual({
      ...IODA,
      count: 6,
      status: ['used', 'used', 'passive', 'used', 'missing', 'rejected'],
      numbers: {
        observation: [281.5, 262, 230, -4, NaN, 21],
        omb: [1.5, -2.25, 0.75, 3, NaN, -12],
        oma: [0.5, -0.75, 0.5, 1.25, NaN, -11],
        sigmaO: [1.5, 0.75, 3, 2.5, 3.5, NaN],
        latitude: twice(39.75, -12.5, 61),
        longitude: twice(-104.75, 31, 170.5),
        level: twice(85000, 50000, 25000),
        time: twice('2021-07-31T23:30Z', '2021-08-01T01:15Z', '2021-08-02T01:00:30Z'),
      },
      labels: {
        variable: ['temperature', 'temperature', 'temperature', 'wind', 'wind', 'wind'],
        type: [120, 132, 133, 220, _, 233],
        station: twice('72469', '67774', 'AC1'),
        profile: twice(0, 1, 2),
        qc: [0, 0, 1, 0, 10, 19],
      },
      reports: Float64Array.from(twice(0, 1, 2)),
      level: { label: 'Pressure', unit: 'Pa', downward: true },
      // The two variables differ in unit, so the file has none.
      rowUnits: ['K', 'K', 'K', 'm s-1', 'm s-1', 'm s-1'],
      unit: _,
      origins: originsOf({
        omb: [omb, units],
        oma: [oma, units],
        observation: ['ObsValue', units],
        sigmaO: ['EffectiveError', units],
        time,
        latitude: [latitude, 'degrees'],
        longitude: [longitude, 'degrees'],
        level: [level, 'Pa'],
        variable: 'the name within each group',
        type: 'ObsType',
        profile: 'the locations of one station and time',
        station,
        qc: 'EffectiveQC',
      }),
      usedRule: 'EffectiveQC is 0, and EffectiveError is under 1e6.',
    });
  },
);

test('radiances give every role by channel: O−B, flags and errors from the first loop, O−A from the last', async () => {
  const byLocation = (...values) => [values.slice(0, 2), values.slice(2, 4), values.slice(4)];
  const brightnessTemperature = {
    ObsValue: { values: byLocation(250, 231, 252, 228, 247, 235), units: 'K' },
    ObsType: [3, 4, 5],
    hofx0: byLocation(249.5, 232.25, 250, 221, 250, 234.25),
    hofx10: byLocation(249.875, 232, 251, 222, 248.5, 234.5),
    hofx2: byLocation(249.75, 232.125, 250.5, 221.5, 249, 234.375),
    EffectiveQC0: byLocation(0, 1, 0, 12, 0, 0),
    EffectiveQC10: byLocation(0, 0, 0, 0, 0, 19),
    EffectiveQC2: byLocation(19, 0, 0, 0, 0, 0),
    EffectiveError0: byLocation(0.25, 0.5, 1e9, 1.5, 2, 3),
    EffectiveError10: byLocation(4, 5, 6, 7, 8, 9),
  };
  const dateTime = { values: [0, 61, -2], units: 'minutes since 2020-01-01T00:00:00Z' };
  const content = {
    channels: [4, 16],
    metaData: { ...PLACES, dateTime },
    variables: { brightnessTemperature },
  };
  expect(await read(content)).toEqual({
    ...IODA,
    count: 6,
    status: ['used', 'passive', 'hugeError', 'rejected', 'used', 'used'],
    numbers: {
      observation: [250, 231, 252, 228, 247, 235],
      omb: [0.5, -1.25, 2, 7, -3, 0.75],
      oma: [0.125, -1, NaN, 6, -1.5, NaN],
      sigmaO: [0.25, 0.5, NaN, 1.5, 2, 3],
      latitude: eachTwice(39.75, -12.5, 61),
      longitude: eachTwice(-104.75, 31, 170.5),
      time: eachTwice('2020-01-01T00:00Z', '2020-01-01T01:01Z', '2019-12-31T23:58Z'),
    },
    labels: {
      variable: Array(6).fill('brightnessTemperature'),
      type: eachTwice(3, 4, 5),
      channel: [4, 16, 4, 16, 4, 16],
      profile: eachTwice(0, 1, 2),
      qc: [0, 1, 0, 12, 0, 0],
    },
    origins: originsOf({
      omb: ['ObsValue − hofx0', 'K'],
      oma: ['ObsValue − hofx10', 'K'],
      observation: ['ObsValue', 'K'],
      sigmaO: ['EffectiveError0', 'K'],
      time: 'MetaData/dateTime',
      latitude: ['MetaData/latitude', 'degrees'],
      longitude: ['MetaData/longitude', 'degrees'],
      variable: 'the name within each group',
      type: 'ObsType',
      channel: 'Channel',
      profile: 'the location',
      qc: 'EffectiveQC0',
    }),
    usedRule: 'EffectiveQC0 is 0, and EffectiveError0 is under 1e6.',
    unit: 'K',
  });
});

test("the first layout's radiances have a variable for each channel, and hours from the analysis", async () => {
  const channel = (ObsValue, GsiHofXBc, GsiFinalObsError, GsiEffectiveQC) => ({
    ObsValue,
    GsiHofX: [200, 201, 202],
    GsiHofXBc,
    GsiFinalObsError,
    GsiEffectiveQC,
  });
  const variables = {
    brightness_temperature_7: channel([251, 248, 255], [250.5, 249.25, 251], [0.25, 0.5, 0.75], [0, 0, 1]),
    brightness_temperature_12: channel([221, 226, 219], [223, 225.25, 222], [1.5, 1e9, 2.5], [0, 0, 0]),
  };
  const metaData = { ...PLACES, time: [-2.5, 0.25, 1] };
  expect(await read({ flat: true, attributes: { date_time: 2018041500 }, metaData, variables })).toEqual({
    ...IODA,
    count: 6,
    // A 1 means passive only among JEDI's own flags.
    status: ['used', 'used', 'rejected', 'used', 'hugeError', 'used'],
    numbers: {
      observation: [251, 248, 255, 221, 226, 219],
      omb: [0.5, -1.25, 4, -2, 0.75, -3],
      sigmaO: [0.25, 0.5, 0.75, 1.5, NaN, 2.5],
      latitude: twice(39.75, -12.5, 61),
      longitude: twice(-104.75, 31, 170.5),
      time: twice('2018-04-14T21:30Z', '2018-04-15T00:15Z', '2018-04-15T01:00Z'),
    },
    labels: {
      variable: Array(6).fill('brightness_temperature'),
      channel: [7, 7, 7, 12, 12, 12],
      profile: twice(0, 1, 2),
      qc: [0, 0, 1, 0, 0, 0],
    },
    analysisTime: Date.UTC(2018, 3, 15),
    origins: originsOf({
      omb: 'ObsValue − GsiHofXBc',
      observation: 'ObsValue',
      sigmaO: 'GsiFinalObsError',
      time: 'time@MetaData',
      latitude: ['latitude@MetaData', 'degrees'],
      longitude: ['longitude@MetaData', 'degrees'],
      variable: 'the name within each group',
      channel: 'the end of that name',
      profile: 'the location',
      qc: 'GsiEffectiveQC',
    }),
    usedRule: 'GsiEffectiveQC is 0, and GsiFinalObsError is under 1e6.',
  });
});

const GSI_GROUPS = { GsiHofXBc: [7], GsiEffectiveQC: [5], GsiFinalObsError: [3], ObsError: [4] };
const OWN_GROUPS = { hofx: [8], EffectiveQC: [0], EffectiveError: [1.5] };

test.each([
  ['the first loop', { ...GSI_GROUPS, ...OWN_GROUPS, hofx0: [9] }, [1, 1.5, 'used']],
  ["JEDI's own groups", { ...GSI_GROUPS, ...OWN_GROUPS }, [2, 1.5, 'used']],
  ["HofX before GSI's", { ...GSI_GROUPS, HofX: [6] }, [4, 3, 'rejected']],
  ['a derived value', { ...OWN_GROUPS, DerivedObsValue: [13] }, [5, 1.5, 'used']],
  ['a derived error', { hofx: [8], EffectiveQC: [0], ObsError: [4], DerivedObsError: [6] }, [2, 6, 'used']],
  ["GSI's groups", GSI_GROUPS, [3, 3, 'rejected']],
  ['the error that came in', { hofx: [8], ObsError: [4] }, [2, 4, 'used', 'no-quality-flags']],
])('of what a file offers, it takes %s', async (name, groups, expected) => {
  const { numbers, status, warnings } = await read({ variables: { t: { ObsValue: [10], ...groups } } });
  expect([...numbers.omb, ...numbers.sigmaO, ...status, ...warnings]).toEqual(expected);
});

test.each([
  [{ pressure: { values: [850], units: 'hPa' } }, 850, { label: 'Pressure', unit: 'hPa', downward: true }],
  [{ height: [2], depth: [35] }, 35, { label: 'Depth', unit: 'm', downward: true }],
  [{ pressure: [NaN], height: [1200] }, 1200, { label: 'Height', unit: 'm', downward: false }],
])('the level of %j', async (metaData, value, level) => {
  const found = await read({ metaData, variables: { t: { ombg: [1] } } });
  expect([found.numbers.level, found.level]).toEqual([[value], level]);
});

test('channels that the file does not number count from 1, with a warning', async () => {
  const variables = { tb: { ombg: [[1, 2, 3]], EffectiveQC: [[0, 0, 0]] } };
  const { labels, warnings } = await read({ channels: [0, 0, 0], variables });
  expect([labels.channel, warnings]).toEqual([[1, 2, 3], ['unnumbered-channels']]);
});

test('a stored departure from a missing observation is missing', async () => {
  const { numbers, status } = await read({ variables: { t: { ObsValue: [NaN, 5], ombg: [-3, 2] } } });
  expect([numbers.omb, status]).toEqual([
    [NaN, 2],
    ['missing', 'used'],
  ]);
});

test('missing values may be undeclared, suspect or listed', async () => {
  const t = { ObsValue: [251, 1e11, -3.4e38, -9999], hofx: [250, 250, 250, 250], EffectiveQC: [0, 0, 0, 0] };
  const content = { flat: true, variables: { t } };
  const [rows] = await readMatching(scratchFolder({ 'a.nc': await iodaFile(content) }), 'a.nc');
  expect(spelledOut(rows).status).toEqual(['used', 'missing', 'missing', 'used']);
  expect(textsOf(rows)).toEqual([expect.stringContaining('"missing": [-9999]')]);
  expect(await read(content, { missing: [-9999] })).toMatchObject({
    status: ['used', 'missing', 'missing', 'missing'],
    warnings: [],
  });
});

test('a file without locations is empty, and one without model values is refused', async () => {
  expect((await readSpelledOut({ 'a.nc': columnsFile({ Location: 0 }, {}) })).count).toBe(0);
  await expect(read({ variables: { t: { ObsValue: [1] } } })).rejects.toThrow(/no model values/);
});

test('a bending angle is at its impact height, and a refractivity at its height', async () => {
  const metaData = { height: [900], impactHeightRO: [2500] };
  const levels = [];
  for (const name of ['bendingAngle', 'atmosphericRefractivity']) {
    const { numbers, level } = await read({ metaData, variables: { [name]: { ombg: [1] } } });
    levels.push([level.label, ...numbers.level]);
  }
  expect(levels).toEqual([
    ['Impact height', 2500],
    ['Height', 900],
  ]);
});

test('among the early flags of UFO, 1 is a rejection', async () => {
  const statuses = async (EffectiveQC) =>
    (await read({ flat: true, variables: { t: { ombg: [1, 2], EffectiveQC } } })).status;
  expect([await statuses([1, 5]), await statuses([1, 14])]).toEqual([
    ['rejected', 'rejected'],
    ['passive', 'rejected'],
  ]);
});

const seconds = (...values) => ({ values, units: 'seconds since 2020-01-01T00:00:00Z' });
const FOUR = { ombg: [1, 2, 3, 4], EffectiveQC: [0, 0, 0, 0] };
const ASCENTS = {
  pressure: [85000, 85000, 50000, 50000],
  latitude: [10, 50, 10.125, 50],
  longitude: [0, 90, 0, 90.125],
};
const GLOBAL = { ...ASCENTS, latitude: [10, 50, -40, 80], dateTime: seconds(0, 0, 0, 0) };
const stationIdentification = ['A', 'B', 'A', 'B'];

test.each([
  [
    'station and time, if no release is known',
    {
      ...ASCENTS,
      stationIdentification,
      dateTime: seconds(0, 0, 0, 3600),
      releaseTime: Array(4).fill(-99999),
    },
    [0, 1, 0, 2],
  ],
  ['sequenceNumber', { ...ASCENTS, sequenceNumber: [7, 9, 7, 9] }, [7, 9, 7, 9]],
  ['station and time', { ...ASCENTS, stationIdentification, dateTime: seconds(0, 0, 0, 3600) }, [0, 1, 0, 2]],
  [
    'station and release',
    { ...ASCENTS, stationIdentification, dateTime: seconds(0, 0, 60, 90), releaseTime: [0, 0, 0, 0] },
    [0, 1, 0, 1],
  ],
  [
    "a float's place and time",
    { depth: [5, 5, 50, 50], latitude: [1, 1, 1, 1], longitude: [3, 4, 3, 4], dateTime: seconds(0, 0, 0, 0) },
    [0, 1, 0, 1],
  ],
  ['nothing, if one sequence spans the globe', { ...GLOBAL, sequenceNumber: [3, 3, 3, 3] }, [0, 1, 2, 3]],
  ['nothing, if the station is a satellite', { ...GLOBAL, stationIdentification }, [0, 1, 2, 3]],
])('soundings are known by %s', async (name, metaData, profile) => {
  expect((await read({ metaData, variables: { t: FOUR } })).labels.profile).toEqual(profile);
});

test("a radiance's profile is its location, whatever its sequence", async () => {
  const content = {
    channels: [4, 5],
    metaData: { sequenceNumber: [7, 7] },
    variables: {
      tb: {
        ombg: [
          [1, 2],
          [3, 4],
        ],
      },
    },
  };
  expect((await read(content)).labels.profile).toEqual([0, 0, 1, 1]);
});

test.each([
  [{ sensor: 'amsua', platform: 'n19' }, {}, ['amsua n19', 'amsua n19']],
  [{ sensor: 'ascat', platform: 'metop' }, { satelliteIdentifier: [3, 5] }, ['ascat 3', 'ascat 5']],
  [{}, { satelliteIdentifier: [3, NaN] }, [3, _]],
  [{ platformCommonName: 'GMI' }, { satelliteIdentifier: [NaN, NaN] }, ['GMI', 'GMI']],
])('the instrument of %j and %j', async (attributes, metaData, instrument) => {
  expect(
    (await read({ attributes, metaData, variables: { t: { ombg: [1, 2] } } })).labels.instrument,
  ).toEqual(instrument);
});

test('retrieved ozone is layered, and neither an ozone sonde nor a temperature is', async () => {
  const layered = async (name, pressure) =>
    (await read({ metaData: { pressure }, variables: { [name]: FOUR } })).layered;
  expect(await layered('ozoneLayer', [100, 250, 100, 250])).toBe(true);
  expect(await layered('ozoneProfile', [100, 250, 110, 260])).toBe(_);
  expect(await layered('airTemperature', [100, 250, 100, 250])).toBe(_);
});

test.each([
  ['their pressures', { pressure: { values: [300, 700], along: 'Layer' } }, [300, 700, 300, 700]],
  [
    'their numbers, where the pressures move',
    {
      pressure: [
        [300, 700],
        [310, 690],
      ],
    },
    [11, 12, 11, 12],
  ],
])('layers are no channels, and go by %s', async (name, metaData, level) => {
  const variables = {
    co: {
      ombg: [
        [1, 2],
        [3, 4],
      ],
    },
  };
  const { numbers, labels, layered } = await read({
    second: 'Layer',
    channels: [11, 12],
    metaData,
    variables,
  });
  expect([numbers.level, labels.channel, labels.profile, layered]).toEqual([level, _, [0, 0, 1, 1], true]);
});

test("date_time is the analysis time only near the rows' own times", async () => {
  const timeOf = async (attributes) =>
    (await read({ attributes, metaData: { dateTime: seconds(3600) }, variables: { t: { ombg: [1] } } }))
      .analysisTime;
  expect(await timeOf({ date_time: 2020010100 })).toBe(Date.UTC(2020, 0, 1));
  expect([await timeOf({ date_time: 2018041500 }), await timeOf({})]).toEqual([_, _]);
});

test("model values and errors are put in the observations' unit, or are not used", async () => {
  const ps = (hofx, error) => ({
    variables: {
      ps: {
        ObsValue: { values: [100200], units: 'Pa' },
        hofx: { values: [1000], units: hofx },
        EffectiveError: { values: [1.5], units: error },
        EffectiveQC: [0],
      },
    },
  });
  expect(await read(ps('hPa', 'hPa'))).toMatchObject({ numbers: { omb: [200], sigmaO: [150] }, unit: 'Pa' });
  const { numbers, warnings } = await read(ps('hPa', 'K'));
  expect([numbers.sigmaO, warnings]).toEqual([_, ['converted-column', 'unlike-error-unit']]);
  await expect(read(ps('K', 'Pa'))).rejects.toThrow('"hofx/ps" is in K, which cannot be converted to Pa');
});

import { describe, expect, test } from 'vitest';
import { dartBinary, dartSequence, dartText, rttovMetadata, tesMetadata } from '../../../support/dart-file';
import { readSpelledOut } from '../../../support/read-observations';
import { rowsUnder } from '../../../support/tables';

const _ = undefined;
const MISSING = -888888;

describe.each([
  ['DART obs_seq', dartText],
  ['DART obs_seq (binary)', dartBinary],
])('%s', (format, write) => {
  const read = (rows, options = {}) =>
    readSpelledOut({ 'obs_seq.final': write(dartSequence(rows)) }, options);
  const usedRule = 'DART quality control is 0 or 2; 1 and 3 are passive.';
  const origins = (unit) => ({
    omb: { source: 'observations − prior ensemble mean', unit },
    oma: { source: 'observations − posterior ensemble mean', unit },
    observation: { source: 'observations', unit },
    sigmaO: { source: '√(error variance)', unit },
    sigmaB: { source: 'prior ensemble spread', unit },
    truth: { source: 'truth', unit },
    time: { source: 'seconds and days since 1601' },
    type: { source: 'kind' },
    qc: { source: 'DART quality control' },
  });
  const DART = { format, usedRule, times: 'dates', typeIsQuantity: true, localProfiles: false, warnings: [] };
  const [T, U, N] = ['RADIOSONDE_TEMPERATURE', 'ACARS_U_WIND_COMPONENT', 'GPSRO_REFRACTIVITY'];
  const onSphere = rowsUnder(
    'type time longitude latitude vertical observation truth background analysis sigmaB sigmaO qc',
    [T, '2019-12-01T21:00:07Z', 255.25, 39.75, [85000, 2], 281.5, 281.25, 280, 281, 0.75, 1.5, 0],
    [U, '2019-12-02T02:30Z', 31, -12.5, [25000, 2], -7, -6, -4.75, MISSING, 1.25, 2.5, 2],
    [N, '2019-12-01T23:59Z', 170.5, 61, [50000, 2], 150, 151, 146, 148.25, 3.5, 0.5, 1],
    [T, '2019-12-02T00:00Z', 359, -89, [1620, -1], 240, 249, 251, 250, 2.25, 3, 7],
    [U, '2019-12-02T01:15Z', 4, 8, [70000, 2], 12, 11, MISSING, MISSING, MISSING, 4, 4],
  );

  test('on a sphere gives every role', async () => {
    expect(await read(onSphere)).toEqual({
      ...DART,
      count: 5,
      cycle: 'file',
      status: ['used', 'used', 'passive', 'rejected', 'rejected'],
      numbers: {
        observation: [281.5, -7, 150, 240, 12],
        truth: [281.25, -6, 151, 249, 11],
        omb: [1.5, -2.25, 4, -11, NaN],
        oma: [0.5, NaN, 1.75, -10, NaN],
        sigmaO: [1.5, 2.5, 0.5, 3, 4],
        sigmaB: [0.75, 1.25, 3.5, 2.25, NaN],
        longitude: [255.25, 31, 170.5, 359, 4],
        latitude: [39.75, -12.5, 61, -89, 8],
        level: [85000, 25000, 50000, NaN, 70000],
        time: ['01T21:00:07', '02T02:30', '01T23:59', '02T00:00', '02T01:15'].map((t) => `2019-12-${t}Z`),
      },
      labels: { type: [T, U, N, T, U], qc: [0, 2, 1, 7, 4] },
      level: { label: 'Pressure', unit: 'Pa', downward: true },
      rowUnits: ['K', 'm/s', 'N-units', 'K', 'm/s'],
      origins: {
        ...origins('by type'),
        latitude: { source: 'loc3d', unit: 'degrees' },
        longitude: { source: 'loc3d', unit: 'degrees' },
        level: { source: 'loc3d: pressure', unit: 'Pa' },
      },
    });
  });

  test('on a line gives every role, and each time is a cycle', async () => {
    const rows = rowsUnder(
      'type time x observation truth background analysis sigmaB sigmaO qc',
      [-3, '1601-01-01T01:00Z', 0.125, 2.5, 3, 4, 3.25, 0.5, 2, 0],
      [-17, '1601-01-03T12:00Z', 0.875, -6, -7.5, -8.25, -7, 1.75, 3, 0],
    );
    expect(await read(rows)).toEqual({
      ...DART,
      count: 2,
      cycle: 'time',
      status: ['used', 'used'],
      numbers: {
        observation: [2.5, -6],
        truth: [3, -7.5],
        omb: [-1.5, 2.25],
        oma: [-0.75, 1],
        sigmaO: [2, 3],
        sigmaB: [0.5, 1.75],
        x: [0.125, 0.875],
        time: ['1601-01-01T01:00Z', '1601-01-03T12:00Z'],
      },
      labels: { type: ['identity', 'identity'], qc: [0, 0] },
      origins: { ...origins(_), x: { source: 'loc1d', unit: 'fraction of the domain' } },
    });
  });

  const like = (...changes) => changes.map((change) => ({ ...onSphere[0], ...change }));
  const amsua = (channel, satellite = 19) => ({
    type: 'NOAA_19_AMSUA_TB',
    metadata: rttovMetadata('mw', [1, satellite, 3], channel),
  });
  const abi = { type: 'GOES_16_ABI_RADIANCE', metadata: rttovMetadata('visir', [4, 16, 44], 8) };

  test('radiances have their channel, instrument and spot, and other rows none', async () => {
    const external = { ...amsua(5), latitude: 3, extra: [[1, 2, 3]] };
    const found = await read(like(amsua(9), { type: U }, abi, amsua(5), amsua(5, 18), external));
    expect(found.labels).toMatchObject({
      channel: [9, _, 8, 5, 5, 5],
      instrument: ['1-19-3', _, '4-16-44', '1-19-3', '1-18-3', '1-19-3'],
      profile: [0, _, 1, 0, 2, 3],
    });
    expect(found.rowUnits).toEqual(['K', 'm/s', _, 'K', 'K', 'K']);
    expect(found.numbers.sigmaO).toEqual(Array(6).fill(1.5));
    expect(Object.keys(found.origins)).toEqual(expect.arrayContaining(Object.keys(found.labels)));
  });

  test("a TES radiance's channel is its wavenumber", async () => {
    const rows = like(...[667.5, 1300].map((k) => ({ type: 'TES_NADIR_OBS', metadata: tesMetadata(k) })));
    expect((await read(rows)).labels.channel).toEqual([667.5, 1300]);
  });

  test('a profile is the rows of a sounding with exactly one time and place', async () => {
    const [aloft, later] = [{ vertical: [50000, 2] }, { time: '2019-12-01T21:00:08Z' }];
    const found = await read(like({}, { longitude: 255.26 }, { type: U }, aloft, later, { latitude: 39.76 }));
    expect([found.labels.profile, found.localProfiles]).toEqual([[0, 1, _, 0, 2, 3], true]);
  });

  test('retrieved layers are marked, or among other types warned of', async () => {
    const layer = { type: 'MOPITT_CO_RETRIEVAL' };
    expect(await read(like(layer))).toMatchObject({ layered: true, warnings: [] });
    const mixed = await read(like(layer, {}));
    expect([mixed.layered, mixed.warnings]).toEqual([_, ['retrievals-among-others']]);
  });

  test.each([
    ['METAR_TEMPERATURE_2_METER', 'K'],
    ['LAND_SFC_ALTIMETER', 'hPa'],
    ['DOPPLER_RADIAL_VELOCITY', 'm/s'],
    ['ARGO_TEMPERATURE', _],
    ['RADIOSONDE_SPECIFIC_HUMIDITY', _],
  ])('%s is in %s', async (type, unit) => {
    expect((await read(like({ type }))).unit).toBe(unit);
  });

  test('extra names a copy or a QC value, even one that has a role', async () => {
    const extra = { spread: 'posterior ensemble spread', prior: 'Prior_Ensemble_Mean', mark: 'Data QC' };
    const found = await read([onSphere[0], onSphere[4]], { extra });
    expect(found.extra).toEqual({ spread: [0.0625, 0.0625], prior: [280, NaN], mark: [15, 15] });
    expect([found.numbers.omb, found.origins.prior]).toEqual([[1.5, NaN], { source: 'prior ensemble mean' }]);
  });

  test('columns names a copy for a role', async () => {
    const member = 'prior ensemble member 1';
    const columns = {
      observation: 'truth',
      background: member,
      sigmaO: 'prior ensemble spread',
      fold: 'Data QC',
    };
    expect(await read(like({}), { columns })).toMatchObject({
      numbers: { omb: [204.25], oma: [0.25], sigmaO: [0.75] },
      labels: { fold: [15] },
      origins: { omb: { source: `truth − ${member}` }, fold: { source: 'Data QC' } },
    });
  });

  test("a named qc decides with goodQc, and without it DART's own still does", async () => {
    const [rows, columns] = [like({}, { qc: 7 }), { qc: 'Data QC' }];
    expect(await read(rows, { columns })).toMatchObject({
      status: ['used', 'rejected'],
      labels: { qc: [15, 15] },
      usedRule,
    });
    expect(await read(rows, { columns: { qc: 'DART quality control' }, goodQc: [7] })).toMatchObject({
      status: ['rejected', 'used'],
      usedRule: 'DART quality control is 7.',
    });
  });

  test('columns chooses the vertical coordinate', async () => {
    const found = await read(like({}, { vertical: [9000, 3] }), { columns: { level: 'height' } });
    expect([found.numbers.level, found.level?.unit]).toEqual([[NaN, 9000], 'm']);
  });

  test.each([
    [{ extra: { s: 'prior ensemble sprad' } }, 'extra.s', '"prior ensemble spread"'],
    [{ columns: { background: 'truht' } }, 'columns.background', '"truth"'],
    [{ columns: { level: 'heigth' } }, 'columns.level', '"height"'],
    [{ columns: { latitude: 'truth' } }, 'columns.latitude', _],
  ])('refuses %j', async (options, field, replacement) => {
    await expect(read(onSphere, options)).rejects.toMatchObject({ field, replacement });
  });

  test('a latitude just past a pole is the pole, and one far past it is missing', async () => {
    const rows = [90.00001, -90.00001, 91].map((latitude) => ({ ...onSphere[0], latitude }));
    expect((await read(rows)).numbers.latitude).toEqual([90, -90, NaN]);
  });

  test('a variance of 0 gives no error', async () => {
    expect((await read([{ ...onSphere[0], sigmaO: 0 }])).numbers.sigmaO).toEqual([NaN]);
  });

  test.each([
    [1, [42], { label: 'Model level', downward: false }],
    [3, [42], { label: 'Height', unit: 'm', downward: false }],
    [4, [42], { label: 'Scale height', downward: false }],
    [-2, _, _],
  ])('names the vertical coordinate of code %i', async (code, values, level) => {
    const found = await read([{ ...onSphere[0], vertical: [42, code] }]);
    expect([found.numbers.level, found.level]).toEqual([values, level]);
  });
});

describe("a radiance's text", () => {
  const row = { type: 'GOES_16_ABI_TB', time: '2020-01-01T00:00Z', x: 0.5, sigmaO: 1, qc: 0 };
  const values = { observation: 2, truth: 2, background: 1, analysis: 1.5, sigmaB: 1 };
  const [heading, , sensor, ...rest] = rttovMetadata('visir', [4, 16, 44], 8);
  const read = (metadata) => readSpelledOut({ a: dartText(dartSequence([{ ...row, ...values, metadata }])) });

  test('may wrap its angles', async () => {
    const found = await read([heading, { reals: [1, 2, 3] }, { reals: [4] }, sensor, ...rest]);
    expect(found.labels.channel).toEqual([8]);
  });

  test.each([[[heading]], [[heading, { reals: [1, 2, 3, 4] }, ...rest]]])(
    'is read, with a warning, if it lacks its channel',
    async (metadata) => {
      const { numbers, labels, warnings } = await read(metadata);
      expect([numbers.omb, labels.channel]).toEqual([[1], undefined]);
      expect(warnings).toEqual(['unread-channel']);
    },
  );
});

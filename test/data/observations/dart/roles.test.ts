import { describe, expect, test } from 'vitest';
import { dartBinary, dartSequence, dartText } from '../../../support/dart-file';
import { readSpelledOut } from '../../../support/read-observations';
import { rowsUnder } from '../../../support/tables';

const _ = undefined;
const MISSING = -888888;

describe.each([
  ['DART obs_seq', dartText],
  ['DART obs_seq (binary)', dartBinary],
])('%s', (format, write) => {
  const read = (rows) => readSpelledOut({ 'obs_seq.final': write(dartSequence(rows)) });
  const DART = { format, times: 'dates', typeIsQuantity: true, localProfiles: false, warnings: [] };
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
        oma: [0.5, NaN, 1.75, NaN, NaN],
        sigmaO: [1.5, 2.5, 0.5, 3, 4],
        sigmaB: [0.75, 1.25, 3.5, 2.25, NaN],
        longitude: [255.25, 31, 170.5, 359, 4],
        latitude: [39.75, -12.5, 61, -89, 8],
        level: [85000, 25000, 50000, NaN, 70000],
        time: ['01T21:00:07', '02T02:30', '01T23:59', '02T00:00', '02T01:15'].map((t) => `2019-12-${t}Z`),
      },
      labels: { type: [T, U, N, T, U], qc: [0, 2, 1, 7, 4] },
      level: { label: 'Pressure', unit: 'Pa', downward: true },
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
    });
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

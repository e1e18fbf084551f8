import { expect, test } from 'vitest';
import { readSpelledOut } from '../../../support/read-observations';
import { odbText, rowsUnder } from '../../../support/tables';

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
  expect(await read(rows)).toEqual({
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
  expect([found.numbers.level, found.level]).toEqual([[NaN, NaN, 700], { label: 'Level', downward: false }]);
});

test('the status is read by its bits', async () => {
  const rows = [0, 1, 2, 3, 4, 10].map((bits) => ({ 'fg_depar@body': 0.5, 'datum_status@body': bits }));
  expect((await read(rows)).status).toEqual(['rejected', 'used', 'passive', 'used', 'rejected', 'passive']);
});

import { expect, test } from 'vitest';
import { iodaFile } from '../../../support/ioda-file';
import { readSpelledOut } from '../../../support/read-observations';

const read = (content, options) => readSpelledOut({ 'a.nc': iodaFile(content) }, options);

const CONVENTIONAL = {
  metaData: { height: { values: [1, 2, 3], units: 'km' }, pressure: [9e4, 8e4, 7e4], name: ['a', 'b', '7'] },
  variables: {
    t: {
      ObsValue: [10, 20, 30],
      ombg: [1, NaN, 3],
      oman: [0.5, 1, 1.5],
      EffectiveQC: [0, 0, 1],
      Mine: [NaN, 15, 24],
      Raw: [11, 22, 33],
      PreQC: [2, 0, 0],
    },
    u: {
      ObsValue: [1, 2, 3],
      ombg: [-1, -2, -3],
      oman: [0, -1, -2],
      EffectiveQC: [0, 19, 0],
      Mine: [0, 0, 1],
      PreQC: [0, 1, 2],
    },
  },
};
const named = (columns, more) => read(CONVENTIONAL, { columns, ...more });

test('a group named as the background outranks ombg for every variable, and statuses follow', async () => {
  const { numbers, status, origins } = await named({ background: 'Mine' });
  expect(numbers.omb).toEqual([NaN, 5, 6, 1, 2, 2]);
  expect(numbers.oma).toEqual([NaN, 1, 1.5, 0, -1, -2]);
  expect(status).toEqual(['missing', 'used', 'passive', 'used', 'rejected', 'used']);
  expect([origins.omb.source, numbers.background]).toEqual(['ObsValue − Mine', undefined]);
});

test("one variable's name leaves the others as they were", async () => {
  const { numbers, origins } = await named({ background: 'Mine/t' });
  expect([numbers.omb, origins.omb.source]).toEqual([[NaN, 5, 6, -1, -2, -3], 'ObsValue − Mine/t; ombg']);
});

test('a named observation moves both departures, and is missing where its group lacks the variable', async () => {
  const { numbers, warnings } = await named({ observation: 'Raw' });
  expect(numbers.omb).toEqual([2, NaN, 6, NaN, NaN, NaN]);
  expect([numbers.oma[0], warnings]).toEqual([1.5, ['lacking-variable']]);
});

test('a named group gives model values to a file that has no known ones', async () => {
  const content = {
    flat: true,
    variables: { t: { ObsValue: [10], GsiHofX: [7] }, unsimulated: { ObsValue: [1] } },
  };
  expect((await read(content, { columns: { background: 'GsiHofX' } })).numbers.omb).toEqual([3]);
});

test("named flags are read as the format's own, or by goodQc", async () => {
  const own = await named({ qc: 'PreQC' });
  expect(own.status).toEqual(['rejected', 'missing', 'used', 'used', 'passive', 'rejected']);
  expect(own.numbers.oma).toEqual([0.5, NaN, 1.5, 0, -1, -2]);
  const { status, usedRule } = await named({ qc: 'PreQC' }, { goodQc: [1, '2'] });
  expect([status, usedRule]).toEqual([
    ['used', 'missing', 'rejected', 'rejected', 'used', 'used'],
    'PreQC is 1 or 2.',
  ]);
  expect((await named({}, { goodQc: [1] })).warnings).toEqual(['good-qc-unused']);
});

test('a named level brings its own name and unit, and text is a label', async () => {
  const { numbers, labels, level } = await named({ level: 'MetaData/height', station: 'MetaData/name' });
  expect([numbers.level, level]).toEqual([
    [1, 2, 3, 1, 2, 3],
    { label: 'height', unit: 'km', downward: false },
  ]);
  expect(labels.station).toEqual(['a', 'b', 7, 'a', 'b', 7]);
});

test('extras by location, by channel and by row are told apart by their dimensions', async () => {
  const content = {
    channels: [4, 5],
    metaData: {
      zenith: { values: [10, 50], units: 'degree' },
      frequency: { values: [23, 89], along: 'Channel' },
    },
    variables: {
      tb: {
        ombg: [
          [1, 2],
          [3, 4],
        ],
        ObsBias: [
          [5, 6],
          [7, NaN],
        ],
      },
    },
  };
  const { extra, origins } = await read(content, {
    extra: { z: 'MetaData/zenith', f: 'MetaData/frequency', bias: 'ObsBias' },
  });
  expect(extra).toEqual({ z: [10, 10, 50, 50], f: [23, 89, 23, 89], bias: [5, 6, 7, NaN] });
  expect(origins.z).toEqual({ source: 'MetaData/zenith', unit: 'degree' });
});

test.each([
  [{ columns: { background: 'Mien' } }, { field: 'columns.background', replacement: '"Mine"' }],
  [{ extra: { z: 'height' } }, { field: 'extra.z', replacement: '"MetaData/height"' }],
  [{ extra: { z: 'MetaData/name' } }, { field: 'extra.z', cause: '"MetaData/name" does not hold numbers.' }],
])('%j is refused at its field', async (options, refusal) => {
  await expect(read(CONVENTIONAL, options)).rejects.toMatchObject(refusal);
});

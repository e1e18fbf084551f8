/** A large sounder is read in slabs and summed as blocks. That must give what its rows give when it is read whole. */
import { describe, expect, test } from 'vitest';
import { FileAccess } from '../../../src/data/file-access';
import { sourceOf } from '../../../src/kinds/departures/compute/source';
import { planFiles } from '../../../src/kinds/departures/compute/swath/plan';
import { noProgress } from '../../../src/numerics/progress';
import { startPass } from '../../../src/observations/source';
import { iodaFile } from '../../support/ioda-file';
import { run } from '../../support/run';
import { scratchFolder } from '../../support/scratch';
import { sounder, useSwathSizes } from '../../support/sounder';

/** Numbers to ten digits, and all else exactly. Gives the places where two differ. */
function differences(got, wanted, path = '') {
  if (typeof got === 'number' && typeof wanted === 'number')
    return Math.abs(got - wanted) <= 1e-9 * Math.max(1e-3, Math.abs(wanted))
      ? []
      : [`${path}: ${got}, not ${wanted}`];
  if (!got || !wanted || typeof got !== 'object' || typeof wanted !== 'object')
    return got === wanted ? [] : [`${path}: ${got}, not ${wanted}`];
  const keys = new Set([...Object.keys(got), ...Object.keys(wanted)]);
  return [...keys].flatMap((key) => differences(got[key], wanted[key], `${path}.${key}`)).slice(0, 5);
}

/** Which of the pooled channels a warning names first depends on the order in which they are met. */
const comparable = (result) =>
  JSON.parse(JSON.stringify(result).replace(/channels \d[\d, ]* and more/g, 'channels'));

async function bothWays(files, fields, { request = {}, sizes = {} } = {}) {
  const named = await Promise.all(files.map(async (file, i) => [`${i}.nc`, await iodaFile(file)]));
  const experiment = { kind: 'departures', ...fields, data: { files: ['*.nc'], ...fields.data } };
  // Each way has a copy of its own, so that no cache can answer for it.
  const [first, folder] = [0, 1].map(() => scratchFolder(Object.fromEntries(named)));
  const whole = await run(experiment, { folder: first, ...request });
  useSwathSizes(sizes);
  const cut = await run(experiment, { folder, ...request });
  const context = { access: new FileAccess({ folder }), progress: noProgress };
  const [plan] = await planFiles([0], experiment, startPass(sourceOf(experiment)), context);
  const way = plan.pieces.length === 1 ? 'whole' : plan.block ? 'blocks' : 'rows';
  return { whole: comparable(whole), cut: comparable(cut), way };
}

const MATRIX = { matrix: { across: 'channel', recondition: { method: 'ridge', conditionNumber: 20 } } };
const BOX = { west: -8, east: 5, south: 41, north: 49 };

describe('the whole result is the same', () => {
  test.each([
    ['for each channel', 'blocks', {}],
    ['with the channels pooled', 'blocks', { groupBy: [] }],
    ['for the matrix', 'blocks', MATRIX],
    [
      'for a matrix in each band of latitude',
      'blocks',
      { ...MATRIX, groupBy: [{ role: 'latitude', edges: [40, 45, 50] }] },
    ],
    [
      'with a filter',
      'blocks',
      { filter: { channel: { not: [13, 40, 99] }, box: BOX }, groupBy: ['channel'] },
    ],
    ['with the monitored rows', 'blocks', { data: { include: ['passive'] }, removeMean: 'none' }],
    [
      'with named variables',
      'blocks',
      { data: { columns: { omb: 'oman', oma: 'ombg', qc: 'EffectiveQC1' } } },
    ],
    [
      'in bins of a predictor',
      'blocks',
      { data: { extra: { cloud: 'MetaData/cloud' } }, groupBy: ['channel', { role: 'cloud', width: 0.5 }] },
    ],
    [
      'with a filter on a value, and on its location',
      'rows',
      {
        data: { extra: { cloud: 'MetaData/cloud', seen: 'ObsValue' } },
        filter: { cloud: { max: 0.7 }, seen: { min: 251 } },
      },
    ],
    ['for a matrix of relative departures', 'rows', { ...MATRIX, data: { relativeTo: 'background' } }],
    ['in cycles of an hour', 'rows', { data: { window: 1 }, groupBy: ['channel'] }],
    ['for one channel', 'whole', { filter: { channel: 25, instrument: 'iasi 3' } }, { slab: 1000 }],
    ['for a channel that is not there', 'whole', { filter: { channel: 26 } }],
  ])('%s, as %s', async (_, way, fields, sizes = {}) => {
    const found = await bothWays([sounder()], fields, { sizes });
    expect(found.way).toBe(way);
    expect(differences(found.cut, found.whole)).toEqual([]);
  });

  test('without O−A, σ_o and places', async () => {
    const file = sounder();
    const { ombg, EffectiveQC0 } = file.variables.brightnessTemperature;
    const bare = { ...file, metaData: {}, variables: { brightnessTemperature: { ombg, EffectiveQC0 } } };
    const { whole, cut, way } = await bothWays([bare], MATRIX);
    expect([way, differences(cut, whole)]).toEqual(['blocks', []]);
  });

  test('for a chosen channel among many, which is read again for its figures', async () => {
    const request = { select: { channel: 25 } };
    for (const options of [{}, { request }]) {
      const { whole, cut } = await bothWays([sounder({ locations: 260, width: 40 })], {}, options);
      expect(differences(cut, whole)).toEqual([]);
      expect(cut.figures.map(({ id }) => id)).toContain('histogram');
    }
  });
});

test('the files of several cycles, two of which are of one, give the same values', async () => {
  const files = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 9].map((day, seed) =>
    sounder({ locations: 220, width: 5, day, seed }),
  );
  const { whole, cut, way } = await bothWays(files, { groupBy: ['channel'] }, { sizes: { piece: 400 } });
  expect([way, differences(cut.cases, whole.cases)]).toEqual(['blocks', []]);
  expect(cut.cases[0].values['interval.blocks']).toBe(10);
  expect(cut.tables.at(-1)).toEqual(whole.tables.at(-1));
});

test('pairs in space are found channel by channel', async () => {
  const fields = { groupBy: ['channel'], spatial: { binWidth: 50, maxDistance: 400 } };
  const { whole, cut, way } = await bothWays([sounder({ width: 3 })], fields, { sizes: { rows: 700 } });
  const pairs = ({ cases }) =>
    cases.map(({ values }) => Object.entries(values).filter(([name]) => /^(spatial|split)/.test(name)));
  expect(pairs(cut)[0].length).toBeGreaterThan(5);
  expect([way, differences(pairs(cut), pairs(whole))]).toEqual(['rows', []]);
});

test('a location that comes twice is counted, in its file and across files', async () => {
  const file = sounder();
  const columns = [...Object.values(file.metaData), ...Object.values(file.variables.brightnessTemperature)];
  for (const column of columns.map((each) => (Array.isArray(each) ? each : each.values)))
    column.splice(600, 60, ...column.slice(0, 60));
  const { whole, cut } = await bothWays([file, file], { groupBy: ['channel'] });
  const repeats = ({ cases }) => cases.map(({ values }) => values['counts.duplicate']);
  expect(repeats(cut)).toEqual(repeats(whole));
  expect(repeats(cut)[0]).toBeGreaterThan(60);
  expect(cut.cases[0].warnings.join()).toMatch(/50%/);
});

/** Its stored O−B has the wrong sign. */
function reversed() {
  const file = sounder();
  const own = file.variables.brightnessTemperature;
  own.hofx0 = own.ombg.map((row, i) => row.map((omb, j) => own.ObsValue.values[i][j] + omb));
  return file;
}

test("a warning counts the rows of the whole file, and not a slab's", async () => {
  const file = reversed();
  for (const i of [3, 400, 401, 690]) file.variables.brightnessTemperature.ObsValue.values[i][2] = -9999;
  const { whole, cut } = await bothWays([file], {});
  expect(cut.cases[0].warnings.join()).toMatch(
    /is -9999 in 4 rows.*in \d{4} used rows: its sign is reversed/,
  );
  expect(differences(cut, whole)).toEqual([]);
});

test('slabs that take their departures in different ways raise an alarm', async () => {
  const file = reversed();
  file.variables.brightnessTemperature.hofx0[400].fill(0);
  const { cut } = await bothWays([file], {});
  expect(cut.cases[0].warnings.join()).toContain('taken differently in different parts of the file');
});

test('a channel that only one satellite supplies is not said to pool two', async () => {
  const file = sounder();
  file.variables.brightnessTemperature.EffectiveQC0.forEach((row, i) => i % 3 === 0 && (row[1] = 12));
  const { cut } = await bothWays([file], { groupBy: ['channel'] });
  expect(cut.cases.slice(0, 2).map(({ warnings }) => /several instruments/.test(warnings))).toEqual([
    true,
    false,
  ]);
});

test('a background check at 2 σ_o is found where σ_o varies', async () => {
  const file = sounder({ locations: 3000, width: 2 });
  const { ombg, EffectiveError, EffectiveQC0 } = file.variables.brightnessTemperature;
  ombg.forEach((row, i) =>
    row.forEach((omb, j) => {
      const sigma = i < 100 ? 1 : 0.3 + (i % 7) / 2;
      [row[j], EffectiveError[i][j], EffectiveQC0[i][j]] = [omb * sigma, sigma, Math.abs(omb) > 2 ? 19 : 0];
    }),
  );
  const { whole, cut } = await bothWays([file], { groupBy: ['channel'] });
  for (const { warnings } of cut.cases)
    expect(warnings.join()).toMatch(/\(O−B\)\/σ_o ends sharply at −2(\.01)? and 2(\.01)?\./);
  expect(
    differences(
      cut.cases.map(({ warnings }) => warnings.slice(1)),
      whole.cases.map(({ warnings }) => warnings.slice(1)),
    ),
  ).toEqual([]);
});

test('errors that persist at fixed places are found from the same sample of them', async () => {
  const { metaData } = sounder({ locations: 1200, width: 2 });
  const files = [0, 1, 2, 3].map((day) => {
    const file = sounder({ locations: 1200, width: 2, day, seed: day + 1 });
    file.variables.brightnessTemperature.ombg.forEach((row, i) => (row[0] += 3 * Math.sin(i)));
    return { ...file, metaData: { ...metaData, dateTime: file.metaData.dateTime } };
  });
  const { whole, cut, way } = await bothWays(files, { groupBy: [] }, { sizes: { piece: 600 } });
  expect(Object.keys(cut.cases[0].values).join()).toMatch(/station|persist/i);
  expect([way, differences(cut.cases[0].values, whole.cases[0].values)]).toEqual(['blocks', []]);
});

import { mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { reperr } from '../support/cli';
import { cycleFiles, CYCLES } from '../support/cycles';
import { scratchFolder } from '../support/scratch';

const FILE = 'e.reperr.json';
const SWEEP = {
  kind: 'smoother',
  truth: { points: 32, spectrum: { shape: 'gaussian', alpha: 0.1 } },
  model: { points: 8, beta: 0.3 },
  sweep: { 'model.beta': [0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6] },
};

function setUp(experiment, folder = scratchFolder()) {
  writeFileSync(join(folder, FILE), JSON.stringify(experiment));
  const call = (...args) => reperr(folder, ...args);
  const succeed = (...args) => {
    const { status, stdout, stderr } = call(...args);
    expect([status, stderr]).toEqual([0, '']);
    return stdout;
  };
  const shard = (index, count, ...more) => {
    succeed('run', FILE, '--shard', `${index}/${count}`, '--out', `${index}.shard`, ...more);
    return `${index}.shard`;
  };
  const refusal = (...args) => {
    const { status, stderr } = call(...args);
    expect(status).toBe(2);
    return stderr;
  };
  return { folder, succeed, shard, refusal, read: (name) => readFileSync(join(folder, name), 'utf8') };
}

/** The sums behind figures are added in another order, and may differ by rounding. */
const rounded = (text) =>
  JSON.parse(text, (_, x) =>
    typeof x === 'number' ? expect.closeTo(x, 9 - Math.log10(1 + Math.abs(x))) : x,
  );

test('shards of a sweep merge into the very file that one run saves', () => {
  const { succeed, shard, read } = setUp(SWEEP);
  const printed = succeed('run', FILE, '--out', 'one.json');
  expect(succeed('merge', ...[3, 1, 2].map((index) => shard(index, 3)), '--out', 'merged.json')).toBe(
    printed,
  );
  expect(read('merged.json')).toBe(read('one.json'));
});

test('shards of files merge into the result of one run, for any case, with no data at hand', () => {
  const { folder, succeed, shard, read } = setUp(CYCLES, cycleFiles(scratchFolder(), 5));
  const one = succeed('run', FILE, '--json', '--case', 'type=type1', '--out', 'one.json');
  const shards = [1, 2, 3].map((index) => shard(index, 3));
  for (const name of readdirSync(folder).filter((each) => each.endsWith('.csv'))) rmSync(join(folder, name));
  expect(
    JSON.parse(succeed('merge', ...shards, '--json', '--case', 'type=type1', '--out', 'merged.json')),
  ).toEqual(rounded(one));
  const { data, cases, tables } = JSON.parse(read('one.json'));
  expect(JSON.parse(read('merged.json'))).toMatchObject({ data, cases, tables });
});

test('a sweep can be divided by files, with more shards than files, and times that span them', () => {
  const experiment = { ...CYCLES, sweep: { 'spatial.binWidth': [100, 250] } };
  const { succeed, shard } = setUp(
    experiment,
    cycleFiles(scratchFolder(), 2, () => 1),
  );
  const shards = [1, 2, 3].map((index) => shard(index, 3, '--by', 'files'));
  expect(JSON.parse(succeed('merge', ...shards, '--json'))).toEqual(rounded(succeed('run', FILE, '--json')));
});

test('missing, repeated, mismatched and damaged shards are refused', () => {
  const { folder, shard, refusal } = setUp(CYCLES, cycleFiles(scratchFolder(), 2));
  const [first, second] = [1, 2].map((index) => shard(index, 2));
  expect(refusal('merge', first)).toContain('Shard 2 of 2 is missing');
  expect(refusal('merge', first, second, first)).toContain('Shard 1/2 is given twice');
  expect(refusal('merge', first, FILE)).toContain('This is not a shard');
  writeFileSync(join(folder, 'cut'), readFileSync(join(folder, second)).subarray(0, -9));
  expect(refusal('merge', first, 'cut')).toContain('cut short');
  expect(refusal('merge', first, shard(2, 3))).toContain('another division');
  cycleFiles(folder, 3);
  expect(refusal('merge', first, shard(2, 2))).toContain('other data files');
  setUp({ ...CYCLES, groupBy: [] }, folder);
  expect(refusal('merge', first, shard(2, 2))).toContain('another experiment');
});

test('shards of a sweep that met other data are refused, though each ran in its own folder', () => {
  const experiment = { ...CYCLES, sweep: { instrumentError: [0.1, 0.2] } };
  const [here, there] = [0, 1].map((k) =>
    setUp(
      experiment,
      cycleFiles(scratchFolder(), 2, (file) => file + k),
    ),
  );
  expect(here.refusal('merge', here.shard(1, 2), join(there.folder, there.shard(2, 2)))).toMatch(
    /other data files .* at 1\.csv/,
  );
  cycleFiles(here.folder, 3);
  expect(here.refusal('merge', '1.shard', here.shard(2, 2))).toMatch(/other data files .* at \*\.csv/);
});

test('a merge that must read the data again refuses them once they have changed or gone', () => {
  const { folder, shard, refusal } = setUp(
    CYCLES,
    cycleFiles(scratchFolder(), 2, () => 1),
  );
  const shards = [shard(1, 2), shard(2, 2)];
  cycleFiles(folder, 2, () => 2);
  expect(refusal('merge', ...shards)).toMatch(/^1\.csv: .*have changed since/);
  rmSync(join(folder, '2.csv'));
  expect(refusal('merge', ...shards)).toMatch(/^\*\.csv: .*have changed since/);
});

test('moved shards still know their inputs, and no output replaces one', () => {
  const { folder, shard, succeed, refusal, read } = setUp(CYCLES, cycleFiles(scratchFolder(), 2));
  const table = read('2.csv');
  expect(refusal('run', FILE, '--shard', '1/2', '--out', '2.csv')).toContain('is not a shard');
  mkdirSync(join(folder, 'moved'));
  renameSync(join(folder, shard(1, 1)), join(folder, 'moved/1'));
  expect(refusal('merge', 'moved/1', '--out', '2.csv')).toContain('This is an input');
  renameSync(join(folder, FILE), join(folder, 'renamed.json'));
  expect(refusal('merge', 'moved/1')).toContain('--experiment');
  succeed('merge', 'moved/1', '--experiment', 'renamed.json', '--out', 'saved.json');
  expect(JSON.parse(read('saved.json'))).toMatchObject({
    experiment: { path: 'renamed.json' },
    data: [{ path: '1.csv' }, { path: '2.csv' }],
  });
  expect(refusal('compare', 'saved.json', 'saved.json', '--out', '2.csv')).toContain('This is an input');
  expect(read('2.csv')).toBe(table);
});

test('a case that the sweep lacks is refused before the work, and 0.20 is 0.2', () => {
  const { shard, succeed, refusal } = setUp(SWEEP);
  expect(refusal('run', FILE, '--shard', '1/1', '--out', 'x', '--case', 'model.beta=0.25')).toContain(
    'not in the sweep',
  );
  expect(JSON.parse(succeed('merge', shard(1, 1, '--case', 'model.beta=0.20'), '--json')).selected).toBe(2);
});

test.each([
  [{ ...CYCLES, removeMean: 'station' }, '1/2', /:1:\d+: removeMean: .*cannot be merged/],
  [{ ...CYCLES, duplicates: 'drop' }, '1/2', /duplicates: .*cannot be merged/],
  [{ kind: 'cross-validation', data: CYCLES.data }, '1/2', /no sweep to divide/],
  [SWEEP, '0/2', /count from 1/],
])('what cannot be merged is refused before any file is looked for: %#', (experiment, share, message) => {
  const { folder, refusal } = setUp(experiment);
  expect(refusal('run', FILE, '--shard', share, '--out', 'x')).toMatch(message);
  expect(readdirSync(folder)).toEqual([FILE]);
});

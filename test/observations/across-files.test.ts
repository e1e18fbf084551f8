/** A format with no analysis time, written as a file for each rank, against the same rows as a table of cycles. */
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { createRandom } from '../../src/numerics/random';
import { reperr } from '../support/cli';
import { tableOf } from '../support/departures';
import { gsiConventional } from '../support/gsi-file';
import { run, valuesOf } from '../support/run';
import { scratchFolder } from '../support/scratch';

const [CYCLES, RANKS, STATIONS] = [10, 3, 18];

function system(seed, cycles = [...Array(CYCLES).keys()]) {
  const random = createRandom(seed);
  return cycles.flatMap((cycle) => {
    const shared = 2 * createRandom(cycle + 1).normal();
    return Array.from({ length: STATIONS }, (_, k) => {
      const omb = shared + 0.5 * random.normal();
      return { cycle, k, lat: 40 + ((k * 7 + seed) % 10) / 10, lon: k / 10 + seed / 100, omb, oma: omb / 2 };
    });
  });
}

/** ODB text, whose rows are spread over five hours of the cycle's day. */
const odb = (rows, varno = 2) =>
  tableOf(
    rows.map(({ cycle, k, lat, lon, omb, oma }) => ({
      'date@hdr': 20240110 + cycle,
      'time@hdr': 10000 * (k % 5),
      'lat@hdr': lat,
      'lon@hdr': lon,
      'varno@body': varno,
      'fg_depar@body': omb,
      'an_depar@body': oma,
    })),
  );

/** Named by rank first, so that a cycle's files are not neighbours. */
function ranks(rows, stem = 'r') {
  const files = Array.from({ length: RANKS * CYCLES }, (_, i) => {
    const own = rows.filter(({ cycle, k }) => cycle === i % CYCLES && k % RANKS === Math.floor(i / CYCLES));
    return own.length > 0 ? [[`${stem}${i}.txt`, odb(own)]] : [];
  });
  return Object.fromEntries(files.flat());
}

const table = (rows) => tableOf(rows, ['cycle', 'lat', 'lon', 'omb', 'oma']);
const near = (value) => (Array.isArray(value) ? value.map(near) : expect.closeTo(value, 9));
const SPATIAL = { kind: 'departures', spatial: { binWidth: 40, maxDistance: 160 } };

test('the files of one period give the pairs and the intervals of one cycle', async () => {
  const folder = scratchFolder({ ...ranks(system(1)), 'whole.csv': table(system(1)) });
  const { cases, tables } = await run({ ...SPATIAL, data: { files: ['r*.txt'] } }, { folder });
  const whole = await valuesOf({ ...SPATIAL, data: { files: ['whole.csv'] } }, { folder });
  expect(whole['interval.blocks']).toBe(CYCLES);
  for (const name of ['interval.blocks', 'interval.varianceO', 'spatial.pairs', 'spatial.ombCovariance'])
    expect(cases[0].values[name], name).toEqual(near(whole[name]));
  expect(tables.find(({ id }) => id === 'read').rows.at(-1)[1]).toBe(
    '10: a cycle is the files whose periods mostly overlap. Times: 2024-01-10T00:00Z to 2024-01-19T04:00Z.',
  );
});

test('shards that split the cycles merge into the same values', () => {
  const folder = scratchFolder(ranks(system(1)));
  writeFileSync(join(folder, 'e.reperr.json'), JSON.stringify({ ...SPATIAL, data: { files: ['r*.txt'] } }));
  for (const i of [1, 2]) reperr(folder, 'run', 'e.reperr.json', '--shard', `${i}/2`, '--out', `${i}.shard`);
  const [one, merged] = [
    ['run', 'e.reperr.json'],
    ['merge', '1.shard', '2.shard'],
  ].map((args) => JSON.parse(reperr(folder, ...args, '--json').stdout));
  expect([merged.cases, merged.tables]).toEqual([one.cases, one.tables]);
});

test('a second system that lacks a cycle is still paired by time', async () => {
  const second = system(2, [0, 1, 3, 4, 5, 6, 7, 8, 9]);
  const tables = { 'a.csv': table(system(1)), 'b.csv': table(second) };
  const folder = scratchFolder({ ...ranks(system(1)), ...ranks(second, 's'), ...tables });
  const validate = (stations, other) =>
    valuesOf(
      {
        kind: 'cross-validation',
        data: { files: [stations] },
        removeMean: 'none',
        correlation: { length: 2000 },
        ratio: 0.06,
        folds: 'leave-one-out',
        secondSystem: { data: { files: [other] }, removeMean: 'none' },
      },
      { folder },
    );
  const [split, whole] = [await validate('r*.txt', 's*.txt'), await validate('a.csv', 'b.csv')];
  expect(Math.abs(whole['secondSystem.sigma'] - 0.5)).toBeLessThan(0.08);
  for (const name of ['times', 'passive.varOma', 'secondSystem.times', 'secondSystem.sigma'])
    expect(split[name], name).toEqual(near(whole[name]));
});

test('a file of many days is not taken for one cycle in silence, and data.window parts it', async () => {
  const folder = scratchFolder({ 'a.txt': odb(system(1)), 'whole.csv': table(system(1)) });
  const caseOf = async (data) => (await run({ ...SPATIAL, data }, { folder })).cases[0];
  expect((await caseOf({ files: ['a.txt'] })).warnings.join()).toMatch(
    /A file's rows span 9\.2 days.*data\.window.*\(In a\.txt\.\)/,
  );
  const [parted, whole] = [
    await caseOf({ files: ['a.txt'], window: 24 }),
    await caseOf({ files: ['whole.csv'] }),
  ];
  expect(parted.values['spatial.pairs']).toEqual(whole.values['spatial.pairs']);
  expect(parted.warnings.join()).not.toMatch(/one cycle/);
});

test('the cycles that were read are told by their analysis times, where files state them', async () => {
  const row = { station: 'A', variable: 't', type: 120, latitude: 0, longitude: 0, hectopascals: 500 };
  const rows = [{ ...row, hours: -1, observation: 1, background: 0, sigmaO: 1, assimilated: true }];
  const folder = scratchFolder({
    a_ges: await gsiConventional(rows, 'ges', {}, { date_time: 2024010100 }),
    b_ges: await gsiConventional(rows, 'ges', {}, { date_time: 2024010106 }),
  });
  const { tables } = await run({ kind: 'departures', data: { files: ['*_ges'] } }, { folder });
  expect(tables.find(({ id }) => id === 'read').rows.at(-1)[1]).toMatch(
    /^2: .* Analysis: 2024-01-01T00:00Z to 2024-01-01T06:00Z\. Times: 2023-12-31T23:00Z to/,
  );
});

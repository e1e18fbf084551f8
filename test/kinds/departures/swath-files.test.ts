/** Swaths as they are stored and run: compressed, on several threads, in shards, and in drafts. */
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { reperr } from '../../support/cli';
import { run } from '../../support/run';
import { scratchFolder } from '../../support/scratch';
import { useSwathSizes, writeCompressed } from '../../support/sounder';

const experiment = (fields) => ({ kind: 'departures', data: { files: ['*.nc'] }, ...fields });

test.each([
  [[50, 4], {}],
  [[300, 13], { filter: { channel: [2, 3, 7, 13] } }],
  [[7, 1], { filter: { channel: { not: [1, 5] } } }],
  [[64, 5], { matrix: { across: 'channel' } }],
])('in chunks of %j, each value is read once and in its place', async (chunks, fields) => {
  useSwathSizes({ slab: 200, piece: 500, lane: 60 });
  const folder = scratchFolder();
  const omb = await writeCompressed(join(folder, 'a.nc'), [300, 13], chunks);
  const usedIn = (channel) => omb.filter((value, i) => i % 13 === channel - 1 && !Number.isNaN(value));
  const { cases } = await run(experiment(fields), { folder });
  if (fields.matrix) {
    const { 'matrix.pairs': pairs } = cases[0].values;
    const both = omb.filter((value, i) => i % 13 === 1 && !Number.isNaN(value + omb[i + 10]));
    expect([pairs[1][11], pairs[12][12]]).toEqual([both.length, usedIn(13).length]);
    return;
  }
  expect(cases.length).toBeGreaterThan(3);
  for (const { at, values } of cases) {
    const used = usedIn(at.channel);
    expect(values.count).toBe(used.length);
    expect(values.meanOmb).toBeCloseTo(used.reduce((sum, value) => sum + value) / used.length, 12);
  }
});

test(
  'threads and shards give every digit, and a look reads only the first locations',
  { timeout: 60_000 },
  async () => {
    const folder = scratchFolder({ 'e.reperr.json': JSON.stringify(experiment()) });
    // Two pieces each, side by side.
    for (const seed of [1, 2])
      await writeCompressed(join(folder, `${seed}.nc`), [2100, 512], [2100, 256], seed);
    const output = (...args) => {
      const { status, stdout, stderr } = reperr(folder, ...args);
      expect(status, stderr).toBe(0);
      return stdout;
    };
    const saved = (...args) => output(...args, '--json');
    const alone = saved('run', 'e.reperr.json', '--threads', '1');
    expect(alone).toContain('"channel":512');
    expect(saved('run', 'e.reperr.json', '--threads', '3') === alone).toBe(true);
    for (const shard of [1, 2])
      output('run', 'e.reperr.json', '--shard', `${shard}/2`, '--out', `${shard}.reperr-shard`);
    expect(saved('merge', '1.reperr-shard', '2.reperr-shard') === alone).toBe(true);
    expect(output('describe', '1.nc').replace(/\s+/g, ' ')).toMatch(
      /At the first locations, .*Only the first 2048 of the 2100 locations/,
    );
  },
);

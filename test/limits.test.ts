import { spawnSync } from 'node:child_process';
import { readFileSync, truncateSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { constants, deflateRawSync, gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { requireRoom } from '../src/data/limits';
import { memoryGiven } from '../src/data/memory';
import { dartText, syntheticSequence } from './support/dart-file';
import { gridFile } from './support/grid-files';
import { scratchFolder } from './support/scratch';

const FILE = 'e.reperr.json';
const CAPS = { heapMegabytes: 256, peakMegabytes: 500, seconds: 20 };

const smoother = (more = {}, truth = {}) => ({
  kind: 'smoother',
  truth: { points: 16, spectrum: { shape: 'gaussian', alpha: 0.1 }, ...truth },
  model: { points: 8 },
  ...more,
});
const departures = (more = {}) => ({ kind: 'departures', data: { files: ['data'] }, ...more });
const table = (heading, count, row) =>
  [heading, ...Array.from({ length: count }, (_, i) => row(i))].join('\n');
const example = (name) => readFileSync(`examples/${name}.reperr.json`, 'utf8');

/** One gzip stream of 4001 million line ends, from one block over and over. Its checksum is never reached. */
function bomb() {
  const block = deflateRawSync(Buffer.alloc(1e6, '\n'), { finishFlush: constants.Z_FULL_FLUSH });
  const end = Buffer.from([3, 0, 0, 0, 0, 0, 0, 0, 0, 0]);
  end.writeUInt32LE(4001e6, 6);
  return Buffer.concat([gzipSync('').subarray(0, 10), ...Array(4001).fill(block), end]);
}

/** By the row of docs/limits.md: the figure there, the files just past it, and the refusal. */
const PAST = {
  "An experiment's text": [
    '4,000,000',
    () => ({ [FILE]: JSON.stringify(smoother()).padEnd(4_000_001) }),
    /limit of 4,000,000/,
  ],
  'Nesting of brackets': [
    '32',
    () => ({ [FILE]: `{"a":${'['.repeat(32)}${']'.repeat(32)}}` }),
    /limit of 32/,
  ],
  'A formula': [
    '1000',
    () => ({ [FILE]: smoother({}, { sigma: '1'.padEnd(1001) }) }),
    /truth.sigma: .*limit of 1000/,
  ],
  'Points of a sweep': [
    '10,000',
    () => ({ [FILE]: smoother({ sweep: { seed: { from: 0, to: 10_000, step: 1 } } }) }),
    /10,001 points/,
  ],
  'Numbers in a result': [
    '20 million',
    () => ({ [FILE]: smoother({ sweep: { seed: { from: 1, to: 10, step: 1 } } }, { points: 1e6 }) }),
    /limit of 20,000,000/,
  ],
  'A saved result': ['500 MB', () => ({ [FILE]: '' }), /limit of 500 MB/, 500_000_001],
  'A line of text': [
    '4 MB',
    () => ({ [FILE]: departures(), data: `omb\n1\n${'1'.repeat(4.3e6)}` }),
    /line is longer than the limit/,
  ],
  'Unpacked size of a gzipped file': [
    '4 GB',
    () => ({ [FILE]: departures(), data: bomb() }),
    /limit of 4 GB/,
  ],
  'True points N': [
    '4,194,304',
    () => ({ [FILE]: smoother({}, { points: 2 ** 22 + 1 }) }),
    /limit of 4,194,304/,
  ],
  'Listed positions p': [
    '2000',
    () => ({ [FILE]: smoother({ observations: { positions: Array(2001).fill(0) } }) }),
    /observations.positions: .*2000/,
  ],
  Truncation: [
    '100,000',
    () => ({ [FILE]: example('resolution-weights').replace('"truncation": 200', '"truncation": 100001') }),
    /limit of 100,000/,
  ],
  Groups: [
    '100,000',
    () => ({
      [FILE]: departures({ groupBy: ['station'] }),
      data: table('station,omb', 100_001, (i) => `s${i},1`),
    }),
    /groupBy: .*100,000/,
  ],
  'Channels of a matrix': [
    '1000',
    () => ({
      [FILE]: departures({ matrix: { across: 'channel' } }),
      data: table('profile,channel,omb', 1001, (i) => `1,${i},${i % 7}`),
    }),
    /matrix.*1000/,
  ],
  'Distance bins': [
    '1000',
    () => ({ [FILE]: departures({ spatial: { binWidth: 1, maxDistance: 1001 } }) }),
    /spatial.*1000/,
  ],
  'Stations at one time': [
    '100,000',
    () => ({
      [FILE]: { kind: 'cross-validation', data: { files: ['data'] }, removeMean: 'none' },
      data: table('time,station,x,y,omb', 100_001, (i) => `1,s${i},${i},0,${i % 7}`),
    }),
    /limit of 100,000/,
  ],
  'Points in one row of a grid': [
    '4,194,304',
    () => ({
      [FILE]: { kind: 'field', data: { files: ['data'], variable: 'sst' }, coarsen: { factor: 2 } },
      data: gridFile({ y: 1, x: 2 ** 22 + 1 }),
    }),
    /limit of 4194304/,
  ],
};

test.each(Object.entries(PAST))(
  'just past the limit on %s there is a clear refusal, within the caps',
  (row, [figure, make, message, size]) => {
    expect(readFileSync('docs/limits.md', 'utf8')).toContain(`| ${row} | ${figure}`);
    const asFile = (content) =>
      typeof content === 'string' || Buffer.isBuffer(content) ? content : JSON.stringify(content);
    const folder = scratchFolder(
      Object.fromEntries(Object.entries(make()).map(([name, content]) => [name, asFile(content)])),
    );
    if (size) truncateSync(join(folder, FILE), size);
    const flags = [
      `--max-old-space-size=${CAPS.heapMegabytes}`,
      '--require',
      resolve('bench/support/report-memory.cjs'),
    ];
    const command = size ? ['compare', FILE, FILE] : ['run', FILE];
    const { status, stderr, output } = spawnSync(
      process.execPath,
      [...flags, resolve('dist/cli.js'), ...command],
      {
        cwd: folder,
        encoding: 'utf8',
        stdio: ['ignore', 'pipe', 'pipe', 'pipe'],
        timeout: 1000 * CAPS.seconds,
      },
    );
    expect(stderr).toMatch(message);
    expect(stderr).toMatch(/^e\.reperr\.json:\d+:\d+: /);
    expect(status).toBe(2);
    expect(Number(output[3]) / 1e6).toBeLessThan(CAPS.peakMegabytes);
  },
);

test('only memory limits the rows of a file, and a file that would not fit is refused before it is read', async () => {
  expect(() => requireRoom(Math.min(2 ** 30, Math.floor(memoryGiven() / 100)), 'a')).not.toThrow();
  const announced = dartText(syntheticSequence(1)).replace(/num_obs:\s*1\b/g, 'num_obs: 30000000');
  const folder = scratchFolder({ [FILE]: JSON.stringify(departures()), data: announced });
  truncateSync(join(folder, 'data'), 4e9);
  const env = { ...process.env, SLURM_MEM_PER_NODE: '2000' };
  const { status, stderr } = spawnSync(process.execPath, [resolve('dist/cli.js'), 'run', FILE], {
    cwd: folder,
    encoding: 'utf8',
    env,
  });
  expect([status, stderr]).toEqual([
    2,
    expect.stringMatching(
      /Holding 30,000,000 rows takes at least 3 GB of memory, and the run may use 2.1 GB/,
    ),
  ]);
});

/** The processors and the memory that a job was given, on made-up systems. */
import { expect, test } from 'vitest';
import { memoryOf } from '../../src/data/memory';
import { describeSystemError } from '../../src/data/system-error';
import { Board } from '../../src/worker/pool/board';
import { threadsFor } from '../../src/worker/pool/threads';

const GB = 2 ** 30;
const system = (files = {}, env = {}) => ({ read: (path) => files[path] ?? '', env });
const slurm = (env) => system({}, env);
const under = (folder, files) =>
  Object.fromEntries(Object.entries(files).map(([name, text]) => [`${folder}/${name}`, `${text}\n`]));

const v2 = (files) =>
  system({
    '/proc/self/cgroup': '0::/job/step\n',
    '/proc/self/mountinfo':
      '30 24 0:26 / /sys/fs/cgroup rw,nosuid shared:4 - cgroup2 cgroup2 rw,nsdelegate\n',
    ...under('/sys/fs/cgroup', files),
  });
const v1 = (files, root = '/') =>
  system({
    '/proc/self/cgroup': '5:cpuset:/other\n4:memory:/job/step\n3:cpu,cpuacct:/job\n0::/\n',
    '/proc/self/mountinfo': ['cpuset', 'memory', 'cpu,cpuacct']
      .map((name) => `40 36 0:36 ${root} /cg/${name} rw - cgroup cgroup rw,${name}\n`)
      .join(''),
    ...under('/cg', files),
  });

test.each([
  ['no limit', system(), 64],
  ['version 2, on the job above', v2({ 'job/memory.max': 3 * GB, 'job/step/memory.max': 'max' }), 3],
  ['version 2, throttled', v2({ 'job/memory.max': 3 * GB, 'job/step/memory.high': 2 * GB }), 2],
  [
    'version 1',
    v1({
      'memory/memory.limit_in_bytes': '9223372036854771712',
      'memory/job/step/memory.limit_in_bytes': 5 * GB,
    }),
    5,
  ],
  ['version 1, in a container', v1({ 'memory/step/memory.limit_in_bytes': 6 * GB }, '/job'), 6],
  ['--mem', slurm({ SLURM_MEM_PER_NODE: '4096' }), 4],
  ['--mem=0', slurm({ SLURM_MEM_PER_NODE: '0' }), 64],
  [
    '--mem-per-cpu',
    slurm({ SLURM_MEM_PER_CPU: '1024', SLURM_CPUS_PER_TASK: '3', SLURM_CPUS_ON_NODE: '6' }),
    3,
  ],
  ['--mem-per-cpu alone', slurm({ SLURM_MEM_PER_CPU: '1024', SLURM_CPUS_ON_NODE: '2' }), 2],
  [
    'ulimit -v, less what Node has set aside',
    system({
      '/proc/self/limits': `Max address space         ${4 * GB}           unlimited            bytes\n`,
      '/proc/self/status': 'VmSize:\t 1148576 kB\nVmRSS:\t  100000 kB\n',
    }),
    3,
  ],
])('memory: %s', (_, made, gigabytes) => {
  expect(memoryOf(made, 64 * GB)).toBe(gigabytes * GB);
});

const quota = (time) =>
  v1({ 'cpu,cpuacct/job/cpu.cfs_quota_us': time, 'cpu,cpuacct/job/cpu.cfs_period_us': 100_000 });

test.each([
  ['a large machine', system(), 128, 64, 4],
  ['affinity', system(), 2, 64, 2],
  [
    'a quota, version 2',
    v2({ 'job/cpu.max': '200000 100000', 'job/step/cpu.max': 'max 100000' }),
    128,
    64,
    2,
  ],
  ['a quota, version 1', quota(300_000), 128, 64, 3],
  ['a small quota', quota(20_000), 128, 64, 1],
  ['no quota', quota(-1), 128, 64, 4],
  ["a task's processors", slurm({ SLURM_CPUS_PER_TASK: '16' }), 128, 64, 16],
  ['those, within the affinity', slurm({ SLURM_CPUS_PER_TASK: '16' }), 8, 64, 8],
  ['those, within the memory', slurm({ SLURM_CPUS_PER_TASK: '16' }), 128, 3, 6],
  ['a job of one processor', slurm({ SLURM_CPUS_ON_NODE: '1' }), 128, 64, 1],
  ['nonsense', slurm({ SLURM_CPUS_PER_TASK: 'many' }), 128, 64, 4],
  ['little memory', system(), 128, 0.3, 1],
])('threads: %s', (_, made, cores, gigabytes, threads) => {
  expect(threadsFor(made, cores, gigabytes * GB)).toBe(threads);
});

test("a job's progress adds up the items under way on all threads, and never falls", () => {
  const board = Board.create([undefined, undefined, undefined], 8);
  const [own, other, third] = [board, new Board(board.cells, 8, 1), board].map((each) => each.meter());
  own(0.3);
  other(0.6);
  other(0.1);
  other(NaN);
  expect(board.fraction).toBeCloseTo(0.3, 6);
  for (const meter of [own, other, third]) meter(2);
  expect([board.fraction, board.claim()]).toEqual([1, 0]);
});

test.skipIf(process.platform !== 'linux')(
  'a quota on a network disk is named, though Node has no code for it',
  () => {
    expect(describeSystemError({ code: 'UNKNOWN', errno: -122 })).toBe('the disk quota is used up');
  },
);

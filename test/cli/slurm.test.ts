/** examples/slurm.sh under a stand-in for sbatch, and the check that it starts with. */
import { spawnSync } from 'node:child_process';
import { chmodSync, existsSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { delimiter, join, resolve } from 'node:path';
import { describe, expect, test } from 'vitest';
import { checkExperiment } from '../../src/assist/check';
import { noProgress } from '../../src/numerics/progress';
import { reperr } from '../support/cli';
import { scratchFolder } from '../support/scratch';

const SWEEP = {
  kind: 'smoother',
  truth: { points: 32, spectrum: { shape: 'gaussian', alpha: 0.1 } },
  model: { points: 8 },
  sweep: { 'model.beta': [0, 0.1, 0.2, 0.3] },
};

/** Without an experiment, no job runs and `reperr` is a stand-in too. */
function submit(args, { experiment, env } = {}) {
  const cwd = scratchFolder({
    'e.json': JSON.stringify(experiment ?? {}),
    'bin/sbatch': readFileSync('test/support/sbatch.sh'),
    ...(!experiment && { 'bin/reperr': '#!/bin/sh' }),
  });
  if (experiment) symlinkSync(resolve('dist/cli.js'), join(cwd, 'bin/reperr'));
  for (const name of experiment ? ['sbatch'] : ['sbatch', 'reperr']) chmodSync(join(cwd, 'bin', name), 0o755);
  const PATH = [join(cwd, 'bin'), process.env.PATH].join(delimiter);
  const ran = spawnSync('bash', [resolve('examples/slurm.sh'), 'e.json', ...args], {
    cwd,
    env: { ...process.env, PATH, HOLD: experiment ? '' : '1', ...env },
    encoding: 'utf8',
  });
  const read = (name) => readFileSync(join(cwd, name), 'utf8');
  const jobs = existsSync(join(cwd, 'jobs')) ? read('jobs').split(' \n').slice(0, -1) : [];
  return { ...ran, cwd, read, jobs };
}

describe.skipIf(process.platform !== 'linux')('the Slurm script', () => {
  test('runs an array and then its merge, which gives the result of one run', () => {
    const { status, stdout, stderr, cwd, read, jobs } = submit(['3', 'the merged.json'], {
      experiment: SWEEP,
    });
    expect([status, stdout], stderr).toEqual([0, '7;cluster\n']);
    expect(jobs).toEqual([
      'job-name=reperr array=1-3 mem=4G',
      'job-name=reperr-merge dependency=afterok:7 mem=4G',
    ]);
    reperr(cwd, 'run', 'e.json', '--out', 'one.json');
    expect(read('the merged.json')).toBe(read('one.json'));
  });

  test.each([
    ['-a 1-64%8'],
    ['-a1-64%8'],
    ['--array 1-64%8'],
    ['-p short --array=1-64%8'],
    ['-p short', { SBATCH_ARRAY_INX: '1-64%8' }],
  ])('with %s %j throttles the shards, and merges in one job', (options, env) => {
    expect(submit(['64', 'r.json', ...options.split(' '), '-d', 'afterok:3'], { env }).jobs).toEqual([
      'job-name=reperr array=1-64%8 dependency=afterok:3 mem=4G',
      'job-name=reperr-merge dependency=afterok:7 mem=4G',
    ]);
  });

  test.each([
    ['--mem-per-cpu=1G', 'mem-per-cpu=1G'],
    ['--mem-per-cpu 1G', 'mem-per-cpu=1G'],
    ['--mem 9G', 'mem=9G'],
    ['-p short', 'mem-per-cpu=2G', { SBATCH_MEM_PER_CPU: '2G' }],
  ])('with %s asks for %s alone', (options, memory, env) => {
    expect(submit(['2', 'r.json', ...options.split(' ')], { env }).jobs).toEqual([
      `job-name=reperr array=1-2 ${memory}`,
      `job-name=reperr-merge dependency=afterok:7 ${memory}`,
    ]);
  });

  test.each([
    ['0 r.json', /whole number/],
    ['8 r.json -a 0-7', /not the shards 1 to 8/],
    ['8 r.json -a', /has no value/],
    ['8 absent/r.json', /Nothing can be written/],
    ['8 bin', /is a folder/],
    ['8 e.json', /is the experiment/],
    ['8 r.json', /^e\.json:1:\d+: kind: There is no sweep/, { ...SWEEP, sweep: undefined }],
  ])('with %s submits nothing, and leaves nothing', (args, message, experiment) => {
    const { status, stderr, cwd } = submit(args.split(' '), { experiment });
    expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
    expect(readdirSync(cwd).sort()).toEqual(['bin', 'e.json']);
  });
});

const departures = (data, more) => ({ kind: 'departures', data: { files: ['*.csv'], ...data }, ...more });
const secondSystem = { data: { files: ['absent.csv'] } };

test.each([
  [departures(), undefined],
  [departures({ files: ['*.nc'] }), /No file matches/],
  [departures({ columns: { omb: 'fg_dep' } }), /fg_dep/],
  [departures({}, { removeMean: 'station' }), /removeMean/],
  [
    {
      ...departures(),
      kind: 'cross-validation',
      correlation: { shape: 'soar', length: 1 },
      ratio: 1,
      secondSystem,
      sweep: { ratio: [1, 2] },
    },
    /secondSystem.*absent\.csv/,
  ],
])('a check of %j finds %s', async (experiment, problem) => {
  // The second file is not read.
  const folder = scratchFolder({ 'a.csv': 'station,omb\na,1\nb,2', 'b.csv': '\0' });
  const request = { text: JSON.stringify(experiment), name: '', folder };
  const reply = await checkExperiment(request, { index: 1, count: 2 }, noProgress);
  expect(JSON.stringify(reply.problems)).toEqual(problem && expect.stringMatching(problem));
});

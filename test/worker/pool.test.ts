import { readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { afterEach, expect, test } from 'vitest';
import { usePool } from '../../src/engine/parallel';
import { runExperiment } from '../../src/engine/run';
import { ThreadPool } from '../../src/worker/pool';
import { cycleFiles, CYCLES } from '../support/cycles';
import { refusalOf, run } from '../support/run';
import { scratchFolder } from '../support/scratch';

const script = resolve('dist/helper.js');
let pool;

/** Counts what the helpers hand in, and holds this thread back until they have had their turn. */
function eagerPool(threads) {
  pool = new ThreadPool({ script, threads, patience: 0 });
  const counted = { helped: 0 };
  const remember = pool.remember.bind(pool);
  pool.remember = (index, thread) => {
    if (thread > 0) counted.helped++;
    else if (index === 0 && pool.jobs < 4) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 3000);
    remember(index, thread);
  };
  usePool(pool);
  return counted;
}

afterEach(async () => {
  usePool(undefined);
  await pool?.dispose();
});

const SWEEP = {
  kind: 'smoother',
  truth: { points: 64, spectrum: { shape: 'gaussian', alpha: 0.1 } },
  model: { points: 16 },
  simulation: { samples: 50 },
  sweep: { 'model.beta': { from: 0, to: 0.39, step: 0.01 } },
};

const JOBS = {
  'a sweep': () => [SWEEP],
  files: () => [CYCLES, { folder: cycleFiles(scratchFolder(), 9) }],
  times: () => {
    const folder = scratchFolder();
    // Each time has its own stations, so each is a batch.
    const rows = Array.from(
      { length: 360 },
      (_, i) => `${i % 6},s${i},${(i * 37) % 101},${(i * 53) % 89},${Math.sin(i)}`,
    );
    writeFileSync(join(folder, 'a.csv'), ['time,station,x,y,omb', ...rows].join('\n'));
    const correlation = { shape: 'soar', length: 20 };
    return [
      {
        kind: 'cross-validation',
        data: { files: ['a.csv'] },
        removeMean: 'group',
        correlation,
        ratio: 1,
        iterations: 1,
      },
      { folder },
    ];
  },
  tiles: () => {
    const [experiment, request] = JOBS.times();
    return [{ ...experiment, neighbours: 50 }, request];
  },
};

test.each(Object.keys(JOBS))('%s gives the same result, to the bit, on 1 and 3 threads', async (name) => {
  const job = JOBS[name]();
  const alone = await run(...job);
  const counted = eagerPool(3);
  expect(await run(...job)).toEqual(alone);
  expect(counted.helped).toBeGreaterThan(0);
});

test("a helper's files count as the run's, and the first bad file in order is the one refused", async () => {
  const folder = cycleFiles(scratchFolder(), 6);
  const request = { text: JSON.stringify(CYCLES), name: '', folder };
  const { sources } = await runExperiment(request);
  eagerPool(2);
  expect((await runExperiment(request)).sources).toMatchObject({
    files: sources.files,
    matches: sources.matches,
  });
  for (const name of ['3', '5']) writeFileSync(join(folder, `${name}.csv`), readFileSync(script).fill(0));
  expect((await refusalOf(CYCLES, { folder })).cause).toMatch(/^3\.csv/);
});

test('a cancelled job frees the pool, and the death of a helper loses nothing', async () => {
  const alone = await run(SWEEP);
  eagerPool(2);
  const request = { text: JSON.stringify(SWEEP), name: 'test' };
  const cancelling = (fraction) => {
    if (fraction > 0.2) throw new Error('Cancelled.');
  };
  await expect(runExperiment(request, cancelling)).rejects.toThrow('Cancelled.');
  expect(pool.free).toBe(true);
  let killed;
  const killing = (fraction) => void (fraction > 0.1 && (killed ??= pool.dispose()));
  expect((await runExperiment(request, killing)).result).toEqual(alone);
});

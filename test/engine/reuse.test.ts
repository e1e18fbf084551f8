import { readFileSync, rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { afterEach, expect, test, vi } from 'vitest';
import { workCache } from '../../src/engine/reuse';
import { runExperiment } from '../../src/engine/run';
import smoother from '../../src/kinds/smoother';
import { cycleFiles, CYCLES } from '../support/cycles';
import { run } from '../support/run';
import { scratchFolder } from '../support/scratch';

afterEach(() => {
  workCache.budget = 0;
  vi.restoreAllMocks();
});

/** Runs with what is kept, checks that against a fresh run, and tells whether anything was reused. */
async function reuses(experiment, request) {
  const text = typeof experiment === 'string' ? experiment : JSON.stringify(experiment);
  workCache.budget = 1e8;
  const kept = await runExperiment({ text, name: '', ...request });
  workCache.budget = 0;
  const fresh = await runExperiment({ text, name: '', ...request });
  expect(kept.result).toEqual(fresh.result ?? fresh.problems);
  expect(kept.sources.files).toEqual(fresh.sources.files);
  expect(kept.sources.matches).toEqual(fresh.sources.matches);
  return kept.spared > 0;
}

test('a new title or a longer sweep computes only the new points', async () => {
  const base = {
    kind: 'smoother',
    truth: { points: 32, spectrum: { shape: 'gaussian', alpha: 0.1 } },
    model: { points: 8 },
  };
  workCache.budget = 1e8;
  await run({ ...base, sweep: { 'model.beta': [0, 0.1] } });
  const spy = vi.spyOn(smoother, 'run');
  expect((await run({ ...base, title: 'New', sweep: { 'model.beta': [0, 0.1, 0.2] } })).title).toBe('New');
  expect(spy.mock.calls.map(([{ model }]) => model.beta)).toEqual([0.2]);
});

test('quick work does not pile up over many edits', async () => {
  workCache.budget = 1e8;
  const truth = { points: 8, spectrum: { shape: 'gaussian', alpha: 0.1 } };
  const sizes = [];
  for (let edit = 1; edit <= 60; edit++) {
    await run({ kind: 'smoother', truth, model: { points: 4, beta: edit / 100 } });
    sizes.push(workCache.entries.size);
  }
  expect(sizes[59] - sizes[29]).toBeLessThan(3);
});

test('departures are summed again only when the sums would differ', async () => {
  const folder = cycleFiles(scratchFolder(), 3);
  const recondition = { method: 'ridge', conditionNumber: 2 };
  const steps = [
    [{}, false],
    [{ instrumentError: 0.2 }, true],
    [{ removeMean: 'none' }, true],
    [{ spatial: { ...CYCLES.spatial, shape: 'soar' } }, true],
    [{ matrix: { across: 'channel', recondition } }, true],
    [{ spatial: { ...CYCLES.spatial, binWidth: 200 } }, false],
    [{ removeMean: 'station' }, false],
    [{ filter: { channel: [0, 1] } }, false],
    [{ groupBy: [] }, false],
  ];
  for (const [change, reused] of steps)
    expect([change, await reuses({ ...CYCLES, ...change }, { folder })]).toEqual([change, reused]);
  expect(await reuses(CYCLES, { folder, select: { type: 'type1' } })).toBe(true);
});

test('nothing is reused once a file has changed, appeared or gone, or may no longer be read', async () => {
  const folder = cycleFiles(scratchFolder(), 2);
  await reuses(CYCLES, { folder });
  expect(await reuses(CYCLES, { folder })).toBe(true);
  workCache.budget = 1e8;
  expect((await runExperiment({ text: JSON.stringify(CYCLES), name: '', folder, roots: [] })).ok).toBe(false);
  cycleFiles(folder, 3, (file) => 2 * file);
  expect(await reuses(CYCLES, { folder })).toBe(false);
  rmSync(join(folder, '3.csv'));
  expect(await reuses(CYCLES, { folder })).toBe(false);
});

test.each(['cross-validation-satellite', 'field-transfer'])(
  '%s is the same from its kept parts',
  async (name) => {
    const text = readFileSync(`examples/${name}.reperr.json`, 'utf8');
    const folder = resolve('examples');
    await reuses(text, { folder });
    expect(await reuses(text.replace('"kind"', '"seed": 7, "kind"'), { folder })).toBe(true);
  },
);

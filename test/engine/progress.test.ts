/** A bar is of use only if it keeps moving, and ends near its end. */
import { expect, test } from 'vitest';
import { runExperiment } from '../../src/engine/run';
import { milestones, partsOf } from '../../src/numerics/progress';
import { cycleFiles, CYCLES } from '../support/cycles';
import { scratchFolder } from '../support/scratch';

test('stretches go by their costs, and a step that is left out has none', () => {
  const seen = [];
  for (const part of partsOf((x) => seen.push(x), [1, 0, 3])) part(0.5);
  const done = milestones((x) => seen.push(x), [1, 3]);
  expect([done('a'), done('b'), seen]).toEqual(['a', 'b', [0.125, 0.25, 0.625, 0.25, 1]]);
});

async function fractionsOf(experiment, folder) {
  const seen = [];
  const reply = await runExperiment({ text: JSON.stringify(experiment), name: '', folder }, (x) =>
    seen.push(x),
  );
  expect(reply.problems).toBeUndefined();
  return seen;
}

/** The widest stretch of the bar in which nothing was reported. */
const widestLeap = (seen) => Math.max(...[...seen, 1].map((x, i) => x - (seen[i - 1] ?? 0)));
const deepestFall = (seen) => Math.max(...seen.map((x, i) => (seen[i - 1] ?? 0) - x));

const soar = (sigma, length) => ({ sigma, correlation: { shape: 'soar', length } });
const statistics = { background: soar(1, 300), observations: { sigma: 2 } };
const TUNING = {
  kind: 'tuning',
  domain: { radius: 6000, points: 101 },
  actual: statistics,
  assumed: statistics,
};
const RUNS = {
  'resolution, irregular': [
    0.3,
    {
      kind: 'resolution',
      domain: { radius: 1250 },
      truth: { truncation: 40, ...soar(10, 400) },
      model: { truncation: 10 },
      background: soar(1, 200),
      observations: { sigma: 1, count: 50, network: 'jittered' },
    },
  ],
  'smoother, uniform': [
    0.4,
    {
      kind: 'smoother',
      truth: { points: 64, spectrum: { shape: 'gaussian', alpha: 0.1 } },
      model: { points: 16 },
    },
  ],
  'tuning, a cycle': [0.05, { ...TUNING, cycle: { cycles: 50, runs: 2 } }],
  'tuning, subsets': [0.3, { ...TUNING, subsets: { sets: [{ spacing: 400, actual: { sigma: 1 } }] } }],
  'two-attractor, sampled': [
    0.4,
    {
      kind: 'two-attractor',
      truth: {
        mean: [-1, 0],
        covariance: [
          [3, 1],
          [1, 3],
        ],
      },
      map: ['x1 * x2'],
      samples: 5000,
      observations: { operator: [[1, 0]], errorCovariance: [[1]], values: [[1]] },
    },
  ],
};

test.each(Object.keys(RUNS))('the bar of %s moves forward in small steps', async (name) => {
  const [most, experiment] = RUNS[name];
  const seen = await fractionsOf(experiment);
  expect(widestLeap(seen)).toBeLessThanOrEqual(most);
  expect(deepestFall(seen)).toBeLessThan(1e-9);
});

test('the one pass of departures takes nearly all the bar', async () => {
  const seen = await fractionsOf({ kind: 'departures', data: CYCLES.data }, cycleFiles(scratchFolder(), 12));
  expect(widestLeap(seen)).toBeLessThan(0.1);
  expect(deepestFall(seen)).toBeLessThan(1e-9);
});

test('files that share a cycle are summed again, over a stretch as long as that takes', async () => {
  const seen = await fractionsOf(
    { ...CYCLES, matrix: undefined },
    cycleFiles(scratchFolder(), 6, (file) => file >> 1),
  );
  expect(deepestFall(seen)).toBeGreaterThan(0.35);
  expect(widestLeap(seen.filter((x, i) => x >= Math.max(...seen.slice(0, i))))).toBeLessThan(0.1);
});

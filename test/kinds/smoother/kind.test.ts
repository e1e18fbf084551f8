import { readdirSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { runExperiment } from '../../../src/engine/run';
import { grid } from '../../science/smoother/dense';
import { refusalOf, run, runExample, valuesOf } from '../../support/run';

const paper = ({ truth = {}, model = {}, ...rest } = {}) => ({
  kind: 'smoother',
  truth: { points: 256, spectrum: { shape: 'gaussian', alpha: '1/12' }, ...truth },
  model: { points: 16, ...model },
  ...rest,
});
const formula = (text) => ({ shape: 'formula', formula: text });
const figure = (result, id) => result.figures.find((each) => each.id === id);
const said = (result) => result.findings.map(({ text }) => text).join(' ');

describe('the figures of Hodyss & Nichols', () => {
  test('Fig. 5 overlays both truncations on one truth, and its kernels sum to 1', async () => {
    const result = await runExample('smoother-truncation');
    expect(figure(result, 'covariance').series).toHaveLength(3);
    for (const { values } of result.cases) {
      expect(values.kernel.reduce((a, b) => a + b)).toBeCloseTo(1, 12);
      expect(Math.min(...values.kernel)).toBeLessThan(0);
    }
  });

  test('Fig. 6: the best estimate passes through the forecast of an odd truncation', async () => {
    const result = await run(paper({ truth: { points: 252 }, model: { points: 9 } }));
    const [truth, forecast, estimate] = figure(result, 'states').series;
    forecast.y.forEach((y, j) => expect(estimate.y[28 * j]).toBeCloseTo(y, 12));
    // What the estimate misses is orthogonal to it.
    expect(estimate.y.reduce((sum, y, j) => sum + y * (truth.y[j] - y), 0)).toBeCloseTo(0, 10);
    expect(estimate.y).not.toEqual(truth.y);
  });

  test.each(['1/6', 50])(
    'Fig. 7: without truncation, beta %s makes no representation error',
    async (beta) => {
      const result = await run(paper({ model: { points: 256, beta } }));
      const { values, warnings } = result.cases[0];
      expect(values.representationColumn.every((x) => x === 0)).toBe(true);
      expect(values.effectiveVariance).toBeCloseTo(1 - values.forecastVariance, 13);
      expect(warnings).toEqual([]);
      const [truth, , estimate] = figure(result, 'states').series;
      expect(estimate.y).toEqual(truth.y);
    },
  );
});

test('every example runs without a warning', async () => {
  const names = readdirSync('examples').filter((file) => /^smoother-.*\.reperr\.json$/.test(file));
  expect(names.length).toBeGreaterThan(5);
  for (const name of names) {
    const result = await runExample(name.replace('.reperr.json', ''));
    expect(
      result.cases.flatMap(({ warnings }) => warnings),
      name,
    ).toEqual([]);
    expect(said(result), name).not.toMatch(/NaN|undefined|Infinity/);
  }
});

test.each([{ count: 24 }, { positions: [0.2, 1, 1.3, 4, 5] }])(
  'simulated innovations give R*_f, and R_f only when corrected: %j',
  async (network) => {
    const observations = { ...network, sigma: 0.5 };
    const values = await valuesOf(
      paper({ model: { beta: '1/6' }, observations, simulation: { samples: 5000 } }),
    );
    const error = values['simulation.standardError'];
    expect(Math.abs(values['simulation.variance'] - values.effectiveVariance)).toBeLessThan(4 * error);
    expect(values['simulation.variance'] - values.representationVariance).toBeGreaterThan(8 * error);
    expect(Math.abs(values['simulation.correctedVariance'] - values.representationVariance)).toBeLessThan(
      4 * error,
    );
    values.effectiveColumn.forEach((x, j) =>
      expect(Math.abs(values['simulation.column'][j] - x)).toBeLessThan(0.08),
    );
  },
);

test('the seed fixes the draws', async () => {
  const draws = async (seed) => figure(await run(paper({ seed })), 'states');
  expect(await draws(3)).toEqual(await draws(3));
  expect(await draws(3)).not.toEqual(await draws(4));
});

test('the corrected operator leaves only the unresolved mean in the innovations', async () => {
  const experiment = paper({
    truth: { mean: '2 + cos(3*x) + 0.5*cos(20*x)' },
    model: { beta: 0.3 },
    observations: { count: 7, operator: 'corrected' },
  });
  const { meanInnovation } = await valuesOf(experiment);
  grid(7).forEach((x, j) => expect(meanInnovation[j]).toBeCloseTo(0.5 * Math.cos(20 * x), 12));
});

test('the checks fail, and say so, when rounding spoils the gains', async () => {
  const observations = { positions: [1, 1.0001, 1.0002, 3], sigma: 1e-6 };
  const result = await run(paper({ model: { beta: 0.2 }, observations }));
  expect(result.cases[0].warnings.join()).toMatch(/The check G₁.* misses by/);
  expect(result.tables.find(({ id }) => id === 'checks').rows.flat()).toContain('fails');
});

test('a truth without variance gives zeros and a warning, not NaN', async () => {
  const { values, warnings } = (await run(paper({ truth: { sigma: 0 }, observations: { sigma: 0 } })))
    .cases[0];
  expect(values['analysisVariance.diagonal']).toBe(0);
  expect(warnings).toEqual([expect.stringContaining('pseudo-inverse')]);
});

test('long curves are thinned in figures, keep their peak, and stay whole in values', async () => {
  const result = await run(paper({ truth: { points: 50_000 }, model: { points: 4096 } }));
  const { kernel } = result.cases[0].values;
  const [drawn] = figure(result, 'kernel').series;
  expect(kernel).toHaveLength(50_000);
  expect(drawn.y.length).toBeLessThanOrEqual(2000);
  expect(Math.max(...drawn.y)).toBe(kernel[25_000]);
});

test('a simulation can be stopped part of the way', async () => {
  const text = JSON.stringify(paper({ simulation: { samples: 1e6 } }));
  const stop = (fraction) => {
    if (fraction > 0.3001 && fraction < 0.31) throw new Error('stopped');
  };
  await expect(runExperiment({ text, name: 'test' }, stop)).rejects.toThrow('stopped');
});

test.each([
  ['model.points', { model: { points: 257 } }, /more than the truth/],
  ['truth.points', { truth: { points: 2 ** 22 + 1 } }, /limit/],
  ['observations.count', { observations: { count: 2, positions: [1, 2] } }, /Both/],
  [
    'observations.positions',
    { truth: { points: 2 ** 22 }, observations: { positions: grid(200) } },
    /limit of 154/,
  ],
  ['simulation.samples', { truth: { points: 2 ** 20 }, simulation: { samples: 1000 } }, /limit of 476/],
  ['truth.spectrum.formula', { truth: { spectrum: formula('k^(-5/3)') } }, /infinite at k = 0/],
  ['truth.spectrum.formula', { truth: { spectrum: formula('100 - k') } }, /−1 at k = 101/],
  ['truth.spectrum.formula', { truth: { spectrum: formula('0') } }, /0 at every/],
  ['model.transfer.formula', { model: { transfer: formula('sin(k)/k') } }, /undefined at k = 0/],
  ['truth.mean', { truth: { mean: 'log(x)' } }, /infinite at x = 0/],
])('a fault in %s is refused there (%#)', async (path, change, cause) => {
  expect(await refusalOf(paper(change))).toMatchObject({ path, cause: expect.stringMatching(cause) });
});

import { expect, test } from 'vitest';
import { run, runExample, valuesOf } from '../../support/run';

const base = {
  kind: 'two-attractor',
  truth: {
    mean: [-1, 0],
    covariance: [
      [3, 1],
      [1, 3],
    ],
  },
  forecastState: [1],
  observations: { operator: [[1, 0]], errorCovariance: [[1]], values: [[1]], forecastOperator: [[3]] },
};

test('gives the published modes', async () => {
  const { values } = (await runExample('two-attractor-paper')).cases[0];
  expect(values.forecastPosteriorMean[0][0]).toBeCloseTo(0.5, 12);
  expect(values.forecastPosteriorMean[1][0]).toBeCloseTo(1.2, 1);
  expect(values.likelihoodMean[0]).toBeCloseTo(0.5, 12);
  expect(values.likelihoodCovariance[0][0]).toBeCloseTo(2, 12);
  expect(values.bayesGap).toBeLessThan(1e-12);
});
test('linear formulas agree with the matrix, and the gains agree', async () => {
  const values = await valuesOf({ ...base, map: ['(x1 + x2) / 2'] });
  expect(values).toEqual(await valuesOf({ ...base, map: [[0.5, 0.5]] }));
  expect(values.forecastGain[0][0]).toBeCloseTo(values.gain[0][0], 12);
});
test('x1² has its closed forms', async () => {
  const v = await valuesOf({ ...base, map: ['x1^2'] });
  expect(Math.abs(v.forecastPosteriorMean[0][0] - 1)).toBeLessThan(4 * v.forecastPosteriorMeanError[0][0]);
  expect(Math.abs(v.likelihoodMean[0] + Math.tanh(1 / 3))).toBeLessThan(4 * v.likelihoodMeanError[0]);
});
test('an invertible map, at mixed scales, leaves no representation error', async () => {
  const v = await valuesOf({
    ...base,
    map: [
      [1e-9, 0],
      [0, 1e9],
    ],
    forecastState: [2e-9, 0],
    observations: { operator: [[1, 0]], errorCovariance: [[0]] },
  });
  expect(v.likelihoodMean[0]).toBeCloseTo(2, 10);
  expect(v.representationCovariance[0][0]).toBeCloseTo(0, 10);
});
test('warns only of a state off the attractor of a rank-deficient map', async () => {
  const at = async (forecastState) =>
    (
      await run({
        ...base,
        map: [
          [0.5, 0.5],
          [1, 1],
          [2, 2],
        ],
        forecastState,
        observations: { operator: [[1, 0]], errorCovariance: [[0]], values: [[1], [1]] },
      })
    ).cases[0];
  const on = await at([1, 2, 4]);
  expect(on.warnings).toEqual([]);
  expect(on.values.likelihoodMean[0]).toBeCloseTo(0.5, 10);
  expect(on.values.truePosteriorMean[1][1]).toBeCloseTo(2 / 3, 10);
  expect((await at([1, 0, 4])).warnings[0]).toContain('off the forecast attractor');
});

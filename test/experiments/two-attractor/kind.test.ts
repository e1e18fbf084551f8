import { expect, test } from 'vitest';
import { runExample, valuesOf } from '../../support/run';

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

import { expect, it } from 'vitest';
import { refusalOf, valuesOf } from '../../../support/run';

const experiment = (spectrum) => ({
  kind: 'smoother',
  truth: { points: 32, spectrum },
  model: { points: 7 },
});
const table = (wavenumbers, variances) => experiment({ shape: 'table', wavenumbers, variances });

it('interpolates a table, and is 0 beyond it', async () => {
  const listed = await valuesOf(table([0, 2.5, 10], [10, 7.5, 0]));
  const formula = await valuesOf(experiment({ shape: 'formula', formula: '(10 - k + abs(10 - k))/2' }));
  expect(listed.representationVariance).toBeCloseTo(formula.representationVariance, 12);
  expect((await valuesOf(table([0, 3], [1, 1]))).representationVariance).toBe(0);
});

it.each([
  [[0, 1], [1], '2 wavenumbers but 1 variance'],
  [[0, 2, 2], [1, 1, 1], 'rising order'],
  [[20, 30], [1, 1], 'every whole wavenumber'],
])('refuses %j with %j', async (wavenumbers, variances, words) => {
  expect(JSON.stringify(await refusalOf(table(wavenumbers, variances)))).toContain(words);
});

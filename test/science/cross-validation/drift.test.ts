import { expect, test } from 'vitest';
import { driftOf } from '../../../src/science/cross-validation/drift';

const stepsOf = (...steps) =>
  steps.map(([length, ratio]) => ({
    best: { ratio, correlation: { shape: 'soar', length }, estimates: { passiveVarOma: 1, varianceB: 1 } },
  }));
const likeliestAt = (length) => ({
  deviance: async ({ correlation }) => Math.log(correlation.length / length) ** 2,
});

test.each([
  ['a long first step that has arrived', stepsOf([300, 0.1], [100, 0.3]), 110, undefined],
  ['a first step after which the length would double', stepsOf([300, 0.1], [50, 0.3]), 100, 'moving'],
  ['a first step after which the length would halve', stepsOf([30, 0.1], [200, 0.3]), 100, 'moving'],
  ['a long second step', stepsOf([300, 0.1], [50, 0.3], [100, 0.3]), 100, 'moving'],
  ['a short second step', stepsOf([300, 0.1], [90, 0.3], [100, 0.3]), 100, undefined],
])('judges %s', async (_, steps, next, cause) => {
  expect((await driftOf(likeliestAt(next), steps))?.cause).toBe(cause);
});

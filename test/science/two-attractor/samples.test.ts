import { test } from 'vitest';
import { createRandom } from '../../../src/numerics/random';
import { draw, moments } from '../../../src/science/two-attractor/samples';
import { expectNear } from '../../support/textbook';

test('the standard errors of Gaussian samples are √(Pᵢᵢ/n) and √((PᵢᵢPⱼⱼ + Pᵢⱼ²)/n)', () => {
  const n = 40_000;
  const covariance = { rows: 2, cols: 2, data: Float64Array.of(2, -1.5, -1.5, 3) };
  const found = moments(draw({ mean: Float64Array.of(5, -1), covariance }, n, createRandom(1)));
  const errors = (variances) => variances.map((variance) => Math.sqrt(variance / n));
  expectNear(found.meanError, errors([2, 3]), 0.02);
  expectNear(found.covarianceError.data, errors([8, 8.25, 8.25, 18]), 0.04);
});

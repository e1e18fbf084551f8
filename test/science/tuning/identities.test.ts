import { expect, test } from 'vitest';
import { meansAndErrors } from '../../../src/science/averager';
import { fixedPoints, iterate, tuningMap } from '../../../src/science/tuning/iteration';
import { advectionDiffusion } from '../../../src/science/tuning/model';
import { expectNear } from '../../support/textbook';

test('each wave of the model solves ∂x/∂t + u ∂x/∂r = κ ∂²x/∂r²', () => {
  const [radius, u, kappa, h] = [2, 0.3, 0.05, 1e-4];
  const model = advectionDiffusion({ radius, points: 16 }, u, kappa);
  for (const k of [1, 3, 7]) {
    const x = (r, t) => {
      const [re, im] = model(k, t);
      return re * Math.cos((k * r) / radius) - im * Math.sin((k * r) / radius);
    };
    const [r, t] = [0.4, 2];
    const slope = (x(r + h, t) - x(r - h, t)) / (2 * h);
    const curvature = (x(r + h, t) - 2 * x(r, t) + x(r - h, t)) / h ** 2;
    expectNear(x(r, 0), Math.cos((k * r) / radius));
    expectNear((x(r, t + h) - x(r, t - h)) / (2 * h), kappa * curvature - u * slope, 1e-5);
  }
});

test('the standard error of a mean is s/√n, with n − 1 in s²', () => {
  const { mean, error } = meansAndErrors([
    [0, 1],
    [12, 2],
    [32, 3],
  ]);
  expectNear(mean, [44 / 3, 2]);
  expectNear(error, [28 / 3, 1 / Math.sqrt(3)]);
});

test('the slope at a fixed point is the factor by which the iteration nears it', () => {
  const shapes = { n: 6, b: Float64Array.of(3, 1, 0.4, 0.2), o: Float64Array.of(1, 1, 1, 1) };
  const actual = { ...shapes, o: shapes.o.map((value) => value / 2) };
  const { points } = fixedPoints(tuningMap(actual, shapes));
  expect(points).toHaveLength(1);
  expectNear(points[0].vo, 0.5);
  const errors = iterate(actual, shapes, [0.9999, 0.5001], { iterations: 1 }).map(([, vo]) => vo - 0.5);
  expectNear(points[0].slope, errors[1] / errors[0], 1e-3);
});

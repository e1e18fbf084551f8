import { expect, test } from 'vitest';
import { choleskyInverse } from '../../../src/numerics/cholesky';
import {
  add,
  diagonal,
  fromFunction,
  maxAbs,
  scale,
  submatrix,
  subtract,
  zeros,
} from '../../../src/numerics/matrix';
import { apply, multiply, sandwich } from '../../../src/numerics/products';
import { createRandom } from '../../../src/numerics/random';
import { mean } from '../../../src/numerics/vectors';
import { correlationBetween } from '../../../src/science/cross-validation/network';
import { factorise } from '../../../src/science/cross-validation/precision';
import { estimateErrors } from '../../../src/science/cross-validation/second-system';
import { eliminateStations } from '../../../src/science/cross-validation/second-system-conditioning';
import { inSpace, pickVectors } from '../../../src/science/spatial/chords';

const statistics = {
  correlation: { shape: 'soar', length: 100, wavenumber: 0 },
  varianceB: 1.5,
  varianceO: 0.3,
} as const;
const places = inSpace({
  geographic: false,
  x: Float64Array.of(0, 90, 200, 30, 120, 260),
  y: Float64Array.of(0, 40, 10, 60, 0, 30),
});
const [ground, second] = [
  [0, 1, 2],
  [3, 4, 5],
];
const b = scale(correlationBetween(statistics.correlation, places), statistics.varianceB);
const truth = fromFunction(3, 3, (i, j) => 0.8 * 0.6 ** Math.abs(i - j));
const totalWith = (r) =>
  add(
    b,
    fromFunction(6, 6, (i, j) => (i > 2 && j > 2 ? r.data[3 * (i - 3) + j - 3] : i === j ? 0.3 : 0)),
  );

function simulate(count, missing) {
  const random = createRandom(3);
  const root = factorise(totalWith(truth));
  return Array.from({ length: count }, () => {
    const omb = apply(root, random.normals(6));
    const present = second.filter((site) => site === 4 || random.uniform() >= missing);
    const observed = (rows) => ({
      places: pickVectors(places, rows),
      omb: Float64Array.from(rows, (i) => omb[i]),
    });
    const sites = Int32Array.from(present, (site) => site - 3);
    return {
      omb,
      sites,
      draws: [[...sites.keys()]],
      ...eliminateStations(observed(ground), observed(present), statistics),
    };
  });
}

function denseStep(times, r) {
  const inverse = choleskyInverse(factorise(totalWith(r)));
  const analysisError = submatrix(subtract(b, sandwich(b, inverse)), second, second);
  const residuals = times.map(({ omb }) =>
    apply(multiply(b, inverse), omb).map((increment, i) => omb[i] - increment),
  );
  return add(
    analysisError,
    fromFunction(3, 3, (i, j) => mean(residuals.map((oma) => oma[3 + i] * oma[3 + j]))),
  );
}

const start = fromFunction(3, 3, (i, j) => (i === j ? 2 : 0));
const estimate = (times, structure, iterations, startVariance = 2) =>
  estimateErrors(times, { structure, size: 3, startVariance, iterations });

test('steps equal (24) written out for both systems together', () => {
  const times = simulate(9, 0);
  const first = denseStep(times, start);
  expect(
    maxAbs(subtract(estimate(times, 'full', 2).covariance ?? zeros(3), denseStep(times, first))),
  ).toBeLessThan(1e-12);
  estimate(times, 'diagonal', 1).variances.forEach((v, i) => expect(v).toBeCloseTo(diagonal(first)[i], 12));
  expect(estimate(times, 'single', 1).variances[0]).toBeCloseTo(mean(diagonal(first)), 12);
});

test('correlated errors are recovered though rows are missing', () => {
  const { covariance, converged } = estimate(simulate(3000, 0.3), 'full', 200);
  expect(converged).toBe(true);
  // An element's standard error is about 0.035.
  expect(maxAbs(subtract(covariance ?? zeros(3), truth))).toBeLessThan(0.1);
});

test('the small steps from a tiny start are not taken for convergence', () => {
  expect(estimate(simulate(200, 0), 'single', 50, 1e-6).converged).toBe(false);
});

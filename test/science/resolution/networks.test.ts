import fc from 'fast-check';
import { expect, test } from 'vitest';
import { pseudoInverseSymmetric } from '../../../src/numerics/semidefinite';
import * as m from '../../../src/numerics/matrix';
import { multiply, multiplyTransposed, sandwich } from '../../../src/numerics/products';
import { createRandom } from '../../../src/numerics/random';
import { tabulate } from '../../../src/numerics/vectors';
import { irregularNetwork } from '../../../src/science/resolution/irregular-network';
import { arc } from '../../../src/science/resolution/network';
import { uniformNetwork } from '../../../src/science/resolution/uniform-network';

/** (15), (20) and (21) as they are printed. */
function slow(angles, { variance, correlation }, background, { response, error }) {
  const waves = (factors) =>
    m.fromFunction(angles.length, 2 * factors.length - 1, (i, j) => {
      const k = (j + 1) >> 1;
      return factors[k] * (j === 0 ? 1 : Math.SQRT2 * (j % 2 ? Math.cos : Math.sin)(k * angles[i]));
    });
  const covariance = (v) => m.diagonalMatrix(tabulate(2 * v.length - 1, (j) => v[(j + 1) >> 1]));
  const [H, B, p] = [waves(response), covariance(background), angles.length];
  const Ri = m.fromFunction(
    p,
    p,
    (i, j) => variance * (correlation?.(arc(angles[i], angles[j])) ?? +(i === j)),
  );
  const R = m.add(Ri, sandwich(waves(error.map(() => 1)), covariance(error)));
  const traceFor = (assumed) => {
    const K = multiply(multiplyTransposed(B, H), pseudoInverseSymmetric(m.add(sandwich(H, B), assumed)));
    return m.trace(m.add(sandwich(m.subtract(m.identity(B.rows), multiply(K, H)), B), sandwich(K, R)));
  };
  return { full: traceFor(R), diagonal: traceFor(m.diagonalMatrix(m.diagonal(R))) };
}

const problems = fc
  .record({
    p: fc.integer({ min: 1, max: 24 }),
    Km: fc.nat(4),
    extra: fc.nat(5),
    seed: fc.nat(),
    correlated: fc.boolean(),
    variance: fc.constantFrom(0, 0.3, 2),
  })
  .map(({ p, Km, extra, seed, correlated, variance }) => {
    const random = createRandom(seed);
    const draw = (n) => tabulate(n, () => 0.1 + random.uniform());
    const instrument = { variance, correlation: correlated ? (angle) => Math.exp(-2 * angle) : undefined };
    return {
      p,
      K: Km + extra,
      draw,
      instrument,
      background: draw(Km + 1),
      operator: { response: draw(Km + 1), error: draw(Km + extra + 1) },
    };
  });

function expectAgreement(ours, reference) {
  expect(ours.full).toBeCloseTo(reference.full, 8);
  expect(ours.diagonal).toBeCloseTo(reference.diagonal, 8);
  expect(ours.full).toBeLessThanOrEqual(ours.diagonal + 1e-10);
}

test('the spectral, dense and printed forms agree on uniform networks', () => {
  fc.assert(
    fc.property(problems, ({ p, K, instrument, background, operator }) => {
      const angles = tabulate(p, (i) => (2 * Math.PI * i) / p);
      const spectral = uniformNetwork(p, instrument).analyse(background, operator);
      const dense = irregularNetwork(angles, K, instrument).analyse(background, operator);
      expectAgreement(spectral, slow(angles, instrument, background, operator));
      expectAgreement(dense, spectral);
      if (instrument.variance === 0) return;
      expect(dense.observationVariance ?? -1).toBeCloseTo(spectral.observationVariance ?? -1, 7);
      spectral.precision.forEach((value, k) => expect(dense.precision[k]).toBeCloseTo(value, 8));
    }),
  );
});

test('the dense and printed forms agree on irregular networks with a duplicate', () => {
  fc.assert(
    fc.property(problems, ({ p, K, draw, instrument, background, operator }) => {
      const angles = draw(p).map((offset, i) =>
        i === p - 1 || i === 0 ? 0 : (2 * Math.PI * (i + offset / 2)) / p,
      );
      const dense = irregularNetwork(angles, K, instrument).analyse(background, operator);
      expectAgreement(dense, slow(angles, instrument, background, operator));
    }),
  );
});

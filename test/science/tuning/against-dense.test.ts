import fc from 'fast-check';
import { expect, test } from 'vitest';
import { add, fromFunction, identity, subtract, trace } from '../../../src/numerics/matrix';
import { multiply, sandwich } from '../../../src/numerics/products';
import { pseudoInverseSymmetric as inverse } from '../../../src/numerics/semidefinite';
import { diagnose } from '../../../src/science/tuning/diagnostics';
import { iterate } from '../../../src/science/tuning/iteration';
import { correlationColumn, correlationSpectrum, scaled } from '../../../src/science/tuning/spectra';
import { analyseSubsets } from '../../../src/science/tuning/subsets';

const errors = fc.record({
  sigma: fc.double({ min: 0.5, max: 2, noNaN: true }),
  correlation: fc.record({
    shape: fc.constantFrom('gaussian', 'soar', 'exponential', 'damped-cosine'),
    length: fc.constantFrom(0, 0.3, 0.6),
    wavenumber: fc.constant(0.5),
  }),
});
const problems = fc.tuple(fc.integer({ min: 8, max: 17 }), errors, errors, errors, errors);
const holds = (check) =>
  fc.assert(
    fc.property(problems, ([n, ...rest]) => check({ points: n, radius: n / 2 / Math.PI }, ...rest)),
    { numRuns: 30 },
  );
const shapes = (domain, b, o) => ({
  n: domain.points,
  b: correlationSpectrum(domain, b.correlation),
  o: correlationSpectrum(domain, o.correlation),
});
const spectra = (domain, b, o) => scaled(shapes(domain, b, o), b.sigma ** 2, o.sigma ** 2);
const close = (x, y) => expect(x).toBeCloseTo(y, 8);

function dense(domain, { sigma, correlation }) {
  const column = correlationColumn(domain, correlation);
  return fromFunction(domain.points, domain.points, (i, j) => sigma ** 2 * column[Math.abs(i - j)]);
}

test('the spectral path agrees with matrices, and no gain beats the optimal one', () =>
  holds((domain, bt, ot, b, o) => {
    const [Bt, Rt, B, R] = [bt, ot, b, o].map((each) => dense(domain, each));
    const mean = (a) => trace(a) / domain.points;
    const [D, K] = [add(Bt, Rt), multiply(B, inverse(add(B, R)))];
    const rest = subtract(identity(domain.points), K);
    const actual = spectra(domain, bt, ot);
    const { dfs, analysisVariance: a, delta } = diagnose(actual, spectra(domain, b, o));
    close(dfs, trace(K));
    close(a.actual, mean(add(sandwich(rest, Bt), sandwich(K, Rt))));
    close(a.desroziers, mean(multiply(rest, multiply(D, K))));
    close(a.hollingsworthLonnberg, mean(R) - mean(sandwich(rest, D)));
    close(a.menard, mean(B) - mean(sandwich(K, D)));
    close(a.desroziers, a.perceived + delta.desroziers);
    close(a.hollingsworthLonnberg, a.perceived - delta.hollingsworthLonnberg);
    close(a.menard, a.perceived - delta.menard);
    const [, next] = iterate(actual, shapes(domain, b, o), [b.sigma ** 2, o.sigma ** 2], { iterations: 1 });
    close(next[0], mean(multiply(K, D)));
    close(next[1], mean(multiply(rest, D)));
    expect(diagnose(actual, actual).analysisVariance.actual).toBeLessThanOrEqual(a.actual + 1e-12);
  }));

test('one full set is the base problem', () =>
  holds((domain, bt, ot, b, o) => {
    const { values } = analyseSubsets({
      domain,
      actual: bt,
      assumed: b,
      sets: [{ spacing: 1, offset: 3, actual: ot, assumed: o }],
    });
    const base = diagnose(spectra(domain, bt, ot), spectra(domain, b, o));
    close(values.twiceJo[0], base.twiceJo);
    close(values.twiceJb, base.twiceJb);
    close(values.actualVariance, base.analysisVariance.actual);
  }));

test('the budgets (9)-(14) hold for two sets', () =>
  holds((domain, b, ...observations) => {
    const n = domain.points;
    const sets = [2, 3].map((spacing, offset) => ({ spacing, offset, actual: observations[offset] }));
    const terms = sets.map(({ spacing, offset, actual }) => {
      const H = fromFunction(Math.floor(n / spacing), n, (i, j) => +(j === offset + i * spacing));
      return sandwich(
        fromFunction(n, H.rows, (i, j) => H.data[j * n + i]),
        inverse(sandwich(H, dense(domain, actual))),
      );
    });
    const B = dense(domain, b);
    const A = inverse(terms.reduce(add, inverse(B)));
    const { values } = analyseSubsets({ domain, actual: b, assumed: b, sets });
    close(values.perceivedVariance, trace(A) / n);
    close(values.backgroundDfs, trace(multiply(A, inverse(B))));
    terms.forEach((term, i) => {
      close(values.precision[i], trace(term) / n);
      close(values.dfs[i], trace(multiply(A, term)));
      close(values.varianceReduction[i], trace(multiply(multiply(A, term), B)) / n);
      close(values.coefficient[i], 1);
    });
  }));

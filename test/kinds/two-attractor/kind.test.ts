import fc from 'fast-check';
import { Matrix } from 'ml-matrix';
import { expect, test } from 'vitest';
import { createRandom } from '../../../src/numerics/random';
import { refusalOf, run, runExample, valuesOf } from '../../support/run';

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
  expect(values['checks.bayes']).toBeLessThan(1e-12);
});
test('linear formulas agree with the matrix, and the gains agree', async () => {
  const values = await valuesOf({ ...base, map: ['(x1 + x2) / 2'] });
  expect(values).toEqual(await valuesOf({ ...base, map: [[0.5, 0.5]] }));
  expect(values.forecastGain[0][0]).toBeCloseTo(values.gain[0][0], 12);
});
test('x1² has its closed forms', async () => {
  const v = await valuesOf({ ...base, map: ['x1^2'] });
  expect(Math.abs(v.forecastPosteriorMean[0][0] - 1)).toBeLessThan(
    4 * v['error.forecastPosteriorMean'][0][0],
  );
  expect(Math.abs(v.likelihoodMean[0] + Math.tanh(1 / 3))).toBeLessThan(4 * v['error.likelihoodMean'][0]);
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

const exactly = (more) => ({ ...base, map: [[0.5, 0.5]], ...more });
const within = (value, truth, error) => expect(Math.abs(value - truth)).toBeLessThan(4 * error);

test('for any linear problem the gains and both forms of Bayes’ rule agree, and G₁ is the best gain', async () => {
  const size = fc.integer({ min: 1, max: 4 });
  const property = fc.asyncProperty(size, size, size, size, fc.nat(), async (n, m, p, rank, seed) => {
    const random = createRandom(seed);
    const noise = (rows, cols) => new Matrix(Array.from({ length: rows }, () => [...random.normals(cols)]));
    const square = (a) => a.mmul(a.transpose());
    const [P, F, H, R] = [square(noise(n, rank)), noise(m, n), noise(p, n), square(noise(p, p + 2))];
    const v = await valuesOf({
      kind: 'two-attractor',
      truth: { mean: noise(1, n).getRow(0), covariance: P.to2DArray() },
      map: F.to2DArray(),
      observations: {
        operator: H.to2DArray(),
        errorCovariance: R.to2DArray(),
        values: noise(3, p).to2DArray(),
        forecastOperator: noise(p, m).to2DArray(),
      },
    });
    expect(Math.max(v['checks.gains'], v['checks.bayes'])).toBeLessThan(1e-6);
    const through = (a, b) => a.mmul(b).mmul(a.transpose());
    const error = (G) =>
      through(Matrix.sub(F, G.mmul(H)), P)
        .add(through(G, R))
        .trace();
    const best = new Matrix(v.gain);
    expect(error(best)).toBeCloseTo(
      v.forecastPosteriorVariance[0].reduce((a, b) => a + b),
      8,
    );
    expect(error(noise(m, p).mul(0.01).add(best))).toBeGreaterThan(error(best));
  });
  await fc.assert(property);
});

test('sampling gives back the closed forms of a shifted mean', async () => {
  const v = await valuesOf({ ...base, map: ['(x1 + x2) / 2 + 10'], forecastState: [11] });
  within(v.likelihoodMean[0], 0.5, v['error.likelihoodMean'][0]);
  within(v.representationCovariance[0][0], 1, v['error.representationCovariance'][0][0]);
  within(v.forecastPosteriorVariance[0][0], 1, v['error.forecastPosteriorVariance'][0][0]);
  for (const half of [v.gain[0][0], v.forecastGain[0][0], v.bestLinearEstimate[0][0] - 10])
    expect(half).toBeCloseTo(0.5, 1);
});

test('an invertible nonlinear map leaves almost no representation error', async () => {
  const v = await valuesOf({ ...base, map: ['x1^3'], forecastState: [-8] });
  expect(v.likelihoodMean[0]).toBeCloseTo(-2, 2);
  expect(v.representationVariance).toBeLessThan(1e-5);
});

test.each([
  [{ ...base, map: ['x1^2'], forecastState: [-1] }, /off the forecast attractor/],
  [
    exactly({
      map: [
        [1, 1],
        [1, 1 + 4e-6],
      ],
      forecastState: [0, 0],
      observations: { operator: [[1, 0]], errorCovariance: [[1]] },
    }),
    /cut-off/,
  ],
  [
    exactly({ observations: { operator: [[1, 0]], errorCovariance: [[0]], values: [[1], [2]] } }),
    /contradict/,
  ],
])('warns (%#)', async (experiment, warning) =>
  expect((await run(experiment)).cases[0].warnings.join()).toMatch(warning),
);

test.each([
  [{ map: [[1]] }, 'map.0'],
  [{ map: ['x3'] }, 'map.0'],
  [{ map: ['sqrt(x1)'] }, 'map.0'],
  [{ forecastState: [1, 2] }, 'forecastState'],
  [{ show: { forecast: 2 } }, 'show.forecast'],
  [
    {
      truth: {
        mean: [0, 0],
        covariance: [
          [3, 1],
          [0, 3],
        ],
      },
    },
    'truth.covariance.0.1',
  ],
  [
    {
      truth: {
        mean: [0, 0],
        covariance: [
          [1e-20, 1],
          [1, 1e19],
        ],
      },
    },
    'truth.covariance',
  ],
])('refuses %j', async (more, path) => expect((await refusalOf(exactly(more))).path).toBe(path));

test('one true variable is drawn as curves', async () => {
  const { figures } = await run(
    exactly({
      truth: { mean: [0], covariance: [[1]] },
      map: [[2]],
      observations: { operator: [[1]], errorCovariance: [[1]], values: [[1]] },
    }),
  );
  expect(new Set(figures.map(({ type }) => type))).toEqual(new Set(['lines']));
});

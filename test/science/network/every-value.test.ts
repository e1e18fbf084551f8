import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fromRows, toRows } from '../../../src/numerics/matrix';
import { createRandom } from '../../../src/numerics/random';
import { plainCholesky } from '../../support/plain-algebra';
import { run } from '../../support/run';
import { scratchFolder } from '../../support/scratch';
import { average, expectNear, leastAt, total } from '../../support/textbook';
import { ACTUAL, covariance, denseAnalysis, somePlaces, tableOf, term, varianceOf } from './dense';

const runOn = (places, fields) =>
  run(
    { kind: 'network', data: { files: ['a.csv'] }, ...fields },
    { folder: scratchFolder({ 'a.csv': tableOf(places) }) },
  );
const valuesOn = async (places, fields) => (await runOn(places, fields)).cases[0].values;

const WRONG = {
  background: [term(2, 'exponential', 150), { sigma: 0.3 }],
  observations: [{ sigma: 0.9 }, term(0.7, 'gaussian', 20)],
};
const COSINE = {
  background: term(1.2, 'damped-cosine', 100, 0.008),
  observations: term(1, 'exponential', 25),
};

const CASES = [
  ['the defaults', { actual: ACTUAL }, false],
  [
    'a wrong B, inflated',
    { actual: ACTUAL, assumed: { background: WRONG.background }, inflation: 1.7 },
    true,
  ],
  ['a wrong B and a correlated R', { actual: ACTUAL, assumed: WRONG, inflation: 0.6 }, false],
  ['thinning with those', { actual: ACTUAL, assumed: WRONG, thin: 25 }, true],
  ['superobs with those', { actual: ACTUAL, assumed: WRONG, superob: 40, inflation: 1.3 }, false],
  ['a damped cosine', { actual: COSINE, superob: 30 }, false],
];

test.each(CASES)('every value is that of plain algebra: %s', async (_, experiment, planar) => {
  const places = somePlaces(12, { planar });
  const { actual, assumed = {} } = experiment;
  const { cases, figures } = await runOn(places, experiment);
  const { values } = cases[0];
  const own = denseAnalysis(places, experiment);
  const rmsOf = (fields) => denseAnalysis(places, fields).rms;
  const white = {
    ...assumed,
    observations: { sigma: Math.sqrt(varianceOf(assumed.observations ?? actual.observations)) },
  };
  const diagonal = (fields) => denseAnalysis(places, { actual, assumed: white, ...fields });
  /** The inflation that was found, once it is seen to be a minimum. */
  const minimum = (rmsAt, found) => {
    for (const other of [0.05, 0.999 * found, 1.001 * found, 20])
      expect(rmsAt(other)).toBeGreaterThanOrEqual(rmsAt(found));
    return found;
  };
  const best = leastAt((inflation) => rmsOf({ ...experiment, inflation }), 0.05, 20, {
    points: 6,
    rounds: 11,
  });
  expectNear(values['best.inflation'], best, 1e-4);
  const plainBest = minimum(
    (inflation) => diagonal({ inflation }).rms,
    values['compare.inflation.inflation'],
  );
  const inflations = values['curve.inflation.inflation'];
  expectNear([inflations[0], inflations.at(-1)], [0.05, 20]);
  const expected = {
    count: 12,
    available: 12,
    kept: own.kept,
    backgroundRms: Math.sqrt(varianceOf(actual.background)),
    'analysisRms.assumed': own.rms,
    'analysisRms.optimal': rmsOf({ actual, assumed: actual }),
    'actual.sigmaO': Math.sqrt(varianceOf(actual.observations)),
    'desroziers.sigmaO': own.sigmaO,
    'best.inflation': values['best.inflation'],
    'best.analysisRms': rmsOf({ ...experiment, inflation: best }),
    'compare.count': 12,
    'compare.diagonal.analysisRms': diagonal({}).rms,
    'compare.inflation.inflation': plainBest,
    'compare.inflation.analysisRms': diagonal({ inflation: plainBest }).rms,
    'compare.full.analysisRms': rmsOf({ actual, assumed: { ...assumed, observations: actual.observations } }),
    'compare.optimal.analysisRms': rmsOf({ actual, assumed: actual }),
    'curve.inflation.inflation': inflations,
    'curve.inflation.analysisRms': inflations.map((inflation) => diagonal({ inflation }).rms),
  };
  for (const method of ['thin', 'superob']) {
    const distances = values[`curve.${method}.distance`];
    const trials = distances.map((distance, i) => {
      const at = (inflation) => diagonal({ [method]: distance, inflation });
      const inflation = minimum((each) => at(each).rms, values[`curve.${method}.best.inflation`][i]);
      return { distance, inflation, ...at(1), inflated: at(inflation).rms };
    });
    const [plain, inflated] = ['rms', 'inflated'].map((key) =>
      trials.reduce((a, b) => (b[key] < a[key] ? b : a)),
    );
    const column = (key) => trials.map((trial) => trial[key]);
    Object.assign(expected, {
      [`curve.${method}.distance`]: distances,
      [`curve.${method}.kept`]: column('kept'),
      [`curve.${method}.analysisRms`]: column('rms'),
      [`curve.${method}.best.inflation`]: column('inflation'),
      [`curve.${method}.best.analysisRms`]: column('inflated'),
      [`compare.${method}.distance`]: plain.distance,
      [`compare.${method}.kept`]: plain.kept,
      [`compare.${method}.analysisRms`]: plain.rms,
      [`compare.${method}Inflated.distance`]: inflated.distance,
      [`compare.${method}Inflated.kept`]: inflated.kept,
      [`compare.${method}Inflated.inflation`]: inflated.inflation,
      [`compare.${method}Inflated.analysisRms`]: inflated.inflated,
    });
  }
  expect(Object.keys(values).sort()).toEqual(Object.keys(expected).sort());
  for (const name of Object.keys(expected)) expectNear(values[name], expected[name], 1e-8, name);

  const mapped = (id) => figures.find((figure) => figure.id === id)?.points.values;
  const change = (after, before) => after.map((variance, i) => 100 * (Math.sqrt(variance / before(i)) - 1));
  const plain = diagonal({}).variances;
  expectNear(
    mapped('background-map'),
    change(own.variances, () => varianceOf(actual.background)),
    1e-7,
  );
  if (Object.keys(experiment).length > 1)
    expectNear(
      mapped('gain-map'),
      change(own.variances, (i) => plain[i]),
      1e-7,
    );
  const bestRms = Math.sqrt(average(mapped('best-map'), (percent, i) => plain[i] * (1 + percent / 100) ** 2));
  expectNear(
    bestRms,
    Math.min(...['thin', 'superob'].map((method) => values[`compare.${method}Inflated.analysisRms`])),
    1e-3,
  );
});

test('simulated analyses have the computed error and the computed diagnostic', async () => {
  const places = somePlaces(14);
  const experiment = { actual: ACTUAL, assumed: WRONG, superob: 30, inflation: 0.7 };
  const values = await valuesOn(places, experiment);
  const { H, K } = denseAnalysis(places, experiment);
  const random = createRandom(3);
  const apply = (a, x) => a.map((row) => total(row, (value, j) => value * x[j]));
  const roots = [ACTUAL.background, ACTUAL.observations].map((terms) =>
    toRows(plainCholesky(fromRows(covariance(places, terms)))),
  );
  const samples = Array.from({ length: 10_000 }, () => {
    // The truth is 0, so each field is its own error.
    const [background, observed] = roots.map((root) => apply(root, random.normals(places.length)));
    const departures = (field) =>
      apply(
        H,
        observed.map((value, i) => value - field[i]),
      );
    const omb = departures(background);
    const analysis = apply(K, omb).map((increment, i) => background[i] + increment);
    return [
      average(analysis, (error) => error ** 2),
      average(departures(analysis), (oma, i) => oma * omb[i]),
    ];
  });
  ['analysisRms.assumed', 'desroziers.sigmaO'].forEach((name, k) =>
    expect(Math.sqrt(average(samples, (sample) => sample[k])) / Number(values[name]), name).toBeCloseTo(
      1,
      1.6,
    ),
  );
});

const terms = fc.array(
  fc.record({
    sigma: fc.integer({ min: 1, max: 30 }).map((tenths) => tenths / 10),
    correlation: fc.record({
      shape: fc.constantFrom('soar', 'gaussian', 'exponential'),
      length: fc.integer({ min: 0, max: 300 }),
    }),
  }),
  { minLength: 1, maxLength: 2 },
);
const errors = fc.record({ background: terms, observations: terms.map((list) => [...list, { sigma: 0.2 }]) });
const networks = fc
  .tuple(fc.integer({ min: 1, max: 30 }), fc.nat(99), fc.boolean())
  .map(([count, seed, planar]) => somePlaces(count, { seed, planar }));
const holds = (property) => fc.assert(property, { seed: 14, numRuns: 15 });

test('nothing beats the optimal analysis, and a best is no worse than what it was chosen from', () =>
  holds(
    fc.asyncProperty(
      networks,
      errors,
      errors,
      fc.constantFrom('thin', 'superob'),
      fc.nat(150),
      async (places, actual, assumed, method, distance) => {
        const values = await valuesOn(places, { actual, assumed, [method]: distance });
        const atMost = (a, b) =>
          expect(values[a], `${a} ≤ ${b}`).toBeLessThanOrEqual(Math.min(...[values[b]].flat()) * (1 + 1e-7));
        for (const name of Object.keys(values).filter((each) => /analysisRms/.test(each)))
          atMost('analysisRms.optimal', name);
        atMost('best.analysisRms', 'analysisRms.assumed');
        atMost('compare.inflation.analysisRms', 'curve.inflation.analysisRms');
        for (const other of ['diagonal', 'inflation', method])
          atMost(`compare.${method}Inflated.analysisRms`, `compare.${other}.analysisRms`);
      },
    ),
  ));

test('the right covariances give the optimal error and the true σ_o, and need no inflation', () =>
  holds(
    fc.asyncProperty(networks, errors, async (places, actual) => {
      const values = await valuesOn(places, { actual, assumed: actual });
      expectNear(values['analysisRms.assumed'], values['analysisRms.optimal'], 1e-8);
      expectNear(values['desroziers.sigmaO'], Math.sqrt(varianceOf(actual.observations)), 1e-8);
      expectNear(values['best.inflation'], 1, 1e-4);
    }),
  ));

test.each([1e-9, 1e9])('errors in a unit %d times as large change by that factor alone', async (factor) => {
  const scaled = (errors) =>
    JSON.parse(JSON.stringify(errors), (key, value) => (key === 'sigma' ? factor * value : value));
  const places = somePlaces(20);
  const own = await valuesOn(places, { actual: ACTUAL, assumed: WRONG });
  const other = await valuesOn(places, { actual: scaled(ACTUAL), assumed: scaled(WRONG) });
  for (const name of Object.keys(own))
    expectNear(
      [other[name]].flat().map((value) => Number(value) / (/Rms|sigma/.test(name) ? factor : 1)),
      [own[name]].flat(),
      1e-5,
      name,
    );
});

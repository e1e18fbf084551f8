import { expect, test } from 'vitest';
import { refusalOf, run, runExample, valuesOf } from '../../support/run';

const WIDTH = 'observations.footprint.width';
const COUNT = 'observations.count';
const soar = (length) => ({ shape: 'soar', length });
const experiment = (observations, rest = {}) => ({
  kind: 'resolution',
  domain: { radius: 1250 },
  truth: { truncation: 60, sigma: 10, correlation: soar(300) },
  model: { truncation: 19 },
  background: { correlation: soar(200) },
  observations,
  ...rest,
});
const least = (cases, name) => cases.reduce((a, b) => (b.values[name] < a.values[name] ? b : a));

test.each([
  ['footprint', 79, 'representationRms.simplified', 80],
  ['gaussian', 79, 'representationRms.simplified', 60],
  ['footprint', 79, 'analysisRms.weightedFull', 60],
  ['footprint', 79, 'analysisRms.simplifiedFull', 80],
  ['count', 159, 'analysisRms.simplifiedFull', 30],
  ['count', 39, 'analysisRms.weightedFull', 130],
  ['count', 39, 'analysisRms.simplifiedFull', 90],
  ['coarse', 39, 'analysisRms.simplifiedFull', 160],
  ['coarse', 79, 'analysisRms.simplifiedFull', 80],
])('%s with %i observations has its least %s at %i km', async (example, count, name, width) => {
  const { cases } = await runExample(`resolution-${example}`);
  expect(
    least(
      cases.filter(({ values }) => values.count === count),
      name,
    ).at[WIDTH],
  ).toBe(width);
});

test('Figs. 2 and 3', async () => {
  const { cases, answer } = await runExample('resolution-footprint');
  const error = ({ values }) => values['analysisRms.simplifiedFull'];
  const near = cases.filter(
    (each) => error(each) <= 1.005 * error(least(cases, 'analysisRms.simplifiedFull')),
  );
  expect(answer.text).toMatch(
    `is 80 km with a point operator and the full R, though any from ${near[0].at[WIDTH]} to ${near.at(-1).at[WIDTH]} km`,
  );
  expect(cases.at(-1).values['representationRms.simplified']).toBeCloseTo(0.533, 3);
  for (const { values } of cases.slice(1, -1))
    expect(values['observationRms.weighted']).toBeGreaterThan(values['observationRms.simplified']);
});

test('Fig. 8', async () => {
  const { cases, answer } = await runExample('resolution-density');
  const { values } = cases.find(({ at }) => at[COUNT] === 157);
  expect(values['representationRms.simplified']).toBeCloseTo(1.544, 3);
  expect(values['adjacentCorrelation.simplified']).toBeCloseTo(0.58, 2);
  expect(answer.text).toContain('best spacing is 80.1 km');
});

test('Fig. 9', async () => {
  const { cases } = await runExample('resolution-thinning');
  expect(cases[0].values['analysisRms.simplifiedFull']).toBeCloseTo(0.611, 3);
  const best = least(cases, 'analysisRms.simplifiedDiagonal').values;
  expect(best.spacing).toBeCloseTo(176, 0);
  expect(best['adjacentCorrelation.simplified']).toBeCloseTo(0.21, 2);
  expect(best['analysisRms.simplifiedDiagonal']).toBeCloseTo(0.618, 3);
  expect(cases[9].values['analysisRms.simplifiedDiagonal']).toBeCloseTo(0.619, 3);
  expect(cases[9].values['adjacentCorrelation.simplified']).toBeCloseTo(0.15, 2);
});

test('thinning a list keeps observations 0, m, 2m', async () => {
  const thinned = await valuesOf(experiment({ positions: [0, 5, 90, 7, 4000], thin: 2 }));
  expect(thinned).toEqual(await valuesOf(experiment({ positions: [0, 90, 4000] })));
});

test('perfect observations of a resolved truth leave no error', async () => {
  for (const network of ['uniform', 'jittered']) {
    const values = await valuesOf(
      experiment({ count: 70, sigma: 0, network }, { truth: { truncation: 19 } }),
    );
    expect(values['analysisRms.weightedFull']).toBeLessThan(1e-7);
  }
});

test.each([
  ['only one observation', { count: 1 }],
  ['not a valid correlation', { correlation: { shape: 'gaussian', length: 3000 } }],
  ['not a valid correlation', { network: 'jittered', correlation: { shape: 'gaussian', length: 3000 } }],
])('warns: %s', async (words, observations) => {
  expect((await run(experiment(observations))).cases[0].warnings.join()).toContain(words);
});

test.each([
  ['model.truncation', experiment({}, { model: { truncation: 61 } })],
  ['observations.positions', experiment({ count: 2, positions: [0] })],
  ['observations.network', experiment({ network: 'jittered', positions: [0] })],
  ['observations.count', experiment({ count: 10001, thin: 2, correlation: { shape: 'soar', length: 50 } })],
  ['observations.count', experiment({ count: 1_000_001, thin: 2 })],
])('refuses at %s', async (path, bad) => {
  expect((await refusalOf(bad)).path).toBe(path);
});

test('Fig. 5a has the published 40 km in steps of 20 km', async () => {
  const { cases } = await runExample('resolution-count');
  const coarse = cases.filter(({ at }) => at[COUNT] === 159 && at[WIDTH] % 20 === 0);
  expect(least(coarse, 'analysisRms.simplifiedFull').at[WIDTH]).toBe(40);
});

test.each([
  [[300, 400, 500], '300 km (the narrowest tried)'],
  [[100, 50, 10], '100 km (the widest tried)'],
])('a best footprint at an end of %j says so', async (widths, words) => {
  const observations = { count: 39, footprint: { shape: 'uniform', width: 100 } };
  const { answer } = await run(experiment(observations, { sweep: { [WIDTH]: widths } }));
  expect(answer.text).toContain(words);
});

import { expect, test } from 'vitest';
import { refusalOf, run, runExample } from '../../support/run';

const example = async (name) => (await runExample(`tuning-${name}`)).cases[0].values;
const errors = (sigma, length = 0) => ({ sigma, correlation: { shape: 'gaussian', length } });
const pair = (background, observations) => ({ background, observations });
const experiment = (assumed, more = {}) => ({
  kind: 'tuning',
  domain: { radius: 6366, points: 400 },
  actual: pair(errors(1, 300), errors(2)),
  assumed,
  ...more,
});
const agrees = (simulated, error, exact) => expect(Math.abs(simulated - exact)).toBeLessThan(4.5 * error);

test('the published results', async () => {
  const [white, correlated, close, wrong] = await Promise.all(
    ['white', 'correlated', 'close-scales', 'wrong-correlation'].map(example),
  );
  for (const each of [white, correlated, close]) expect(each.fixedPoints).toEqual([expect.closeTo(4, 6)]);
  for (const [each, b, o] of [
    [white, 1, 2],
    [correlated, 1.01, 1.995],
    [close, 1.333, 1.795],
    [wrong, 1.629, 1.532],
  ]) {
    expect(each['tuned.sigmaB']).toBeCloseTo(b, 3);
    expect(each['tuned.sigmaO']).toBeCloseTo(o, 3);
    expect(each.varianceB[1] + each.varianceO[1]).toBeCloseTo(5, 10);
  }
  expect(white.convergenceRate).toBeLessThan(close.convergenceRate);
});

test('v_o = 0 is a fixed point, even where B vanishes to rounding', async () => {
  const { values } = (await run(experiment(pair(errors(1, 300), errors(0))))).cases[0];
  expect(values['tuned.sigmaO']).toBe(0);
  expect(values['tuned.sigmaB']).toBeCloseTo(Math.sqrt(5), 12);
});

test('randomised DFS agrees with the exact', async () => {
  const v = await example('subsets');
  v['subsets.dfs'].forEach((dfs, i) =>
    agrees(v['subsets.randomisedDfs'][i], v['subsets.randomisedDfsError'][i], dfs),
  );
  expect(v.chiSquared).toBeCloseTo(1, 12);
});

test('the cycle agrees with its expectations, and only the right gain whitens', async () => {
  const v = await example('cycle');
  for (const gain of ['cycle.assumed', 'cycle.right']) {
    agrees(v[`${gain}.simulatedCross`], v[`${gain}.crossError`], v[`${gain}.cross`]);
    v[`${gain}.lagged`].forEach((x, i) =>
      agrees(v[`${gain}.simulatedLagged`][i], v[`${gain}.laggedError`][i], x),
    );
  }
  for (const x of v['cycle.right.lagged'].slice(1)) expect(x).toBeCloseTo(0, 12);
  expect(v['cycle.assumed.lagged'][1]).toBeLessThan(-0.1);
});

test('first order doubles or misses the impact, and the other forms are exact', async () => {
  const v = await example('impact');
  expect(v['impact.right.firstOrderBackground']).toBeCloseTo(2 * v['impact.right.exact'], 12);
  expect(v['impact.right.firstOrderAnalysis']).toBeCloseTo(0, 12);
  for (const form of ['secondOrder', 'trapezoid'])
    expect(v[`impact.simulated.${form}`]).toBeCloseTo(v['impact.simulated.exact'], 12);
  for (const form of ['exact', 'firstOrderBackground', 'firstOrderAnalysis', 'secondOrder', 'trapezoid'])
    agrees(v[`impact.simulated.${form}`], v[`impact.standardError.${form}`], v[`impact.assumed.${form}`]);
});

test.each([
  ['too close to separate', pair(errors(2, 100), errors(1, 100))],
  ['depend on the cut-off', pair(errors(2, 600), errors(1, 500))],
  ['negative eigenvalues', pair(errors(2, 15000), errors(1))],
  ['sigma of 0', pair(errors(0), errors(0))],
  ['sigma of 0', pair(errors(1, 300), errors(0))],
])('warns: %s', async (words, assumed) => {
  const result = await run(
    experiment(assumed, {
      cycle: { cycles: 2 },
      impact: { samples: 2 },
      subsets: { sets: [{ spacing: 2000, actual: errors(0) }] },
    }),
  );
  expect(result.cases[0].warnings.join()).toContain(words);
  expect(result.cases[0].values.dfs).toBeTypeOf('number');
  expect(JSON.stringify(result)).not.toMatch(/NaN|Infinity/);
});

test('no iterations leave the assumed values, and limits are refused', async () => {
  const assumed = pair(errors(2, 300), errors(1));
  expect((await run(experiment(assumed, { iterations: 0 }))).cases[0].values.sigmaB).toEqual([2]);
  expect(
    JSON.stringify(
      await refusalOf(experiment(assumed, { subsets: { sets: [{ spacing: 1, actual: errors(1) }] } })),
    ),
  ).toContain('less than the grid');
  expect(
    JSON.stringify(await refusalOf(experiment(assumed, { cycle: { cycles: 10000, runs: 1000 } }))),
  ).toContain('past the limit');
});

test('following the diagnosis in σ_o alone harms where B is too large, and helps where only σ_o is wrong', async () => {
  const actual = pair(errors(1, 100), errors(1));
  const told = async (assumed) => {
    const { findings, cases } = await run(experiment(assumed, { actual }));
    const { values } = cases[0];
    const next = await run(experiment({ ...assumed, observations: errors(values.sigmaO[1]) }, { actual }));
    const [before, after] = [values, next.cases[0].values].map((each) =>
      Math.sqrt(each['analysisVariance.actual']),
    );
    const { text } = findings.find((each) => each.text.startsWith('The true rms error'));
    expect(text).toContain(
      `is ${Number(before.toPrecision(3))}. It becomes ${Number(after.toPrecision(3))} if`,
    );
    return [after > before, text.includes('harm')];
  };
  expect(await told(pair(errors(2, 100), errors(1)))).toEqual([true, true]);
  expect(await told(pair(errors(1, 100), errors(2)))).toEqual([false, false]);
});

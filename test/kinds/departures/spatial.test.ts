import { expect, test } from 'vitest';
import { fitScales } from '../../../src/kinds/departures/compute/scales';
import { computeSpatial } from '../../../src/kinds/departures/compute/spatial';
import { addSpatial, emptySpatial, mergeSpatial } from '../../../src/kinds/departures/compute/spatial-sums';
import { spatialWarnings } from '../../../src/kinds/departures/findings/spatial-warnings';
import { checkSpatial } from '../../../src/kinds/departures/schema/spatial';
import { spatialValues } from '../../../src/kinds/departures/values/spatial';
import { createRandom } from '../../../src/numerics/random';
import { correlationFunction } from '../../../src/science/correlation';
import { FIT_SHAPES, fitCovariance } from '../../../src/science/spatial/hollingsworth-lonnberg';

const OPTIONS = { binWidth: 10, maxDistance: 200, shape: 'exponential' };

/** Along a line, each cycle has unit white noise and a field of variance 4 and exponential length 50. */
function cycles(count, unit = 1) {
  const random = createRandom(1);
  const rho = Math.exp(-10 / 50);
  return Array.from({ length: count }, () => {
    const x = Array.from({ length: 400 }, (_, i) => 10 * i * unit);
    let state = random.normal();
    const field = x.map(() => 2 * (state = rho * state + Math.sqrt(1 - rho ** 2) * random.normal()));
    const omb = field.map((value) => 3 + value + random.normal());
    return { geographic: false, x, y: x.map(() => 0), omb, oma: field };
  });
}

function sum(batches, options = OPTIONS) {
  const sums = emptySpatial(options);
  batches.forEach((rows, cycle) => addSpatial(sums, { ...rows, cycle }, options));
  return sums;
}

function report(sums, options = OPTIONS, removeMean = true) {
  const spatial = computeSpatial(
    sums,
    fitScales(sums, () => ({ obstacle: 'few-rows' })),
    options,
    removeMean,
  );
  return {
    values: spatialValues(spatial),
    warnings: spatialWarnings(spatial, String).map(({ text }) => text),
  };
}

test('recovers known variances, length and thinning distance', () => {
  const { values } = report(sum(cycles(1500)));
  expect(values['hollingsworthLonnberg.varianceO']).toBeCloseTo(1, 0.7);
  expect(values['hollingsworthLonnberg.varianceB']).toBeCloseTo(4, 0.5);
  expect(values['hollingsworthLonnberg.length'] / 50).toBeCloseTo(1, 1);
  expect(values['spatial.thinningDistance'] / (-50 * Math.log(0.15))).toBeCloseTo(1, 1);
});

test('scaling coordinates by 1000 scales only the length', () => {
  const scaled = { ...OPTIONS, binWidth: 1e4, maxDistance: 2e5 };
  const [a, b] = [report(sum(cycles(5))).values, report(sum(cycles(5, 1000), scaled), scaled).values];
  expect(b['hollingsworthLonnberg.length'] / 1000).toBeCloseTo(a['hollingsworthLonnberg.length'], 5);
  expect(b['hollingsworthLonnberg.varianceO']).toBeCloseTo(a['hollingsworthLonnberg.varianceO'], 6);
});

test('halves pool to the whole as plain data, and the mean can be kept', () => {
  const all = cycles(6);
  const pooled = sum(all.slice(3));
  mergeSpatial(pooled, structuredClone(sum(all.slice(0, 3))));
  const whole = report(sum(all)).values['spatial.ombCovariance'];
  expect(report(pooled).values['spatial.ombCovariance']).toEqual(
    whole.map((value) => expect.closeTo(value, 11)),
  );
  const products = all.flatMap(({ omb }) => omb.slice(1).map((value, i) => value * omb[i]));
  const raw = products.reduce((total, value) => total + value) / products.length;
  expect(report(pooled, OPTIONS, false).values['spatial.ombCovariance'][0]).toBeCloseTo(raw, 10);
});

test.each(FIT_SHAPES)('fits an exact %s curve', (shape) => {
  const distance = [20, 60, 110, 200, 350];
  const covariance = distance.map(correlationFunction({ shape, length: 120 })).map((rho) => 2 * rho);
  const fit = fitCovariance({ variance: 3, bin: [], pairs: [1, 5, 9, 2, 4], distance, covariance }, shape);
  expect([fit.length, fit.varianceO, fit.bound]).toEqual([
    expect.closeTo(120, 4),
    expect.closeTo(1, 6),
    undefined,
  ]);
});

test('warns of a bound, a negative σ_o², no pairs and too many bins', () => {
  const [first, second] = cycles(2);
  const flat = [first, second].map((rows, i) => ({ ...rows, omb: rows.omb.map(() => i) }));
  expect(report(sum(flat)).warnings.join()).toMatch(/upper bound/);
  const smooth = { ...first, omb: first.x.map((x) => Math.sin(x / 150)) };
  expect(report(sum([smooth])).warnings.join()).toMatch(/gives a negative σ_o²/);
  const alone = report(sum([{ geographic: true, x: [0, NaN], y: [0, 0], omb: [1, 2] }]));
  expect(alone.values).toEqual({});
  expect(alone.warnings.join()).toMatch(/1 row with no valid position.*No two places/);
  expect(() => checkSpatial({ ...OPTIONS, binWidth: 0.01 })).toThrow(/20,000 bins/);
});

/** Given the true R, the trial must find the system's B, and the exact error of every σ_o. */
import { expect, test } from 'vitest';
import { indices } from '../../../src/numerics/vectors';
import { errorCurves, FACTORS } from '../../../src/science/advice/error-curve';
import { chooseFor, reconstruct } from '../../../src/science/advice/reconstruction';
import { addToSample, mergeSamples } from '../../../src/science/advice/sample';
import { covarianceOf } from '../../../src/science/advice/terms';
import { makeSystem, SHAPES } from '../../support/assimilation-system';

function sampleOf({ rows }, times, keeps = () => true) {
  return times.reduce((sample, time) => {
    const own = rows.filter((row) => row.time === time && keeps(row));
    const columns = Object.fromEntries(
      ['x', 'y', 'omb', 'oma', 'sigmaO'].map((name) => [name, own.map((row) => row[name])]),
    );
    return addToSample(
      sample,
      { geographic: false, ...columns, groups: own.map(({ type }) => String(type)) },
      String(time),
    );
  }, []);
}

const WRONG = { stations: 70, cycles: 115, side: 500, short: 0.7, sizeOfB: 2, widthOfB: 0.6 };

test.each(Object.keys(SHAPES))("the increments give the system's own %s B", (shape) => {
  const system = makeSystem({ ...WRONG, cycles: 6, shape, uneven: 0.3 });
  const found = reconstruct(sampleOf(system, indices(6)), 100).system;
  expect(found.explained).toBeGreaterThan(0.999);
  for (const r of [0, 20, 60, 150, 300])
    expect(covarianceOf(found.terms)(r)).toBeCloseTo(4 * SHAPES[shape](r, 54), 1);
});

test.each([
  ['observations', {}, true],
  ['background', { shortOwner: 'background' }, true],
  ['observations', { bias: 0.6 }, true],
  ['observations', { uneven: 0.4, trulyUneven: false }, true],
  ['observations', { uneven: 0.4 }, false],
  ['observations', { stations: 300, cycles: 27 }, true],
])('the curve is the true one where the short scale is the %s, with %o', (owner, options, even) => {
  const system = makeSystem({ ...WRONG, ...options });
  const { shares, system: found } = chooseFor(
    '0',
    reconstruct(sampleOf(system, indices(system.cycles)), 100),
  );
  const spread = even
    ? 1
    : system.rows.reduce((sum, { sigmaO }) => sum + (sigmaO / system.assigned) ** 2, 0) / system.rows.length;
  const truth = {
    white: spread * 0.64,
    short: { variance: 0.49, shape: 'soar', length: 12 },
    long: { variance: 1, shape: 'soar', length: 90 },
  };
  // The first fit sets the lengths that are projected, so the true one is interpolated.
  const curves = errorCurves(
    shares,
    found,
    [{ ...truth, short: { ...truth.short, length: 10 } }, truth],
    system.bias,
    () => {},
  );
  const [change, today] = [curves.change(truth, { owner, even }), system.error(1) ** 2];
  for (const f of [12, 24, 48, 60])
    expect(Math.abs(change[f] - (system.error(FACTORS[f]) ** 2 - today))).toBeLessThan(
      0.05 * today + 3 * curves.noise[f],
    );
  expect(Math.max(...curves.noise.slice(12, 61))).toBeLessThan(0.05 * today);
});

test("among its kin, a type's increments are explained, and its error is that of its own places", () => {
  const types = [
    { white: 1, assigned: 1 },
    { white: 1, assigned: 1 },
  ];
  const system = makeSystem({ ...WRONG, short: 0, types });
  const [alone, together] = [({ type }) => type === 0, () => true].map((keeps) =>
    reconstruct(sampleOf(system, indices(115), keeps), 100),
  );
  expect(alone.system.explained).toBeLessThan(0.7);
  const { shares, system: found } = chooseFor('0', alone, together);
  expect(found.explained).toBeGreaterThan(0.999);
  const truth = { white: 0.64, long: { variance: 1, shape: 'soar', length: 90 } };
  const curves = errorCurves(shares, found, [truth], 0, () => {});
  const today = system.error([1, 1], 0) ** 2;
  expect(curves.now.background / today).toBeCloseTo(1, 0.7);
  const change = curves.change(truth, { owner: 'background', even: true });
  for (const f of [24, 48])
    expect((today + change[f]) / system.error([FACTORS[f], 1], 0) ** 2).toBeCloseTo(1, 0.7);
});

test('the sample is bounded, and the same however the cycles are divided and ordered', () => {
  const system = makeSystem({ stations: 150, cycles: 90, presence: 0.8 });
  const whole = sampleOf(system, indices(90));
  const [early, late] = [indices(20), indices(70, 20).reverse()].map((times) => sampleOf(system, times));
  expect(mergeSamples(late, early)).toEqual(whole);
  expect(whole.length).toBeLessThan(75);
});

test('of a huge cycle, the rows nearest to one centre are kept', () => {
  const x = indices(10_000).map((i) => (i * 7919) % 10_000);
  const ones = x.map(() => 1);
  const rows = { geographic: false, x, y: ones, omb: x, oma: ones, sigmaO: ones, groups: x.map(String) };
  const [{ places, omb, groups, cut }] = addToSample([], rows, 'a');
  expect([cut, omb.length, Math.max(...omb) - Math.min(...omb)]).toEqual([true, 4000, 3999]);
  expect([...places[0]].map(String)).toEqual(groups);
});

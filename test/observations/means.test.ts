import { expect, test } from 'vitest';
import { createRandom } from '../../src/numerics/random';
import { onTables, runTables } from '../support/departures';
import { valuesOf } from '../support/run';

/** A perfect system with σ_o = σ_b = 1, and a bias at each station, which has the fewest rows allowed. */
function perfectSystem(stations) {
  const random = createRandom(3);
  return Array.from({ length: 10 * stations }, (_, i) => {
    const k = i % stations;
    const omb = (k % 7) + Math.SQRT2 * random.normal();
    return {
      time: Math.floor(i / stations),
      station: `S${k}`,
      x: 100 * k,
      y: 0,
      omb,
      oma: omb / 2,
      sigmaO: 1,
    };
  });
}

test('a perfect system keeps its σ_o when station means are removed', async () => {
  const { values } = (await runTables([perfectSystem(2000)], { removeMean: 'station' })).cases[0];
  // Without the correction the factor would be √0.9 = 0.949.
  expect(Math.abs(values.factor - 1)).toBeLessThan(0.015);
  expect(Math.abs(values.varOmb - 2)).toBeLessThan(0.06);
});

test("both kinds give the mean of the stations' unbiased variances", async () => {
  const rows = perfectSystem(6);
  const variances = [0, 1, 2, 3, 4, 5].map((k) => {
    const own = rows.filter(({ station }) => station === `S${k}`).map(({ omb }) => omb);
    // Half the mean squared difference of distinct pairs needs no mean at all.
    return own.flatMap((a) => own.map((b) => (a - b) ** 2)).reduce((a, b) => a + b) / (2 * 10 * 9);
  });
  const expected = variances.reduce((a, b) => a + b) / 6;
  const validation = { kind: 'cross-validation', correlation: { length: 50 }, ratio: 1 };
  for (const fields of [{}, validation]) {
    const values = await valuesOf(
      ...onTables([rows.slice(0, 25), rows.slice(25)], { ...fields, removeMean: 'station' }),
    );
    expect(values.varOmb).toBeCloseTo(expected, 12);
  }
});

test('a station with O−A only once says nothing of σ_o', async () => {
  const rows = perfectSystem(3);
  const once = rows.map((row, i) => (row.station === 'S0' && i > 0 ? { ...row, oma: undefined } : row));
  const sigmaO = async (table) =>
    (await valuesOf(...onTables([table], { removeMean: 'station' })))['desroziers.sigmaO'];
  expect(await sigmaO(once)).toBeCloseTo(await sigmaO(rows.filter(({ station }) => station !== 'S0')), 12);
});

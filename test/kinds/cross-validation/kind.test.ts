import { readFileSync } from 'node:fs';
import { csvParse, autoType } from 'd3-dsv';
import fc from 'fast-check';
import { Matrix, solve } from 'ml-matrix';
import { describe, expect, test } from 'vitest';
import { draftExperiments } from '../../../src/assist/draft';
import { minimiseCostly } from '../../../src/numerics/costly-minimum';
import { refusalOf, run, runExample } from '../../support/run';
import { scratchFolder } from '../../support/scratch';
import { distance, soar, stationRows, toTable } from '../../support/station-network';

const DATE_LINE = { west: 176, east: 184, south: -20, north: -14 };
const base = {
  kind: 'cross-validation',
  data: { files: ['a.csv'] },
  removeMean: 'none',
  correlation: { shape: 'soar', length: 150 },
  ratio: 0.4,
  folds: 'leave-one-out',
};
const network = (more = {}) =>
  stationRows({ stations: 12, times: 12, length: 150, ratio: 0.4, box: DATE_LINE, ...more });
const inFolder = (rows) => ({ folder: scratchFolder({ 'a.csv': toTable(rows) }) });
const mean = (values) => values.reduce((a, b) => a + b) / values.length;
const omb = (row) => row.observation - row.background;

/** (1), written out: the increment at some rows from an analysis of others. */
function increments(at, from, { ratio, correlation: { length } } = base) {
  if (from.length === 0) return at.map(() => 0);
  const c = (rows) => new Matrix(rows.map((a) => from.map((b) => soar(distance(a, b), length))));
  return c(at)
    .mmul(solve(c(from).add(Matrix.eye(from.length).mul(ratio)), Matrix.columnVector(from.map(omb))))
    .getColumn(0);
}

/** Really leaves out each row's fold and what lies near it. */
function slowPassive(rows, foldOf, minDistance) {
  return rows.map((row) => {
    const now = rows.filter(({ time }) => time === row.time);
    const fold = now.filter((other) => foldOf(other) === foldOf(row));
    const active = now.filter(
      (other) => !fold.includes(other) && fold.every((each) => distance(each, other) >= minDistance),
    );
    return omb(row) - increments([row], active)[0];
  });
}

test('the closed forms equal really leaving stations out, as they come and go', async () => {
  const property = fc.asyncProperty(
    fc.nat(),
    fc.constantFrom(0.3, 0.8, 1),
    fc.constantFrom('leave-one-out', 'column'),
    fc.constantFrom(0, 120),
    async (seed, presence, folds, minDistance) => {
      const rows = network({ seed, presence, times: 6 }).map((row) => ({
        ...row,
        fold: row.station.slice(1) % 3,
      }));
      const [{ values }] = (await run({ ...base, folds, minDistance }, inFolder(rows))).cases;
      const passive = slowPassive(rows, (row) => (folds === 'column' ? row.fold : row.station), minDistance);
      const active = rows.map(
        (row) =>
          omb(row) -
          increments(
            [row],
            rows.filter(({ time }) => time === row.time),
          )[0],
      );
      expect(values['passive.varOma']).toBeCloseTo(mean(passive.map((x) => x * x)), 9);
      expect(values['active.varOma']).toBeCloseTo(mean(active.map((x) => x * x)), 9);
      expect(values['analysisVariance.desroziers']).toBeCloseTo(
        mean(active.map((a, i) => a * (omb(rows[i]) - a))),
        9,
      );
    },
  );
  await fc.assert(property, { numRuns: 16 });
});

test('the shipped network gives back γ, L and the true analysis error; the active curve has no minimum', async () => {
  const { cases, figures } = await runExample('cross-validation-optimum');
  const { values } = cases[0];
  expect(Math.abs(values['optimum.ratio'] / 0.5 - 1)).toBeLessThan(0.15);
  expect(Math.abs(values['optimum.length'] / 120 - 1)).toBeLessThan(0.08);
  expect(values['optimum.chiSquare']).toBeCloseTo(1, 1);

  const rows = csvParse(readFileSync('examples/data/synthetic-stations.csv', 'utf8'), autoType);
  const optimum = { ratio: values['optimum.ratio'], correlation: { length: values['optimum.length'] } };
  const errors = Array.from({ length: 90 }, (_, t) => rows.filter(({ time }) => time === t + 1)).flatMap(
    (now) => increments(now, now, optimum).map((step, i) => (now[i].background + step) ** 2),
  );
  for (const name of ['desroziers', 'perceived']) {
    expect(Math.abs(values[`optimum.analysisVariance.${name}`] / mean(errors) - 1)).toBeLessThan(0.1);
  }
  for (const { y } of figures
    .find(({ id }) => id === 'ratio-curve')
    .series.filter(({ label }) => label.startsWith('Used'))) {
    expect(y).toEqual(y.toSorted((a, b) => a - b));
  }
});

test('without a start, the local fit supplies one near the truth', async () => {
  const experiment = { kind: 'cross-validation', data: { files: ['data/synthetic-stations.csv'] } };
  const { cases, figures } = await run(experiment, { folder: 'examples' });
  expect(Math.abs(Math.log(cases[0].values.length / 120))).toBeLessThan(0.25);
  expect(Math.abs(Math.log(cases[0].values.ratio / 0.5))).toBeLessThan(0.4);
  // With about the right B, the misfit (12) vanishes and (8) does not.
  const [b, , misfit] = figures.find(({ id }) => id === 'passive-active').series;
  expect(b.y[0]).toBeGreaterThan(0.7);
  expect(Math.max(...misfit.y.map(Math.abs))).toBeLessThan(0.08);
});

test('seeded folds do not depend on the order of rows, but on the seed', async () => {
  const passive = async (rows, seed) =>
    (await run({ ...base, folds: 3, seed }, inFolder(rows))).cases[0].values['passive.varOma'];
  const first = await passive(network(), 1);
  expect(await passive(network().reverse(), 1)).toBeCloseTo(first, 11);
  expect(await passive(network(), 2)).not.toBeCloseTo(first, 4);
});

test('the map crosses the date line, and lies between the stations’ variance and σ_b²', async () => {
  const { figures, cases } = await run(base, inFolder(network()));
  const { cells, outlines } = figures.find(({ id }) => id === 'perceived-map');
  expect(cells.x.at(-1) - cells.x[0]).toBeLessThan(12);
  expect(outlines.length).toBeGreaterThan(0);
  expect(Math.max(...cells.values.flat())).toBeLessThanOrEqual(cases[0].values.varianceB);
  expect(Math.min(...cells.values.flat())).toBeLessThan(cases[0].values['analysisVariance.perceived']);
});

describe('odd networks', () => {
  test('are analysed, and counted in warnings', async () => {
    const rows = network({ presence: 1 });
    rows.push(
      { ...rows[0], observation: 1 },
      { ...rows[1], station: 'Twin' },
      { ...rows[2], time: 99, latitude: -15 },
    );
    const [{ values, warnings }] = (await run(base, inFolder(rows))).cases;
    expect(values['passive.varOma']).toBeCloseTo(
      mean(slowPassive(rows, (row) => row.station, 0).map((x) => x * x)),
      9,
    );
    for (const words of [
      '2 stations lie at the same place',
      '1 station moves',
      '1 row repeats a station',
      '1 time has only one station',
    ])
      expect(warnings.join()).toContain(words);
  });

  test('an optimum on a bound is reported', async () => {
    const rows = network({ presence: 1 }).map((row) => ({
      ...row,
      observation: 0,
      background: row.time % 2 ? 1 : -1,
    }));
    expect((await run({ ...base, iterations: 1 }, inFolder(rows))).cases[0].warnings.join()).toMatch(
      /γ lies on the bound.*length lies on the bound/,
    );
  });

  const without = (key) =>
    network().map((row) => Object.fromEntries(Object.entries(row).filter(([name]) => name !== key)));
  test.each([
    [() => without('time'), {}, /no time/],
    [() => without('longitude'), {}, /no longitude/],
    [() => network().map((row) => ({ ...row, latitude: 91 })), {}, /latitude.*90/i],
    [network, { folds: 'column' }, /no fold/],
    [network, { folds: 13 }, /only 12 stations/],
    [() => network({ times: 3 }), { removeMean: 'station' }, /fewer than 10/],
    [() => Array.from({ length: 100_001 }, (_, x) => ({ time: 1, x, y: 0, omb: 1 })), {}, /limit of 100,000/],
  ])('are refused (%#)', async (rows, more, message) => {
    expect((await refusalOf({ ...base, ...more }, inFolder(rows()))).cause).toMatch(message);
  });
});

test('a station table is offered this kind, and its draft runs', async () => {
  const request = inFolder(network({ stations: 40, times: 40 }));
  const { drafts } = await draftExperiments({ ...request, files: ['a.csv'] });
  const { cases } = await run(drafts.find(({ kind }) => kind === 'cross-validation').text, request);
  expect(cases[0].values['iterations.ratio']).toHaveLength(2);
});

test('the search finds a skewed minimum wherever it starts, in few trials', async () => {
  const place = fc.double({ min: -6, max: 6, noNaN: true }).map(Math.exp);
  await fc.assert(
    fc.asyncProperty(place, place, async (best, from) => {
      let trials = 0;
      const f = async (x) => (trials++, 1 + (x / (1 + x) - best / (1 + best)) ** 2);
      const { x, onBound } = await minimiseCostly(f, {
        low: 1e-3,
        high: 1e3,
        start: [from / 1.2, from, from * 1.2],
      });
      expect([Math.abs(Math.log(x / best)) < 2e-3, onBound, trials < 35]).toEqual([true, false, true]);
    }),
    { numRuns: 300 },
  );
});

test('an iteration that ends worse than it began says so', async () => {
  // Too long a start makes the best γ tiny, and the likelihood then puts the noise into a short length.
  const rows = network({ stations: 80, times: 20 });
  const experiment = { ...base, correlation: { shape: 'soar', length: 2000 }, iterations: 1 };
  const [{ values, warnings }] = (await run(experiment, inFolder(rows))).cases;
  const [first, last] = values['iterations.passiveVarOma'];
  expect(last).toBeGreaterThan(1.02 * first);
  expect(warnings[0]).toMatch(/drifts/);
});

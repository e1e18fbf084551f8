import { csvParse, autoType } from 'd3-dsv';
import fc from 'fast-check';
import { Matrix, pseudoInverse } from 'ml-matrix';
import { expect, test } from 'vitest';
import { FileAccess } from '../../../src/data/file-access';
import { withNetcdf } from '../../../src/data/netcdf';
import { writeNetcdf4 } from '../../../src/data/netcdf/write';
import { exportFile } from '../../../src/engine/run';
import { createRandom } from '../../../src/numerics/random';
import { refusalOf, run, valuesOf, runExample } from '../../support/run';
import { scratchFolder } from '../../support/scratch';

const range = (n) => [...Array(n).keys()];
const mean = (values) => values.reduce((a, b) => a + b, 0) / values.length;
const known = (values) => values.filter((x) => !Number.isNaN(x));
const rms = (values) => Math.sqrt(mean(known(values).map((x) => x * x)));
const base = { kind: 'field', data: { files: ['a.nc'], variable: 'v' }, coarsen: { factor: 2 } };

/** field[t][j][i], with a folder that holds it. */
async function gridOf([T, rows, columns], at, latitudes = range(rows)) {
  const field = range(T).map((t) => range(rows).map((j) => range(columns).map((i) => at(t, j, i))));
  const axis = (name, data, units) => ({
    dimensions: [name],
    data: Float64Array.from(data),
    attributes: { units },
  });
  const bytes = await writeNetcdf4({
    dimensions: { time: T, lat: rows, lon: columns },
    variables: {
      time: axis('time', range(T), 'days since 2000-01-01'),
      lat: axis('lat', latitudes, 'degrees_north'),
      lon: axis('lon', range(columns), 'degrees_east'),
      v: { dimensions: ['time', 'lat', 'lon'], data: Float64Array.from(field.flat(2)) },
    },
  });
  return { field, folder: scratchFolder({ 'a.nc': bytes }) };
}

/** The definitions, point by point, with a pseudo-inverse for each regression. */
function slowly(field, f) {
  const [T, R, C] = [field.length, Math.floor(field[0].length / f), Math.floor(field[0][0].length / f)];
  const block = (t, J, I) =>
    mean(known(range(f * f).map((k) => field[t][J * f + Math.floor(k / f)][I * f + (k % f)])));
  const out = { subgrid: [], representation: [], plain: [], corrected: [] };
  for (const [j, i] of range(R * f).flatMap((j) => range(C * f).map((i) => [j, i]))) {
    const [J, I] = [Math.floor(j / f), Math.floor(i / f)];
    const r = range(T).map((t) => field[t][j][i] - block(t, J, I));
    const training = range(T >> 1).filter((t) => !Number.isNaN(r[t]));
    if (training.length === 0) continue;
    const near = range(9)
      .map((k) => [J - 1 + Math.floor(k / 3), I - 1 + (k % 3)])
      .filter(([a, b]) => a >= 0 && a < R && b >= 0 && b < C && !Number.isNaN(block(0, a, b)));
    const x = (t) => [1, ...near.map(([a, b]) => block(t, a, b))];
    const w = pseudoInverse(new Matrix(training.map(x))).mmul(
      Matrix.columnVector(training.map((t) => field[t][j][i])),
    );
    out.subgrid.push(...r);
    out.representation.push(...r.map((value) => value - mean(known(r))));
    for (const t of range(T).slice(T >> 1)) {
      out.plain.push(r[t] - mean(training.map((s) => r[s])));
      out.corrected.push(field[t][j][i] - Matrix.rowVector(x(t)).mmul(w).get(0, 0));
    }
  }
  return Object.values(out).map(rms);
}

test('every error equals its definition, with land, gaps and a remainder', async () => {
  const property = fc.asyncProperty(
    fc.nat(),
    fc.constantFrom(2, 3),
    fc.boolean(),
    async (seed, factor, gaps) => {
      const random = createRandom(seed);
      const missing = (j, i) =>
        (j < 3 && i < 4) || (gaps && j % factor === 1 && i % factor === 1 && j > 3 && random.uniform() < 0.2);
      const grid = await gridOf([81, 7, 10], (t, j, i) =>
        missing(j, i) ? NaN : 20 + Math.sin(t + i / 2) * j + random.normal(),
      );
      const v = await valuesOf({ ...base, coarsen: { factor }, regression: {} }, grid);
      const ours = [v.subgridRms, v.representationRms, v['heldOut.plainRms'], v['heldOut.correctedRms']];
      expect(ours).toEqual(slowly(grid.field, factor).map((value) => expect.closeTo(value, 7)));
    },
  );
  await fc.assert(property, { numRuns: 6 });
});

test('on pure noise the corrected operator does worse, and says so: it is never scored on its training', async () => {
  const random = createRandom(3);
  const { cases } = await run({ ...base, regression: {} }, await gridOf([40, 12, 12], () => random.normal()));
  expect(cases[0].values.subgridRms).toBeCloseTo(Math.sqrt(3 / 4), 1);
  expect(cases[0].values['heldOut.correctedRms']).toBeGreaterThan(1.1 * cases[0].values['heldOut.plainRms']);
  expect(cases[0].warnings.join()).toMatch(/does worse/);
});

test('a tilting plane is learnt exactly, and the exported weights predict it', async () => {
  const plane = (t, j, i) => 280 + Math.sin(t) * j + Math.cos(2 * t) * i + Math.sin(3 * t);
  const grid = await gridOf([30, 6, 6], plane);
  const experiment = { ...base, regression: {} };
  expect((await valuesOf(experiment, grid))['heldOut.correctedRms']).toBeLessThan(1e-9);
  const exported = async (id) =>
    (await exportFile({ text: JSON.stringify(experiment), name: '', ...grid }, id)).content;
  const row = csvParse(await exported('weights-csv'), autoType).find(
    ({ row, column }) => row === 2 && column === 3,
  );
  const sides = { m1: -1, p0: 0, p1: 1 };
  const terms = Object.entries(sides).flatMap(([a, dj]) =>
    Object.entries(sides).map(([b, di]) => row[`weight_${a}_${b}`] * plane(99, 2.5 + 2 * dj, 2.5 + 2 * di)),
  );
  expect(terms.reduce((a, b) => a + b, row.intercept)).toBeCloseTo(plane(99, 2, 3), 7);

  const [file] = await new FileAccess({ folder: scratchFolder({ m: await exported('map-netcdf') }) }).find([
    'm',
  ]);
  const bias = await withNetcdf(file, (dataset) => dataset.variable('bias').read());
  expect(bias[0]).toBeCloseTo(mean(range(30).map((t) => plane(t, 0, 0) - plane(t, 0.5, 0.5))), 10);
});

test.each([
  [{ method: 'spectral', factor: 4 }, 3, 0],
  [{ method: 'spectral', factor: 4 }, 16, 1],
  [{ method: 'gaussian', factor: 4, width: 2 }, 3, 1 - Math.exp(-0.5 * ((2 * 2 * Math.PI * 3) / 64) ** 2)],
])('%j loses of wavenumber %d the share %d', async (coarsen, k, lost) => {
  const grid = await gridOf([2, 4, 64], (t, j, i) => Math.SQRT2 * Math.cos((2 * Math.PI * k * i) / 64 + t));
  const values = await valuesOf({ ...base, data: { ...base.data, periodic: true }, coarsen }, grid);
  expect(values.subgridRms).toBeCloseTo(lost, 5);
});

test('a footprint of 3 points sees a ninth of the variance of noise', async () => {
  const random = createRandom(4);
  const grid = await gridOf([20, 60, 60], () => random.normal());
  const { subgridRms } = await valuesOf({ ...base, coarsen: { factor: 60 }, footprint: { width: 3 } }, grid);
  expect(subgridRms).toBeCloseTo(1 / 3, 1);
});

test('area weights follow the cosine of latitude', async () => {
  const grid = await gridOf([1, 2, 2], (t, j) => j, [0, 60]);
  expect((await valuesOf({ ...base, weights: 'area' }, grid)).subgridRms).toBeCloseTo(Math.sqrt(2 / 9), 12);
});

test.each([
  [{ coarsen: { factor: 5 } }, 1, 'coarsen.factor', /larger than the grid/],
  [{ regression: {} }, 1, 'regression.radius', /too few samples/],
  [{}, NaN, 'data.variable', /missing/],
  [{ coarsen: undefined }, 1, 'coarsen', /missing/],
])('refuses %j', async (more, value, path, cause) => {
  const refusal = await refusalOf({ ...base, ...more }, await gridOf([6, 4, 8], () => value));
  expect(refusal).toMatchObject({ path, cause: expect.stringMatching(cause) });
});

test("a sweep's curves and answer carry the unit of the data", async () => {
  const { figures, answer } = await runExample('field-sea');
  expect(figures.find(({ id }) => id === 'swept-errors').y.unit).toBe('K');
  expect(answer.text).toMatch(
    /from [\d.]+ K on cells of 20 km to [\d.]+ K on cells of 80 km; a corrected operator leaves [\d.]+ K and/,
  );
});

import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import h5wasm from 'h5wasm/node';
import { expect, onTestFinished, test } from 'vitest';
import { computeMatrix } from '../../../src/kinds/departures/compute/matrix';
import { addMatrix, emptyMatrix, mergeMatrix } from '../../../src/kinds/departures/compute/matrix-sums';
import { exportMatrix } from '../../../src/kinds/departures/exports/matrix';
import { matrixFigures } from '../../../src/kinds/departures/figures/matrix';
import { matrixFindings } from '../../../src/kinds/departures/findings/matrix';
import { matrixWarnings, rowWarnings } from '../../../src/kinds/departures/findings/matrix-warnings';
import { matrixValues } from '../../../src/kinds/departures/values/matrix';
import { createRandom } from '../../../src/numerics/random';

const PLAIN = { across: 'channel', inflation: 1 };
const close = (rows, digits = 10) => rows.map((row) => row.map((value) => expect.closeTo(value, digits)));
const mean = (values) => values.reduce((total, value) => total + value) / values.length;

/** Rows are [profile, channel, O−B, O−A]. */
function sum(rows) {
  const column = (k) => rows.map((row) => row[k] ?? NaN);
  const names = [...new Set(column(1)), 999];
  const label = { names, codes: Int32Array.from(column(1), (name) => names.indexOf(name)) };
  const sums = emptyMatrix();
  addMatrix(sums, { profile: column(0), label, omb: column(2), oma: column(3) });
  return sums;
}

function reportMatrix(sums, options) {
  const matrix = computeMatrix(sums, options);
  return {
    values: matrixValues(matrix),
    warnings: [...rowWarnings(sums, options.across), ...matrixWarnings(matrix)].map(({ text }) => text),
    view: { figures: matrixFigures(matrix), findings: matrixFindings(matrix) },
  };
}

const exported = (id, sums, options) => exportMatrix(id, computeMatrix(sums, options));

const ESTIMATE = [
  [1, 0.9, 0.2],
  [0.7, 1, 0.9],
  [0.2, 0.95, 1],
];
/** Six profiles, O−B = ±3eⱼ and O−A = ±(column j), whose mean product is the estimate. */
const awkward = () =>
  sum(
    [0, 1, 2, 3, 4, 5].flatMap((p) =>
      [0, 1, 2].map((i) => {
        const [j, sign] = [p % 3, p < 3 ? 1 : -1];
        return [p, i + 1, i === j ? 3 * sign : 0, sign * ESTIMATE[i][j]];
      }),
    ),
  );

test('with no complete profile, halves pool to a direct pairwise estimate', () => {
  const random = createRandom(2);
  const channels = [2, 7, 10, 30];
  const rows = Array.from({ length: 60 }, (_, p) =>
    channels
      .filter((_, i) => i !== p % 4)
      .map((c) => [p, c, 1e4 * c + random.normal(), random.uniform() < 0.2 ? NaN : c + random.normal()]),
  ).flat();
  const direct = (k) => {
    const of = (c) => rows.filter((row) => row[1] === c && !Number.isNaN(row[k]));
    const centred = (c, m) =>
      new Map(of(c).map((row) => [row[0], row[m] - mean(of(c).map((each) => each[m]))]));
    const entry = (c, d) =>
      mean([...centred(c, k)].flatMap(([p, a]) => (centred(d, 2).has(p) ? a * centred(d, 2).get(p) : [])));
    return channels.map((c) => channels.map((d) => (entry(c, d) + entry(d, c)) / 2));
  };
  const pooled = sum(rows.slice(0, 3));
  mergeMatrix(pooled, JSON.parse(JSON.stringify(sum(rows.slice(3)))));
  const { values } = reportMatrix(pooled, PLAIN);
  expect(values['matrix.labels']).toEqual(channels);
  expect(values['matrix.pairs'][0]).toEqual([45, 30, 30, 30]);
  expect(values['matrix.omb']).toEqual(close(direct(2), 8));
  expect(values['matrix.desroziers']).toEqual(close(direct(3), 8));
});

test('an estimate that is neither symmetric nor positive definite is reported, and not exported', async () => {
  const { values, warnings } = reportMatrix(awkward(), PLAIN);
  expect(values['matrix.desroziers']).toEqual(
    close([
      [1, 0.8, 0.2],
      [0.8, 1, 0.925],
      [0.2, 0.925, 1],
    ]),
  );
  expect(values['matrix.asymmetry']).toBeCloseTo(Math.sqrt(0.02125 / 6.0925), 12);
  expect(values['matrix.positiveDefinite']).toBe(0);
  expect(warnings.join()).toMatch(/not positive definite/);
  await expect(exported('r-csv', awkward(), PLAIN)).rejects.toThrow(/Add "recondition"/);
});

test.each(['ridge', 'minimum-eigenvalue'])('%s reaches κ, and inflation follows it', async (method) => {
  const options = { ...PLAIN, inflation: 2, recondition: { method, conditionNumber: 20 } };
  const { values, warnings } = reportMatrix(awkward(), options);
  expect(warnings).toEqual([]);
  expect(values['matrix.finalConditionNumber']).toBeCloseTo(20, 9);
  const inflated = values['matrix.reconditioned'].map((row) => row.map((value) => 4 * value));
  expect(values['matrix.inflated']).toEqual(inflated);
  expect(await exported('r-csv', awkward(), options)).toContain(`channel,1,2,3\n1,${inflated[0].join()}\n`);
});

test('says when labels repeat or never meet, and that O−B is not R', async () => {
  const sums = sum([
    [0, 1, 1],
    [0, 1, 50],
    [1, 1, 3],
    [2, 2, 0],
    [3, 2, 4],
    [-1, 2, 9],
  ]);
  const { values, warnings, view } = reportMatrix(sums, PLAIN);
  expect(values['matrix.omb']).toEqual([
    [1, 0],
    [0, 4],
  ]);
  expect(warnings.join()).toMatch(
    /1 row with no profile.*1 row whose profile.*No profile is shared by 1 pair/,
  );
  expect(view.figures).toEqual([]);
  expect(view.findings[0].text).toMatch(/not R/);
  await expect(exported('r-csv', sums, PLAIN)).rejects.toThrow(/not R/);
});

test('refuses more labels than the limit', () => {
  expect(() => sum(Array.from({ length: 1001 }, (_, i) => [0, i + 1000, 1]))).toThrow(/more than 1000/);
});

test('writes the names and types that JEDI reads, unless rounding would spoil R', async () => {
  const options = (conditionNumber) => ({ ...PLAIN, recondition: { method: 'ridge', conditionNumber } });
  const folder = mkdtempSync(join(tmpdir(), 'reperr-jedi-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, 'r.nc4'), await exported('r-jedi', awkward(), options(20)));
  await h5wasm.ready;
  const file = new h5wasm.File(join(folder, 'r.nc4'), 'r');
  const expected = reportMatrix(awkward(), options(20)).values['matrix.reconditioned'];
  expect(file.keys().sort()).toEqual(['channels', 'nchannels', 'obserror_covariances']);
  expect(file.get('channels').value).toEqual(Int32Array.of(1, 2, 3));
  expect(file.get('obserror_covariances').value).toEqual(Float32Array.from(expected.flat()));
  file.close();

  const twins = sum([
    [0, 1, 1, 1],
    [0, 2, 1, 1],
    [1, 1, -1, -1],
    [1, 2, -1, -1],
  ]);
  await expect(exported('r-jedi', twins, options(1e10))).rejects.toThrow(/single precision/);
});

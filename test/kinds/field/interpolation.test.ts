import { expect, test } from 'vitest';
import { createRandom } from '../../../src/numerics/random';
import { Blocks } from '../../../src/science/grid/blocks';
import { splitterOf } from '../../../src/science/grid/coarsening';
import { Tile } from '../../../src/science/grid/tile';
import { counting, fileOf, variableOn } from '../../support/grid-files';
import { run } from '../../support/run';
import { scratchFolder } from '../../support/scratch';
import { wordingFaults } from '../../support/wording';

const known = (values) => values.filter((value) => !Number.isNaN(value));
const mean = (values) => known(values).reduce((a, b) => a + b, 0) / known(values).length;
const rms = (values) => Math.sqrt(mean(values.map((value) => value * value)));

/** Runs a synthetic grid. A periodic one goes round the globe. */
async function measure([T, rows, columns], at, fields, periodic = false) {
  const samples = counting(T).map((t) =>
    Float64Array.from(counting(rows * columns), (p) => at(t, Math.floor(p / columns), p % columns)),
  );
  const files = fileOf(
    { time: T, lat: rows, lon: columns },
    {
      time: variableOn(['time'], counting(T), { units: 'days since 2000-01-01' }),
      lat: variableOn(['lat'], counting(rows), { units: 'degrees_north' }),
      lon: variableOn(['lon'], counting(columns, 0, periodic ? 360 / columns : 1), { units: 'degrees_east' }),
      v: variableOn(['time', 'lat', 'lon'], Float64Array.from(samples.flatMap((each) => [...each]))),
    },
  );
  const result = await run(
    { kind: 'field', data: { files: ['a.nc'], variable: 'v' }, ...fields },
    { folder: scratchFolder(files) },
  );
  expect(wordingFaults(result)).toEqual([]);
  return {
    ...result,
    samples,
    values: result.cases[0].values,
    text: [result.answer, ...result.findings].map(({ text }) => text).join(' '),
  };
}

/** Pads the cells with a ring, then weighs every cell by a tent about its centre. */
function interpolate(cells, factor, periodic, j, i) {
  const onwards = (edge, inner) => (Number.isNaN(inner) ? edge : 2 * edge - inner);
  const wide = cells.map((row) =>
    periodic
      ? [row.at(-1), ...row, row[0]]
      : [onwards(row[0], row[1]), ...row, onwards(row.at(-1), row.at(-2))],
  );
  const beyond = (edge, inner) => edge.map((value, k) => onwards(value, inner[k]));
  const padded = [beyond(wide[0], wide[1]), ...wide, beyond(wide.at(-1), wide.at(-2))];
  const tent = (index, cell) =>
    Math.max(0, 1 - Math.abs(index - ((cell - 1) * factor + (factor - 1) / 2)) / factor);
  const terms = padded.flatMap((row, J) =>
    row.flatMap((value, I) => (Number.isNaN(value) ? [] : [[tent(j, J) * tent(i, I), value]])),
  );
  return mean(terms.map(([weight, value]) => weight * value)) / mean(terms.map(([weight]) => weight));
}

test.each([
  ['box', 3, false, 6, 13],
  ['box', 4, true, 5, 12],
  ['box', 4, true, 1, 12],
  ['gaussian', 2, true, 4, 12],
  ['spectral', 3, false, 4, 12],
])(
  '%s by %d, periodic %s, %d samples: the errors equal their definitions, with land and gaps',
  async (method, factor, periodic, T, columns) => {
    const [rows, random, coarsen] = [13, createRandom(factor), { method, factor }];
    const missing = (j, i) => (j < 5 && i < 4) || (j > 7 && i > 3 && i < 8) || random.uniform() < 0.05;
    const { samples, values } = await measure(
      [T, rows, columns],
      (t, j, i) => (missing(j, i) ? NaN : Math.sin(t + i / 2) * j + random.normal()),
      { coarsen },
      periodic,
    );
    // The coarse cells have tests of their own.
    const blocks = new Blocks({ rows, columns }, factor);
    const { split } = splitterOf(
      { coarsen, weights: 'equal' },
      { rows, columns, placement: { periodic } },
      new Tile(blocks),
    );
    const cells = samples.map((sample) => {
      const { coarse } = split(sample);
      return counting(blocks.coarse.rows).map((J) => [
        ...coarse.subarray(J * blocks.coarse.columns, (J + 1) * blocks.coarse.columns),
      ]);
    });
    const errors = counting(blocks.fine.rows).flatMap((j) =>
      counting(blocks.fine.columns).map((i) =>
        samples.map((sample, t) => sample[j * columns + i] - interpolate(cells[t], factor, periodic, j, i)),
      ),
    );
    const expected = {
      'interpolated.subgridRms': rms(errors.flat()),
      'interpolated.representationRms': rms(errors.flatMap((own) => own.map((error) => error - mean(own)))),
      'interpolated.biasRms': rms(errors.flatMap((own) => known(own).map(() => mean(own)))),
      'heldOut.interpolatedRms': rms(
        errors.flatMap((own) => own.slice(T >> 1).map((error) => error - mean(own.slice(0, T >> 1)))),
      ),
    };
    Object.entries(expected).forEach(([name, value], k) => {
      if (T === 1 && k > 0) expect(values).not.toHaveProperty([name]);
      else expect(values[name], name).toBeCloseTo(value, 10);
    });
  },
);

test('a plane has an error against the cell, none against interpolation, and nothing for a regression to gain', async () => {
  const plane = (t, j, i) => 280 + Math.sin(t) * j + Math.cos(2 * t) * i;
  const { values, text, cases } = await measure([24, 13, 14], plane, {
    coarsen: { factor: 4 },
    regression: {},
  });
  expect(values.representationRms).toBeCloseTo(Math.sqrt(15 / 12), 1);
  for (const name of ['interpolated.subgridRms', 'heldOut.interpolatedRms'])
    expect(values[name]).toBeLessThan(1e-10);
  expect(text).toMatch(
    /error of 1\.1\d, or 0 with bilinear interpolation; a corrected operator does no better\..*against the cell's value.*nothing to gain/,
  );
  expect(cases[0].warnings).toEqual([]);
});

test('round the globe, a dropped remainder widens the last gap', async () => {
  // The centres lie at 1.5, 5.5 and 9.5 of 14 columns, so the last and the first are 6 apart.
  const line = [4, 4, 4, 4, 0, 0, 0, 0, 10, 10, 10, 10, 99, 99];
  const predicted = [5.5, 4.5, 3.5, 2.5, 1.5, 0.5, 1.25, 3.75, 6.25, 8.75, 9.5, 8.5];
  const { values } = await measure([1, 4, 14], (t, j, i) => line[i], { coarsen: { factor: 4 } }, true);
  expect(values['interpolated.subgridRms']).toBeCloseTo(
    rms(predicted.map((value, i) => line[i] - value)),
    10,
  );
});

test('a filter names its own reference, and a sweep gives both errors', async () => {
  const wave = (t, j, i) => Math.sin(t + i / 3 + j / 5);
  const { text, figures } = await measure([4, 12, 12], wave, {
    coarsen: { method: 'gaussian', factor: 2 },
    sweep: { 'coarsen.factor': [2, 3, 4] },
  });
  expect(text).toContain(
    'against the filtered field at that point; against bilinear interpolation it goes from',
  );
  expect(JSON.stringify(figures.find(({ id }) => id === 'swept-errors'))).toContain(
    'Representation, bilinear',
  );
});

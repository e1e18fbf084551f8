import { describe, expect, it } from 'vitest';
import { caution } from '../../../src/data/warning';
import { compareRuns } from '../../../src/kinds/field/compute/grid/forecast';
import { lossOf, measureSpectrum } from '../../../src/kinds/field/compute/grid/spectrum';
import { smootherExperiment } from '../../../src/kinds/field/exports/smoother';
import { forecastWarnings } from '../../../src/kinds/field/findings/warnings';
import { forecastValues } from '../../../src/kinds/field/values';
import { noProgress } from '../../../src/numerics/progress';
import { createRandom } from '../../../src/numerics/random';
import { total } from '../../../src/science/grid/spectrum';
import { valuesOf } from '../../support/run';
import { paperStates } from '../../support/synthetic-fields';

function gridOf(
  states,
  { start = 0, step = 1, periodic = true, rows = 1, space = 'plane', times = undefined } = {},
) {
  const columns = states[0].length / rows;
  const [x, y] = [(_row, column) => start + step * column, (row) => row];
  const each = (visit, _progress, { first = 0, end = states.length } = {}) => {
    for (let t = first; t < end; t++) visit(states[t], t);
    return Promise.resolve();
  };
  const placement = { space, x, y, rectilinear: true, periodic };
  return { name: 'v', rows, columns, samples: states.length, placement, times, warnings: [], each };
}

async function compare(fine, coarse) {
  const comparison = await compareRuns(fine, coarse, noProgress);
  return { values: forecastValues(comparison), warnings: forecastWarnings(comparison) };
}

const { fine, coarse } = paperStates({ samples: 400, seed: 3 });
const noise = (samples, n) => {
  const random = createRandom(1);
  return Array.from({ length: samples }, () => random.normals(n));
};
const blockMeans = (state, factor) =>
  Float64Array.from(
    { length: state.length / factor },
    (_, c) => total(state.subarray(c * factor, (c + 1) * factor)) / factor,
  );

describe('the spectrum', () => {
  it('sums to the variance of the anomalies, whatever the mean', async () => {
    const states = noise(20, 30).map((state) => state.map((value, j) => value + j * j));
    const means = states[0].map((_, j) => states.reduce((sum, state) => sum + state[j], 0) / 20);
    const squares = states.reduce((sum, state) => sum + total(state.map((v, j) => (v - means[j]) ** 2)), 0);
    expect(total((await measureSpectrum(gridOf(states), noProgress)).power)).toBeCloseTo(
      squares / 19 / 30,
      10,
    );
  });

  it('loses 1 − 1/factor of white noise to a box, also beside land', async () => {
    const states = noise(600, 80).map((state) => state.fill(NaN, 10, 16));
    const grid = gridOf(states, { step: 5 });
    const spectrum = await measureSpectrum(grid, noProgress);
    expect(spectrum).toMatchObject({ length: 64, periodic: false, spacing: 5 });
    const { lostVariance } = lossOf(spectrum, { method: 'box', factor: 4 });
    expect(lostVariance).toBeCloseTo(0.75, 1);
  });

  it('is absent for one sample, a constant field or short runs', async () => {
    const gappy = noise(5, 32).map((state) => state.map((value, j) => (j % 4 ? value : NaN)));
    for (const states of [noise(1, 32), [fine[0], fine[0]], gappy]) {
      expect(await measureSpectrum(gridOf(states), noProgress)).toBeUndefined();
    }
  });

  it('makes a smoother experiment with the same lost variance', async () => {
    const grid = gridOf(fine);
    const spectrum = await measureSpectrum(grid, noProgress);
    const { lostVariance } = lossOf(spectrum, { method: 'spectral', factor: 16 });
    const model = await valuesOf(smootherExperiment(spectrum, grid, { factor: 16, beta: 1 / 6 }));
    expect(model.representationVariance / lostVariance).toBeCloseTo(1, 3);
  });
});

describe('the transfer function', () => {
  const truth = gridOf(fine);

  it.each([
    ['in step', coarse, { step: 16 }],
    ['from another origin', coarse.map((s) => s.map((_, c) => s[(c + 8) % 16])), { start: -128, step: 16 }],
    ['backwards', coarse.map((state) => state.toReversed()), { start: 240, step: -16 }],
    ['without coordinates', coarse, { space: 'index' }],
  ])('gives β and its length for a coarse run %s', async (_, states, layout) => {
    const { values, warnings } = await compare(truth, gridOf(states, layout));
    expect(values['forecast.beta']).toBeCloseTo(1 / 6, 5);
    expect(values['forecast.length']).toBeCloseTo(256 / 6 / (2 * Math.PI), 3);
    expect(warnings).toEqual([]);
  });

  it('matches samples by time', async () => {
    const times = Float64Array.from(fine, (_, t) => t);
    const later = gridOf(coarse.slice(100), { step: 16, times: times.slice(100) });
    expect((await compare(gridOf(fine, { times }), later)).values['forecast.beta']).toBeCloseTo(1 / 6, 5);
  });

  it('finds the response of a box, and what block means leave of white noise', async () => {
    const states = noise(1000, 64);
    const means = gridOf(
      states.map((state) => blockMeans(state, 4)),
      { start: 1.5, step: 4 },
    );
    const { values } = await compare(gridOf(states), means);
    values['forecast.wavenumbers'].forEach((k, i) => {
      const box = Math.sin((Math.PI * k) / 16) / (4 * Math.sin((Math.PI * k) / 64));
      expect(Math.abs(values['forecast.transfer'][i] - box)).toBeLessThan(0.05);
    });
    expect(values['forecast.representationVariance']).toBeCloseTo(0.75, 1);
    expect(values['forecast.effectiveVariance']).toBeCloseTo(0.75, 1);
  });

  it('gives the same length on a part of the ring', async () => {
    const ring = paperStates({ M: 64, alpha: 1 / 24, beta: 1 / 24 });
    const part = (states, n, step) =>
      gridOf(
        states.map((s) => s.slice(0, n)),
        { step, periodic: false },
      );
    const { values } = await compare(part(ring.fine, 192, 1), part(ring.coarse, 48, 4));
    expect(values['forecast.length'] / (256 / 24 / (2 * Math.PI))).toBeCloseTo(1, 1);
  });

  it('has a standard error that matches the scatter of β under model noise', async () => {
    const scores = [];
    for (let seed = 1; seed <= 30; seed++) {
      const ring = paperStates({ N: 64, samples: 60, seed });
      const random = createRandom(seed, 'noise');
      const noisy = ring.coarse.map((state) => state.map((value) => value + 0.3 * random.normal()));
      const { values } = await compare(gridOf(ring.fine), gridOf(noisy, { step: 4 }));
      scores.push((values['forecast.beta'] - 1 / 6) / values['forecast.betaError']);
    }
    const rms = Math.hypot(...scores) / Math.sqrt(scores.length);
    expect(rms).toBeGreaterThan(0.7);
    expect(rms).toBeLessThan(1.6);
  });

  it('warns of a staggered grid', async () => {
    const { warnings } = await compare(truth, gridOf(coarse, { start: 8, step: 16 }));
    expect(warnings).toMatchObject([
      { code: 'forecast-displaced', text: expect.stringContaining('0.5 of a cell') },
    ]);
  });

  it("passes on the coarse run's own warnings, and names both units", async () => {
    const own = { ...gridOf(coarse, { step: 16 }), unit: 'degC', warnings: [caution('odd', 'It is odd.')] };
    expect((await compare({ ...truth, unit: 'K' }, own)).warnings).toMatchObject([
      { code: 'forecast-odd', severity: 'caution', text: 'Forecast: It is odd.' },
      { code: 'forecast-in-other-unit', text: expect.stringMatching(/in degC, and was converted to K/) },
    ]);
  });

  it.each([
    ['columns run from', gridOf(coarse, { step: 4 })],
    ['no times tell them apart', gridOf(coarse.slice(1), { step: 16 })],
    ['finer than the data', gridOf(noise(400, 512), { step: 0.5 })],
    ['in degrees', gridOf(coarse, { space: 'sphere' })],
    [
      'side by side',
      gridOf(
        coarse.map((state) => state.map(() => NaN)),
        { step: 16 },
      ),
    ],
    [
      'Too few samples vary',
      gridOf(
        coarse.map((state) => state.map(() => 1)),
        { step: 16 },
      ),
    ],
  ])('refuses with "%s"', async (words, grid) => {
    await expect(compare(truth, grid)).rejects.toThrow(words);
  });
});

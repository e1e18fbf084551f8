import { median } from 'd3-array';
import { describe, expect, test } from 'vitest';
import { runExperiment } from '../../../src/engine/run';
import { analyserOf } from '../../../src/kinds/cross-validation/compute/analyser';
import { createRandom } from '../../../src/numerics/random';
import { ESTIMATES } from '../../../src/science/cross-validation/estimates';
import { largeNetwork, placesOf } from '../../support/large-network';
import { refusalOf } from '../../support/run';
import { scratchFolder } from '../../support/scratch';
import { toTable } from '../../support/station-network';

const base = {
  kind: 'cross-validation',
  data: { files: ['a.csv'] },
  removeMean: 'none',
  folds: 'leave-one-out',
};

/** A network, and a function that analyses it with its true statistics. */
function networkOf({
  shape = 'soar',
  length = 25,
  ratio = 0.5,
  change = (rows) => rows,
  pixel = { count: 6, step: 30, sigma: 0.8 },
  ...more
} = {}) {
  const { rows, fields } = largeNetwork({
    stations: 400,
    side: 1000,
    times: 4,
    shape,
    length,
    ratio,
    ...more,
  });
  const random = createRandom(1, 'pixels');
  const pixels = fields.flatMap((field, t) =>
    Array.from({ length: pixel.count }, (_, k) => {
      const place = { x: (400 + pixel.step * k) % 1000, y: (500 + 0.37 * pixel.step * k) % 1000 };
      return { time: t + 1, station: `P${k}`, ...place, omb: pixel.sigma * random.normal() - field(place) };
    }),
  );
  const folder = scratchFolder({ 'a.csv': toTable(change(rows)), 'b.csv': toTable(pixels) });
  const experiment = (fields) => ({ ...base, correlation: { shape, length }, ratio, ...fields });
  const analyse = async (fields = {}, progress = undefined) => {
    const { result } = await runExperiment(
      { text: JSON.stringify(experiment(fields)), name: '', folder },
      progress,
    );
    const warning = (code) =>
      result.cases[0].warnings[result.cases[0].warningDetails?.findIndex((each) => each.code === code)];
    return { ...result, values: result.cases[0].values, warning };
  };
  return { analyse, refusal: (fields) => refusalOf(experiment(fields), { folder }) };
}

const gap = (local, exact, name) => Math.abs(local.values[name] - exact.values[name]);
const figure = ({ figures }, id) => figures.find((each) => each.id === id);

describe('local analyses of a short correlation agree with the exact one', () => {
  const moveSome = (rows) => rows.map((row, i) => (i % 7 === 0 ? { ...row, x: row.x + row.time } : row));
  const thinOne = (rows) => rows.filter((row, i) => row.time !== 2 || i % 5 === 0);
  const byRow = (rows) => rows.map((row, i) => ({ ...row, fold: i % 4 }));
  test.each([
    ['leave-one-out', {}, {}],
    ['three folds', {}, { folds: 3 }],
    ['a buffer', {}, { minDistance: 40 }],
    ['folds with a buffer', {}, { folds: 10, minDistance: 20 }],
    ['folds that change with time', { change: byRow }, { folds: 'column' }],
    ['moving stations and a sparse time', { change: (rows) => thinOne(moveSome(rows)) }, {}],
  ])('with %s', async (_, layout, fields) => {
    const { analyse } = networkOf(layout);
    const [exact, local] = [await analyse(fields), await analyse({ ...fields, neighbours: 200 })];
    for (const name of ESTIMATES) expect(gap(local, exact, `analysisVariance.${name}`)).toBeLessThan(2e-4);
    expect(gap(local, exact, 'passive.varOma')).toBeGreaterThan(0);
    expect(local.values.count).toBe(exact.values.count);
    expect(local.warning('local-error')).toBeUndefined();
    expect(exact.warning('local-analyses')).toBeUndefined();
    const [ours, theirs] = [local, exact].map((each) => figure(each, 'perceived-map').cells.values.flat());
    expect(Math.max(...ours.map((value, i) => Math.abs(value - theirs[i])))).toBeLessThan(2e-3);
    const [a, b] = [local, exact].map((each) => figure(each, 'passive-active').series[2].y);
    a.forEach((value, i) => expect(value).toBeCloseTo(b[i], 2));
  });

  test('in the best ratio and length', async () => {
    const { analyse } = networkOf({ stations: 300, length: 40, times: 3 });
    const start = { ratio: 1, correlation: { length: 60 }, iterations: 1 };
    const [exact, local] = [await analyse(start), await analyse({ ...start, neighbours: 100 })];
    for (const name of ['optimum.ratio', 'optimum.length'])
      expect(gap(local, exact, name) / exact.values[name]).toBeLessThan(0.01);
    expect(local.values['optimum.localError.perceived']).not.toBe(local.values['localError.perceived']);
  });

  test("in a second system's R, which says how many stations it took", async () => {
    const { analyse } = networkOf();
    const secondSystem = { data: { files: ['b.csv'] } };
    const [exact, local] = [await analyse({ secondSystem }), await analyse({ secondSystem, neighbours: 80 })];
    expect(gap(local, exact, 'secondSystem.sigma')).toBeLessThan(1e-4);
    expect(exact.values['secondSystem.neighbours']).toBeUndefined();
    expect(local.values['secondSystem.localChange']).toBeGreaterThan(0);
    expect(local.findings[0].text).toContain(
      'Each time took 192 stations round its rows; with half of them, R changes by',
    );
    expect(local.warning('second-system-local-error')).toBeUndefined();
  });
});

test.each([
  ['a long correlation', { length: 1500 }, {}],
  ['dense towns', { towns: 4, length: 200 }, { folds: 3 }],
])('with %s, the means of far stations keep them close', async (_, layout, fields) => {
  const { analyse } = networkOf(layout);
  const [exact, local] = [await analyse(fields), await analyse({ ...fields, neighbours: 100 })];
  const relative = (name) => gap(local, exact, name) / exact.values[name];
  expect(relative('analysisVariance.perceived')).toBeLessThan(0.03);
  expect(relative('passive.varOma')).toBeLessThan(0.01);
  const [ours, theirs] = [local, exact].map((each) => figure(each, 'perceived-map').cells.values.flat());
  expect(median(ours, (value, i) => Math.abs(value / theirs[i] - 1))).toBeLessThan(0.02);
});

test.each([
  ['a smooth correlation and a small ratio', { shape: 'gaussian', length: 250, ratio: 0.01 }],
  ['the same in dense towns', { towns: 4, shape: 'gaussian', length: 200, ratio: 0.01 }],
])('with %s they are not, and the run warns with about the true error', async (_, layout) => {
  const { analyse } = networkOf(layout);
  const [exact, local] = [await analyse(), await analyse({ neighbours: 60 })];
  const [truth, stated] = [
    gap(local, exact, 'analysisVariance.perceived'),
    local.values['localError.perceived'],
  ];
  expect(truth / exact.values['analysisVariance.perceived']).toBeGreaterThan(0.05);
  expect(stated / truth).toBeGreaterThan(1);
  expect(stated / truth).toBeLessThan(5);
  const text = local.warning('local-error');
  const percent = Number(/Perceived \(([\d.]+)%\)/.exec(text)[1]);
  expect(percent / 100 / (stated / local.values['analysisVariance.perceived'])).toBeCloseTo(1, 1);
  expect(text).toContain('Remove "neighbours" for the exact analysis.');
});

test('a check that has every station of a uniform error states just that error', async () => {
  const { analyse } = networkOf({ stations: 170, length: 1500, presence: 1 });
  const [exact, local] = [await analyse(), await analyse({ neighbours: 60 })];
  const ratio = local.values['localError.perceived'] / gap(local, exact, 'analysisVariance.perceived');
  expect(ratio).toBeGreaterThan(0.8);
  expect(ratio).toBeLessThan(1.3);
});

test('up to 6000 stations the analysis is exact, and beyond that local', () => {
  const neighboursOf = (stations) => {
    const places = placesOf({ stations, side: 1000 });
    const [x, y] = ['x', 'y'].map((axis) => Float64Array.from(places, (place) => place[axis]));
    const station = Int32Array.from(places.keys());
    const network = {
      geographic: false,
      stations: [],
      sites: { x, y, station },
      times: [{ sites: station, omb: x }],
    };
    return analyserOf(network, { folds: 'leave-one-out', minDistance: 0 }, { progress: () => undefined })
      .neighbours;
  };
  expect([6000, 6001].map(neighboursOf)).toEqual([undefined, 600]);
});

test('the run says that it is local and how close, and its bar moves in small steps', async () => {
  const fractions = [0];
  const { values, findings, warning } = await networkOf({ length: 5 }).analyse(
    { neighbours: 100 },
    (fraction) => fractions.push(fraction),
  );
  expect(values.neighbours).toBe(100);
  expect(warning('local-analyses')).toBe('Each analysis is local, with about 100 stations.');
  expect(findings.find(({ text }) => text.includes('local')).text).toMatch(
    /^The analyses are local, with about 100 stations each\. The check analysed [1-8] of them again with 3 times the stations, and puts the difference from an exact analysis at under 0\.01% for the variance by cross-validation, and under 0\.01% for the worst of the six estimates\.$/,
  );
  expect(Math.max(...fractions.slice(1).map((fraction, i) => fraction - fractions[i]))).toBeLessThan(0.1);
});

test('an answer that may be far from the exact one says so', async () => {
  const { answer } = await networkOf({ towns: 4, shape: 'gaussian', length: 100, ratio: 0.001 }).analyse({
    neighbours: 50,
  });
  expect(answer).toMatchObject({
    tone: 'caution',
    text: expect.stringMatching(/but an exact one may differ\.$/),
  });
});

test('a second system whose R depends on the stations that it took is warned of', async () => {
  const { analyse } = networkOf({ length: 60, pixel: { count: 40, step: 170, sigma: 0.4 } });
  const { warning } = await analyse({ neighbours: 50, secondSystem: { data: { files: ['b.csv'] } } });
  expect(warning('second-system-local-error')).toContain('With half of the 150 round it, R changes by');
});

test('a buffer that would empty a local analysis is refused', async () => {
  const { path, cause, fix } = await networkOf().refusal({ neighbours: 60, minDistance: 200 });
  expect([path, cause, fix]).toEqual([
    'minDistance',
    'Round one station it withholds more than half of the 60 stations of a local analysis.',
    'Lower it, raise neighbours, or thin the stations where they are densest.',
  ]);
});

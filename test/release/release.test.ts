/** The promises of a release: its experiments still run, and its saved results still open. */
import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { describe, expect, test } from 'vitest';
import { compareResults } from '../../src/results/compare';
import { openResult } from '../../src/results/open';
import { reportHtml } from '../../src/results/report';
import { reperr } from '../support/cli';
import { run } from '../support/run';
import { scratchFolder } from '../support/scratch';
import { EXPERIMENTS, FIXTURES, surfaceOf } from './surface';

const read = (file) => readFileSync(join(FIXTURES, file), 'utf8');
const shapeOf = (value) => (Array.isArray(value) ? value.map(shapeOf) : typeof value);

/** As a share of the largest entry. Searches for an optimum stop at about the root of rounding error. */
function expectSameNumbers(now, then, name) {
  expect(shapeOf(now), name).toEqual(shapeOf(then));
  const [a, b] = [now, then].map((value) => [value].flat(Infinity));
  // The release took Student's t from series that were good to 0.001, and its intervals are corrected by as much.
  const share = /interval/i.test(name) ? 1e-3 : 1e-6;
  const allowed = share * Math.max(...b.map(Math.abs)) + 1e-12;
  expect(Math.max(...a.map((x, i) => Math.abs(x - b[i]))), name).toBeLessThanOrEqual(allowed);
}

/**
 * The release's intervals of departures allowed neither for correlation in time, nor for station biases, nor for skew.
 * Today's hold them, and on these fixtures are at most half as wide again. test/science/departures holds their ends.
 */
function expectNoNarrower([low, high], [lowThen, highThen], name) {
  const slack = 1e-3 * Math.abs(highThen);
  expect(low, name).toBeLessThanOrEqual(lowThen + slack);
  expect(high, name).toBeGreaterThanOrEqual(highThen - slack);
  expect(high - low, name).toBeLessThanOrEqual(1.5 * (highThen - lowThen));
}

/**
 * The release's intervals of cross-validation resampled the times alone, and covered too seldom. Today's are centred on
 * the released estimate, and on these 12 times are up to twice as wide. test/science/cross-validation holds their ends.
 */
function expectSameCentre(now, then, name) {
  const [[low, high], [lowThen, highThen]] = [now[name], then[name]];
  expectSameNumbers((low + high) / 2, then[name.replace('interval', 'analysisVariance')], name);
  expect((high - low) / (highThen - lowThen), name).toBeGreaterThan(1);
  expect((high - low) / (highThen - lowThen), name).toBeLessThan(2);
}

const isWidened = (kind, name) => kind === 'departures' && /^interval\.(variance[OBA]|factor)$/.test(name);

test('each released kind has a fixture', () => {
  const kinds = EXPERIMENTS.map((name) => `fields of ${JSON.parse(read(`${name}.reperr-result.json`)).kind}`);
  const released = Object.keys(JSON.parse(read('surface.json'))).filter((what) => what.startsWith('fields'));
  expect(released).toHaveLength(7);
  expect(new Set(kinds)).toEqual(new Set(released));
});

describe.each(EXPERIMENTS)('%s', (name) => {
  const file = `${name}.reperr-result.json`;
  const saved = JSON.parse(read(file));

  test('still gives every value, with the same numbers', async () => {
    const { cases } = await run(read(`${name}.reperr.json`), { folder: FIXTURES });
    expect(cases.map(({ at }) => at)).toEqual(saved.cases.map(({ at }) => at));
    saved.cases.forEach(({ values }, i) => {
      expect(Object.keys(values)).not.toHaveLength(0);
      for (const key of Object.keys(values)) {
        if (saved.kind === 'cross-validation' && /^(optimum\.)?interval\./.test(key)) {
          expectSameCentre(cases[i].values, values, key);
          continue;
        }
        const check = isWidened(saved.kind, key) ? expectNoNarrower : expectSameNumbers;
        check(cases[i].values[key], values[key], key);
      }
    });
  });

  test('opens whole, compares and reports', async () => {
    const opened = await openResult(join(FIXTURES, file));
    expect(opened).toMatchObject(saved);
    const page = reportHtml(opened, opened.experiment.text);
    expect(page.match(/<svg xmlns/g)).toHaveLength(saved.figures.length);
    expect(page).not.toMatch(/NaN|undefined|\[object/);
    const differs = (other) => compareResults(opened, other, { names: ['a', 'b'] }).differs;
    const moved = structuredClone(opened);
    const { values } = moved.cases[0];
    values[Object.keys(values).find((key) => typeof values[key] === 'number') ?? 'added'] = 12345;
    expect([differs(structuredClone(opened)), differs(moved)]).toEqual([false, true]);
  });
});

/** One bar, a constant matrix or level curves, as the release drew it. Such a figure is no longer made. */
function saidNothing(what, name) {
  if (!name.startsWith('figures ')) return false;
  const { figures } = JSON.parse(read(`${what.replace('ids of ', '')}.reperr-result.json`));
  const { type, categories, cells, series } = figures.find(({ id }) => name === `figures ${id}`);
  const isLevel = (values) => new Set(values).size === 1;
  if (type === 'bars') return categories.length === 1;
  if (type === 'heatmap') return isLevel(cells.values.flat());
  return type === 'lines' && series.every(({ y }) => isLevel(y));
}

test('every released field, choice, command, flag, setting and id is still there', () => {
  const today = surfaceOf(resolve('.'));
  const lost = Object.entries(JSON.parse(read('surface.json'))).flatMap(([what, names]) =>
    names
      .filter((name) => !today[what]?.includes(name) && !saidNothing(what, name))
      .map((name) => `${what}: ${name}`),
  );
  expect(lost).toEqual([]);
}, 180_000);

test('the exit code is 0 for success, 1 for numbers that differ, and 2 for bad input', () => {
  const experiment = read('two-attractor.reperr.json');
  const cwd = scratchFolder({
    'old.json': read('two-attractor.reperr-result.json'),
    'same.reperr.json': experiment,
    'other.reperr.json': experiment.replace('"mean": [0,', '"mean": [5,'),
    'bad.reperr.json': experiment.replace('"mean"', '"maen"'),
  });
  const exit = (line) => reperr(cwd, ...line.split(' ')).status;
  expect(exit('run same.reperr.json --out same.json')).toBe(0);
  expect(exit('run other.reperr.json --out other.json')).toBe(0);
  expect(exit('report old.json --out page.html')).toBe(0);
  expect(exit('compare old.json same.json')).toBe(0);
  expect(exit('compare old.json other.json')).toBe(1);
  expect(exit('compare old.json absent.json')).toBe(2);
  expect(exit('run bad.reperr.json')).toBe(2);
  expect(exit('run same.reperr.json --unknown')).toBe(2);
});

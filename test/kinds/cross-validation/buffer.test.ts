import { deviation, mean, median } from 'd3-array';
import { describe, expect, test } from 'vitest';
import { checkBuffer } from '../../../src/science/cross-validation/buffer';
import { panelOf, passiveVariances, withinOf } from '../../../src/science/cross-validation/panel';
import { deviance, passiveVariance, timesOf, verify } from '../../science/cross-validation/dense';
import { trial } from '../../support/buffer-battery';
import { run } from '../../support/run';
import { scratchFolder } from '../../support/scratch';
import { networkOf, sharedErrorWorld } from '../../support/shared-error';
import { toTable } from '../../support/station-network';
import { leastAt } from '../../support/textbook';
import { wordingFaults } from '../../support/wording';

const base = { kind: 'cross-validation', data: { files: ['a.csv'] } };
const SHARED = { stations: 60, times: 30, clustered: true, shared: 0.5, reach: 20 };
async function resultOf(fields, rows) {
  const result = await run({ ...base, ...fields }, { folder: scratchFolder({ 'a.csv': toTable(rows) }) });
  expect(wordingFaults(result)).toEqual([]);
  return result;
}
const caseOf = async (fields, rows) => (await resultOf(fields, rows)).cases[0];
const rowsOf = (world) => sharedErrorWorld(world).draw();
const isGreen = ({ answer, findings }) => [answer, ...findings].some(({ tone }) => tone === 'good');
const said = ({ answer, findings }) => [answer, ...findings].map(({ text }) => text).join(' ');

describe('the repeat with a buffer', () => {
  test('finds what analyses without each station, and without its neighbours, find', async () => {
    const rows = rowsOf({ ...SHARED, stations: 24, times: 14, seed: 3 });
    const { values } = await caseOf({ removeMean: 'none', correlation: { length: 50 }, ratio: 1 }, rows);
    const names = ['distance', 'length', 'noise', 'passed', 'ratio', 'stations'].map(
      (name) => `buffer.${name}`,
    );
    expect(
      Object.keys(values)
        .filter((name) => name.startsWith('buffer.'))
        .sort(),
    ).toEqual(names);
    expect(values['buffer.stations']).toBe(24);
    const times = timesOf(
      rows.map((row) => ({ ...row, observation: row.omb, background: 0 })),
      'none',
    );
    [0, values['buffer.distance']].forEach((minDistance, k) => {
      const [ratio, length] = [values['buffer.ratio'][k], values['buffer.length'][k]];
      const model = { shape: 'soar', ratio, length, minDistance, foldOf: ({ station }) => station };
      const passive = (factor) => passiveVariance(verify(times, { ...model, ratio: ratio * factor }).flat());
      expect(passive(1)).toBeLessThan(Math.min(passive(1.2), passive(1 / 1.2)));
      const unlikely = (factor) => deviance(times, { ...model, length: length * factor });
      if (k === 0) expect(unlikely(1)).toBeLessThan(Math.min(unlikely(1.3), unlikely(1 / 1.3)));
    });
  });

  test('states the noise that fresh records show at a fixed length, and does not warn of it', async () => {
    const world = sharedErrorWorld({ stations: 40, times: 30 });
    const idle = () => undefined;
    const [moves, margins] = [[], []];
    for (let k = 0; k < 20; k++) {
      const panel = panelOf(networkOf(world.draw()), 1, idle);
      const check = await checkBuffer(panel, { shape: 'soar', wavenumber: 0 }, 0, idle);
      expect(['steady', 'unclear']).toContain(check.outcome);
      expect(check.suspect).toBeFalsy();
      const [plain, buffered] = [0, check.distance].map((distance) => {
        const withheld = withinOf(panel, distance);
        const passive = (ratio) =>
          mean(passiveVariances(panel, { ratio, correlation: { shape: 'soar', length: 100 } }, withheld));
        return leastAt(passive, 0.02, 2, { points: 6, rounds: 4 });
      });
      moves.push(Math.log(buffered / plain));
      margins.push(Math.log(check.noise));
    }
    const stated = median(margins) / 2.13;
    expect(Math.abs(Math.log(stated / deviation(moves)))).toBeLessThan(Math.log(1.5));
  });

  test.each([
    ['shared error in towns', { ...SHARED, assumed: 'soar' }],
    ['shared error, with gaps', { ...SHARED, assumed: 'soar', shape: 'gaussian', presence: 0.85 }],
  ])('gives advice that helps with %s', async (_, world) => {
    const { before, after } = await trial(world, caseOf);
    expect(before.values['buffer.passed']).toBe(0);
    expect(after.error).toBeLessThan(0.95 * before.error);
    expect(after.ratioOff).toBeLessThan(before.ratioOff);
  });

  test('names a shape that fits better, with its condition, and tells nobody to set it', async () => {
    const world = { stations: 100, times: 40, assumed: 'gaussian', shape: 'exponential', clustered: true };
    const { before, change, after } = await trial(world, caseOf);
    expect([before.values['buffer.passed'], change]).toEqual([0, 'shape']);
    expect(before.warnings.join()).toMatch(
      /fits these departures better.* if the background error has that shape and/,
    );
    expect(before.warnings.join()).not.toMatch(/\b(set|use) (a )?"?(correlation|minDistance)/i);
    expect(after.error).toBeLessThan(0.95 * before.error);
    expect(after.ratioOff).toBeLessThan(before.ratioOff);
  });

  test.each([3, 'leave-one-out', 'column'])('warns with folds %s, and shows nothing green', async (folds) => {
    const rows = rowsOf(SHARED).map((row) => ({ ...row, fold: row.station.slice(1) % 4 }));
    const result = await resultOf({ folds }, rows);
    expect(result.cases[0].warnings.join()).toMatch(
      /share a short-scale error.*if background error has the shape "soar", set "minDistance" to \d+/,
    );
    expect([result.answer.tone, isGreen(result)]).toEqual(['caution', false]);
  });

  test('allows green only once it has passed', async () => {
    const right = { correlation: { length: 50 }, ratio: 0.2 };
    const sound = await resultOf(right, rowsOf({ stations: 150, times: 30, length: 50 }));
    expect(sound.cases[0]).toMatchObject({
      values: { 'buffer.passed': 1, 'buffer.stations': 128 },
      warnings: [],
    });
    expect(isGreen(sound)).toBe(true);
    expect(said(sound)).toContain('On a sample of 128 stations');
    const few = await resultOf(right, rowsOf({ stations: 12, times: 300, length: 50 }));
    expect(said(few)).toMatch(/estimates agree.*not checked for: it needs 16 stations/);
    expect([isGreen(few), 'buffer.ratio' in few.cases[0].values]).toEqual([false, false]);
  });

  test('suspects shared error when the rise is within its noise but one scale does not fit', async () => {
    const rows = rowsOf({ ...SHARED, shape: 'gaussian', presence: 0.85, seed: 2 });
    expect((await caseOf({ removeMean: 'none' }, rows)).warnings.join()).toMatch(
      /may share error.*minDistance/,
    );
  });

  test('says when minDistance leaves it no room', async () => {
    expect(said(await resultOf({ minDistance: 500 }, rowsOf({ stations: 30, times: 12 })))).toContain(
      'wider than "minDistance"',
    );
  });
});

describe('after a drift', () => {
  const rows = rowsOf({ stations: 50, times: 20 });
  const flat = rows.map((row) => ({ ...row, omb: row.time % 2 ? 1 : -1 }));
  test.each([
    ['that ends worse', rows, 3000, /more passive variance/],
    ['to a bound', flat, 100, /ends on a bound/],
  ])('%s, all is as at the start', async (_, data, length, how) => {
    const start = { correlation: { length }, ratio: 0.5, folds: 'leave-one-out' };
    const [result, plain] = [await resultOf({ ...start, iterations: 1 }, data), await resultOf(start, data)];
    const [{ values, warnings }] = result.cases;
    expect(warnings.join()).toMatch(how);
    expect(values['iterations.ratio']).toHaveLength(2);
    expect(Object.keys(values).filter((name) => name.startsWith('optimum'))).toEqual([]);
    expect(result.headline.map(({ value }) => value)).toEqual(plain.headline.map(({ value }) => value));
    expect(said(result)).toContain('found no optimum');
    expect(isGreen(result)).toBe(false);
    const figure = ({ figures }, id) => figures.find((each) => each.id === id);
    expect(figure(result, 'ratio-curve').markers).toBeUndefined();
    for (const id of ['perceived-map', 'geometry', 'passive-active'])
      expect(figure(result, id)).toEqual(figure(plain, id));
    expect(JSON.stringify([result.figures, result.tables])).not.toContain('Optimum');
  });
});

describe('no conclusion is drawn', () => {
  const given = { correlation: { length: 100 }, ratio: 0.2, removeMean: 'none' };
  test('from a handful of rows', async () => {
    const result = await resultOf(given, rowsOf({ stations: 6, times: 10 }));
    expect(said(result)).not.toMatch(/agree/);
    expect(result.cases[0].warnings.join()).toContain('Only 60 rows from 6 stations');
  });

  test('from a sweep that changes the test itself', async () => {
    const swept = async (sweep) => {
      const result = await resultOf({ ...given, sweep }, rowsOf({ stations: 12, times: 20 }));
      const { markers } = result.figures.find(({ id }) => id === 'swept-residuals');
      return [said(result).includes('is least'), markers.length > 0];
    };
    expect(await swept({ minDistance: [0, 100, 200] })).toEqual([false, false]);
    expect(await swept({ ratio: [0.1, 0.3, 1], 'correlation.length': [50, 100] })).toEqual([true, true]);
  });
});

import { expect, test } from 'vitest';
import { saysNothing, tellingFigures } from '../../src/figures/silence';
import { forest, profile } from '../support/figures';
import { runExample } from '../support/run';

const base = { id: 'a', title: '', x: { label: 'x' }, y: { label: 'y' } };
const curve = (y, more = {}) => ({ label: 'a', x: y.map((_, i) => i), y, ...more });
const lines = (series, more = {}) => ({ ...base, type: 'lines', series, ...more });
const bars = (lists, more = {}) => ({
  ...base,
  type: 'bars',
  categories: lists[0].map(String),
  series: lists.map((values) => ({ label: 'a', values })),
  ...more,
});
const matrix = (...values) => ({ ...base, type: 'heatmap', cells: { x: [0, 1], y: [0, 1], values } });
const dots = (values) => ({ ...base, type: 'map', points: { x: [0, 1], y: [0, 0], values } });
const histogram = (counts) => ({ ...base, type: 'histogram', edges: [0, 1, 2], series: [{ counts }] });
const rule = (axis, value) => ({ rules: [{ axis, value, label: '' }] });
const levels = { x: [2, 2], y: [1000, 500] };

test.each([
  ['one bar', bars([[4]])],
  [
    'one dot among gaps',
    bars(
      [
        [4, null],
        [null, null],
      ],
      { style: 'dots' },
    ),
  ],
  ['equal bars', bars([[1800, 1800, 1800]])],
  ['a constant matrix', matrix([15, 15], [15, null])],
  ['a constant map', dots([3, 3])],
  ['a range of 0.9992 to 0.9997', lines([curve([0.9992, 0.9995, 0.9997])])],
  ['a level curve with a rule across it', lines([curve([1, 1])], rule('x', 0.5))],
  ['a constant profile', lines([curve([], levels)], { y: { label: 'p', reversed: true } })],
  ['zeros', lines([curve([0, 0]), curve([0, null])], rule('y', 0))],
  ['no points', lines([curve([null, null])], rule('y', 1))],
  ['one bin', histogram([0, 9])],
])('%s says nothing', (_, figure) => expect(saysNothing(figure)).toBe(true));

test.each([
  ['one bar against a rule', bars([[4]], rule('y', 5))],
  ['diagnosed equal to assigned', bars([[0.4886], [0.4887]])],
  ['estimates that all meet the theory', bars([[0.46, 0.46, 0.46]], rule('y', 0.46))],
  ['a level curve on the truth', lines([curve([2, 2]), curve([2, 2], { colour: 'plain' })])],
  ['two levels apart', lines([curve([1, 1]), curve([2, 2])])],
  [
    'a level curve with a widening interval',
    lines([curve([1, 1], { band: { low: [0.9, 0], high: [1.1, 2] } })]),
  ],
  ['a change of 1%', lines([curve([1, 1.01])])],
  ['tiny numbers that double', lines([curve([1e-18, 2e-18])])],
  ['a sea from 290.1 to 290.2 K', matrix([290.1, 290.1], [290.2, 290.2])],
  ['places alone', dots(undefined)],
  ['an even histogram', histogram([9, 9])],
  ['a profile', profile()],
  ['a forest plot', forest()],
])('%s says something', (_, figure) => expect(saysNothing(figure)).toBe(false));

test('the subject stays when it goes level, and a result keeps a figure if it has any value', () => {
  const [empty, lone, zero, rising] = [[null], [1], [0, 0], [1, 2]].map((y, i) =>
    lines([curve(y)], { id: `f${i}` }),
  );
  expect(tellingFigures([empty, lone, zero, rising])).toEqual([rising]);
  expect(tellingFigures([zero, rising], { detail: zero.id })).toEqual([zero, rising]);
  expect(tellingFigures([lone, rising], { detail: lone.id })).toEqual([rising]);
  expect(tellingFigures([empty, lone, zero])).toEqual([lone]);
  const flat = lines([curve([3, 3])]);
  expect(tellingFigures([rising, flat], { sweep: flat.id })).toEqual([rising, flat]);
  expect(tellingFigures([flat, zero, rising], { sweep: zero.id })).toEqual([rising]);
  expect(tellingFigures([empty])).toEqual([]);
});

test('a sweep leaves out a curve that hardly moves', async () => {
  const ids = (await runExample('resolution-thinning')).figures.map(({ id }) => id);
  expect(ids).toContain('analysis-error');
  expect(ids).not.toContain('observation-error');
});

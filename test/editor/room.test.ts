import { expect, test } from 'vitest';
import { groupWidths, plotPlace, roomIn } from '../../src/editor/inline/room';
import { headlineText, summaryText, warningsText } from '../../src/editor/status-text';
import { ANSWERED } from '../support/answered';

test.each([
  [{ orientation: 0, groups: [{ size: 800 }] }, [Infinity]],
  [
    { orientation: 0, groups: [{ size: 500 }, { size: 600, groups: [{ size: 1 }, { size: 2 }] }] },
    [500, 600, 600],
  ],
  [
    { orientation: 1, groups: [{ size: 1 }, { size: 2, groups: [{ size: 300 }, { size: 400 }] }] },
    [Infinity, 300, 400],
  ],
])('the layout %j has the widths %j', (layout, widths) => expect(groupWidths(layout)).toEqual(widths));

test('a plot moves left only as far as it must to stay in sight', () => {
  const line = '    "spectrum": { "alpha": 1 }';
  const place = (width, hinted = 0) => plotPlace(line, 1, hinted, roomIn(width, 14, true));
  expect([place(Infinity, 99), place(546), place(546, 20), place(280)]).toEqual([
    line.length,
    line.length,
    16,
    4,
  ]);
});

test('a CodeLens has as many numbers as fit, names the case that they belong to, and has no underscore', () => {
  expect(headlineText(ANSWERED, 80)).toBe('Diagnosed σo: 0.812 K · Rows: 12,000');
  expect(headlineText(ANSWERED, 30)).toBe('Diagnosed σo: 0.812 K');
  const cases = ANSWERED.cases.map((each) => ({ ...each, values: { sigma: 0.8123, count: 12000 } }));
  expect(headlineText({ ...ANSWERED, cases }, 40)).toBe('Diagnosed σo: 0.812 K (temperature)');
  expect(headlineText({ ...ANSWERED, headline: [] }, 30)).toBe('Lower σo for temperature…');
  expect(summaryText(ANSWERED)).toMatch(
    /^Lower σo[^_]*12%\.\n[^_]*Warning: The units differ\.\nWarning: Few[^_]*$/,
  );
  expect(warningsText(ANSWERED)).toBe('2 warnings');
});

test('for groups it has the first verdicts, and counts the others', () => {
  const lines = ['metar', 'synop', 'ship'].map((name) => ({ name, verdict: 'Keep' }));
  const result = { ...ANSWERED, answer: { text: 'Keep them all.', groups: { lines, count: 3 } } };
  expect([60, 35, 15].map((most) => headlineText(result, most))).toEqual([
    'metar: Keep · synop: Keep · ship: Keep',
    'metar: Keep · synop: Keep · 1 more',
    'Keep them all.',
  ]);
});

import { expect, test } from 'vitest';
import { noSuchCase, runWished, selectionFor, wishedCase } from '../../src/cli/choose-case';
import { registerToyKind, toyExperiment } from '../support/toy-kind';

registerToyKind();

const AWKWARD = [
  { at: { level: -5 } },
  { at: { level: 25000 } },
  { at: { level: 1 / 6 } },
  { at: { level: 2.5e-7 } },
  { at: { level: 1.0000001 } },
  { at: { level: 1.0000002 } },
  { at: { level: '-10 to 200' } },
  { at: { level: null } },
  { at: { level: [1, 200] } },
  { at: { level: 3, type: '007' }, name: 'wind, σ_o = 3 m s⁻¹ (007)' },
];
const result = { cases: AWKWARD, selected: 0 };
const find = (...wishes) => AWKWARD.indexOf(wishedCase(result, wishes));

test('every coordinate and name that the refusal lists is taken, and finds its own case', () => {
  const listed = noSuchCase(result, ['level=9']).split('\n  ').slice(1);
  expect(listed).toHaveLength(AWKWARD.length);
  listed.forEach((line, i) => {
    for (const wish of line.split('   or   ')) expect([wish, find(wish)]).toEqual([wish, i]);
  });
});

test.each([
  [['level=25000'], 1],
  [['level=25,000'], 1],
  [['level=0.16667'], 2],
  [['level=2.5e-7'], 3],
  [['level=-10 to 200'], 6],
  [['level=[1, 200]'], 8],
  [['type=007', 'level=3.0'], 9],
  [['wind'], 9],
  [['σ_o=3 m s-1 (007)'], 9],
  [['type=7'], -1],
  [['win'], -1],
  [['level=0.17'], -1],
  [['level=3', 'level=-5'], -1],
])('%j finds case %i', (wishes, index) => expect(find(...wishes)).toBe(index));

test('a rounded value that fits two cases is refused, with the digits that tell them apart', () => {
  expect(() => find('level=1')).toThrow(/several cases[^]*1\.0000001[^]*1\.0000002/);
});

test('a point of the sweep is found before the work, by its path or its symbol', async () => {
  const text = JSON.stringify(
    toyExperiment({ sweep: { 'curve.width': [1, '1/6'], 'curve.centre': [0, -2] } }),
  );
  expect(await selectionFor(text, ['L = 0.16667 km', 'type=−3'])).toEqual({ 'curve.width': 1 / 6, type: -3 });
  expect(await selectionFor(text, ['curve.centre=−2'])).toEqual({ 'curve.centre': -2 });
  await expect(selectionFor(text, ['curve.width=4'])).rejects.toThrow(/not in the sweep[^]*0\.16667/);
});

test('a group that was not guessed takes a second run, and one that was takes none', async () => {
  const asked = [];
  const run = async (select) => (asked.push(select), { result });
  await runWished({}, ['wind'], run);
  await runWished({ level: -5 }, ['level=-5'], run);
  expect(asked).toEqual([{}, AWKWARD[9].at, { level: -5 }]);
});

/** A small version of the record in docs/advice.md. */
import { expect, test } from 'vitest';
import { sum } from '../../../src/numerics/vectors';
import { battery, scoreOf } from '../../support/advice';

const SMALL = { stations: 100, cycles: 30, side: 650 };

test('the advice harms no system, has much of what can be had, and keeps its promise; the diagnosis harms some', async () => {
  const outcomes = await battery({}, 2, 16);
  expect(scoreOf(outcomes, 'diagnosed').harmed).toBeGreaterThanOrEqual(2);
  expect(scoreOf(outcomes, 'advised').harmed).toBe(0);
  expect(scoreOf(outcomes, 'advised').share).toBeGreaterThan(0.4);
  const promised = sum(outcomes.map(({ cases }) => cases[0].values['advice.gain'] ?? 0));
  expect(promised / sum(outcomes.map(({ advised }) => 1 - advised))).toBeCloseTo(1, 0.3);

  const blamesB = ({ cases }) => cases[0].warningDetails.some(({ code }) => code === 'background-mismatch');
  expect(outcomes.map(blamesB)).toEqual(outcomes.map(({ system }) => system.sizeOfB !== 1));
  const holds = ({ system, cases: [{ values }] }) =>
    ['white', 'short'].every(
      (part) =>
        values[`interval.split.${part}`][0] <= system[part] ** 2 &&
        system[part] ** 2 <= values[`interval.split.${part}`][1],
    );
  expect(outcomes.filter(holds).length).toBeGreaterThanOrEqual(15);
});

test.each([
  ['other stations are assimilated too', { unseen: 30 }],
  ['the short scale is background error', { shortOwner: 'background' }],
  ['two types are changed at once', { types: 2 }],
])('it helps, and harms none, where %s', async (_, family) => {
  const { harmed, share } = scoreOf(await battery({ ...SMALL, ...family }, 2, 6), 'advised');
  expect(harmed).toBe(0);
  expect(share).toBeGreaterThan(0.2);
});

test('a system in which nothing is wrong is left alone', async () => {
  const outcomes = await battery({ right: true, stations: 40, cycles: 30, clustered: 0 }, 1, 8);
  expect(outcomes.map(({ cases }) => cases[0].values.verdict)).toEqual(outcomes.map(() => 1));
});

/** A group that pools kelvins with metres a second has no error to state or to draw. */
import { expect, test } from 'vitest';
import { createRandom } from '../../../src/numerics/random';
import { cautionsOf } from '../../../src/results/warnings';
import { runTables } from '../../support/departures';

const UNITS = { temp: 'K', u: 'm/s', v: 'm/s' };

/** Each level has the variables that are listed for it, in turn. */
function rowsOf(levels) {
  const random = createRandom(1);
  return Object.entries(levels).flatMap(([level, variables]) =>
    Array.from({ length: 200 }, (_, i) => {
      const [omb, variable] = [Math.SQRT2 * random.normal(), variables[i % variables.length]];
      return { level, variable, unit: UNITS[variable], omb, oma: omb / 2, sigmaO: 1 };
    }),
  );
}

test.each([[['level']], [[]]])('grouped by %j, they give no σ_o and no figure', async (groupBy) => {
  const result = await runTables([rowsOf({ 500: ['temp', 'u'], 850: ['u', 'temp'] })], { groupBy });
  expect(result.answer).toMatchObject({
    text: expect.stringMatching(/^No observation error can be diagnosed.*different units/),
    tone: 'caution',
  });
  expect(result.headline.map(({ label }) => label)).toEqual(['Rows used']);
  expect(JSON.stringify(result.findings)).not.toContain('σ_o');
  expect(result.figures).toEqual([]);
  const [{ where, rest }] = cautionsOf(result.cases);
  expect(where).toBeUndefined();
  expect(rest).toContain('in the units K and m s⁻¹');
});

test('the groups of one unit are still diagnosed and drawn', async () => {
  const rows = rowsOf({ 300: ['u', 'v'], 500: ['u', 'v'], 850: ['u', 'temp'] });
  const { answer, figures, tables } = await runTables([rows], { groupBy: ['level'] });
  expect(answer.text).toMatch(/^In 2 of 3 groups/);
  expect(answer.groups.lines[2]).toMatchObject({ cells: ['200', '', ''], verdict: 'Mixed units' });
  const { rows: lines } = tables.find(({ id }) => id === 'errors');
  expect(lines.map((line) => line.filter((cell) => typeof cell === 'number').length > 1)).toEqual([
    true,
    true,
    false,
  ]);
  const drawn = figures.flatMap(({ series = [], cases = [] }) => [
    ...cases,
    ...series.flatMap((each) => each.cases ?? []),
  ]);
  expect(new Set(drawn)).toEqual(new Set([0, 1]));
});

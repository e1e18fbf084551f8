/** Grouping by `level` alone. */
import { expect, test } from 'vitest';
import { runTables } from '../../support/departures';

const table = (header, levels, each = 1) =>
  `${header},station,omb\n${levels.flatMap((level) => Array.from({ length: each }, (_, i) => `${level},A,${(i + level) % 3}`)).join('\n')}\n`;
const steps = (count, from, step) => Array.from({ length: count }, (_, i) => from + i * step);
const grouped = (tables, fields) => runTables(tables, { groupBy: ['level'], ...fields });
const groupsOf = ({ cases }) => cases.map(({ at, values }) => [at.level, values.count]);
const readAs = ({ tables }) => tables.at(-1).rows.find(([item]) => item === 'Levels')?.[1];

test.each([
  ['40 levels', steps(40, 100, 20), 1],
  ['75 levels with many rows each', steps(75, 100, 10), 10],
])('%s keep a group each', async (_, levels, each) => {
  const result = await grouped([table('pressure (hPa)', levels, each)]);
  expect(groupsOf(result)).toEqual(levels.map((level) => [level, each]));
  expect(readAs(result)).toBeUndefined();
});

test.each([
  ['pressure (Pa)', steps(300, 70_000, 100), ['800–700 hPa', '900–800 hPa', '1100–900 hPa']],
  ['depth (m)', steps(300, 0, 0.125), ['0–10 m depth', '10–25 m depth', '25–50 m depth']],
  ['height (m)', steps(300, 0, 10), ['0–1000 m height', '1000–2000 m height', '2000–4000 m height']],
])('many values of %s take the usual bins', async (header, levels, names) => {
  const result = await grouped([table(header, levels)]);
  expect(result.cases.map(({ name }) => name)).toEqual(names);
  expect(readAs(result)).toMatch(
    /^There are too many for a group each, so they are in bins with edges at \d+, \d+, \d+ and \d+\./,
  );
});

test.each([{}, { removeMean: 'station' }])(
  'the bins do not depend on how rows are shared among files: %j',
  async (fields) => {
    const levels = steps(300, 700, 1);
    const whole = await grouped([table('pressure (hPa)', levels)], fields);
    const parts = [levels.slice(0, 5), levels.slice(5, 270), levels.slice(270)];
    const split = await grouped(
      parts.map((part) => table('pressure (hPa)', part)),
      fields,
    );
    expect(groupsOf(whole)).toEqual([
      ['700 to 800', 100],
      ['800 to 900', 100],
      ['900 to 1100', 100],
    ]);
    expect(groupsOf(split)).toEqual(groupsOf(whole));
  },
);

test('discrete levels stay apart, though one file alone has too few rows to show that they are discrete', async () => {
  const levels = steps(50, 100, 10);
  const result = await grouped([table('pressure (hPa)', levels), table('pressure (hPa)', levels, 10)]);
  expect(groupsOf(result)).toEqual(levels.map((level) => [level, 11]));
});

test('levels that would make too many groups in one file are binned for the sake of the others', async () => {
  const unused = `pressure (hPa),omb\n${steps(10_500, 700, 1 / 128)
    .map((level) => `${level},NA`)
    .join('\n')}\n701,1\n`;
  const result = await grouped([unused, table('pressure (hPa)', steps(300, 700, 0.25))]);
  expect(groupsOf(result)).toEqual([['700 to 800', 301]]);
});

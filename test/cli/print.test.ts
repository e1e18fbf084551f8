import { expect, test } from 'vitest';
import { printResult } from '../../src/cli/print';
import { ANSWERED } from '../support/answered';

const live = (width, colours = false) => ({ live: true, width, colours });
const PIPE = { live: false, colours: false };

test('a terminal gets the answer, the next step and a line for each warning, and is told how to get the rest', () => {
  expect(printResult(ANSWERED, {}, live(72))).toBe(`Sondes

Lower σo for temperature: that cuts the analysis error by 12%.

  Diagnosed σo  0.812 K (95%: 0.75 to 0.9)
  Rows          12,000

Next: Add a spatial section. It would test the advice.
      "spatial": { "binWidth": 20, "edges": [1, 2] }

Warning: The units differ.
Warning: Few rows are paired. (wind)

• One.
• Two.
• Three.

Of 2 cases, the detail is for temperature. --case chooses another.
--full adds the rest of each warning, 1 more finding, 1 note, 1 table
and what was read.
`);
});

test.each([
  [{}, PIPE],
  [{ full: true }, live(200)],
])('with %j on %j, nothing is left out', (options, terminal) => {
  expect(printResult(ANSWERED, options, terminal)).toMatch(
    /Lower σo[^]*Warning: The units differ\. They were converted\.[^]*At wind: Few[^]*• Four\.[^]*Note: Ten rows[^]*Errors\nType +σo \(K\)[^]*What was read[^]*T_a/,
  );
});

test('a table of groups takes the place of the numbers', () => {
  const lines = [{ case: 0, name: 'temperature', cells: ['1.2 K'], verdict: 'Keep', reason: 'It is best.' }];
  const result = {
    ...ANSWERED,
    answer: { text: 'Keep.', groups: { columns: ['Assigned'], lines, count: 3 } },
  };
  expect(printResult(result, { brief: true }, PIPE)).toMatch(
    /^Sondes\n\nKeep\.\n\nGroup +Assigned +Verdict\n[─ ]+\ntemperature +1\.2 K +Keep\nThe tables have 2 more groups\.\n\nWarning/,
  );
  expect(printResult(result, {}, PIPE)).toContain('Keep     It is best.');
});

test.each([40, 60, 80])('no line passes a width of %i, and a pipe keeps each row whole', (width) => {
  const lines = printResult(ANSWERED, { full: true }, live(width)).split('\n');
  expect(Math.max(...lines.map(({ length }) => length))).toBeLessThanOrEqual(width);
  expect(printResult(ANSWERED, {}, { ...PIPE, width })).toContain(ANSWERED.tables[0].rows[0][3]);
});

test('only the workbench colours the terminal', () => {
  const printed = printResult({ ...ANSWERED, answer: { text: 'a\x1b[2Jb' } }, {}, live(80, true));
  expect(printed).toContain('\x1b[1ma [2Jb\x1b[0m');
  expect(printed).toContain('\x1b[31mWarning:\x1b[0m The units differ.');
});

test('where the tables are the point, the brief form has their first rows, and counts the others', () => {
  const tables = [{ id: 'a', title: 'Changes', columns: [{ label: 'n' }], rows: [[1], [2], [3], [4], [5]] }];
  const printed = printResult({ ...ANSWERED, tables }, { rows: 2 }, live(200));
  expect(printed).toMatch(/Changes\nn\n─\n1\n2\n\n[^]* and 3 more rows\.\n$/);
});

test('where a group’s line is too wide, its name stands above its numbers and its verdict', () => {
  const line = {
    case: 0,
    name: 'radiosonde temperature (120), 200–100 hPa',
    cells: ['1.2 K'],
    verdict: 'Keep',
  };
  const answer = { text: 'Keep.', groups: { columns: ['Assigned'], lines: Array(7).fill(line), count: 7 } };
  const printed = printResult({ ...ANSWERED, answer }, {}, live(50));
  expect(printed).toContain(
    `───\n${`${line.name}\n    1.2 K     Keep\n`.repeat(5)}The tables have 2 more groups.`,
  );
  expect(printed.replaceAll('\n', ' ')).toMatch(/^[^•]*, 4 findings,/);
});

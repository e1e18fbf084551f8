import { readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { parse } from 'jsonc-parser';
import { expect, test } from 'vitest';
import { copyOf, QUESTIONS, readExamples, RECOMMENDED } from '../../src/assist/examples';
import { KINDS } from '../../src/kinds/registry';
import { rebasePaths } from '../../src/language/rebase-paths';
import { reperr } from '../support/cli';
import { refusalOf, valuesOf } from '../support/run';
import { scratchFolder } from '../support/scratch';

test('examples stand under their questions, with their title and opening comment', async () => {
  const folder = scratchFolder({
    'a.reperr.json': '{ "kind": "tuning" } // Not a summary.',
    'b.reperr.json': '// Figure 5.\r\n{ "kind": "smoother", "title": "Truncation", }',
    [`${RECOMMENDED}.reperr.json`]: '{ "kind": "smoother" }',
    'notes.json': '{}',
  });
  expect(await readExamples(folder)).toMatchObject([
    { heading: 'Start here', examples: [{ name: RECOMMENDED }] },
    { heading: QUESTIONS.smoother, examples: [{ name: 'b', title: 'Truncation', summary: 'Figure 5.' }] },
    { heading: QUESTIONS.tuning, examples: [{ name: 'a', title: 'a', summary: '' }] },
  ]);
});

test('every kind has a question, and the walkthrough has the same ones and the same start', () => {
  expect(Object.keys(QUESTIONS).sort()).toEqual(Object.keys(KINDS).sort());
  const page = readFileSync('media/walkthrough/example.md', 'utf8');
  expect([...page.matchAll(/^\| (.*\?) \|.*`(.*)`/gm)].map(([, question, kind]) => [kind, question])).toEqual(
    Object.entries(QUESTIONS),
  );
  expect(readFileSync('package.json', 'utf8')).toContain(encodeURIComponent(JSON.stringify([RECOMMENDED])));
});

test('a copy names its data by no place, and nothing else in it is touched', () => {
  const copy = copyOf('// "data/x"\n{ "files": ["data/a.csv", "./data/*.nc"], "title": "My data/model" }');
  expect(copy).toMatch(/^\/\/ "data\/x"\n/);
  expect(parse(copy)).toEqual({
    files: ['$REPERR_EXAMPLES/data/a.csv', '$REPERR_EXAMPLES/data/*.nc'],
    title: 'My data/model',
  });
  expect(rebasePaths(copy, resolve('a'), resolve('b'))).toBe(copy);
});

const reading = (path) => ({ kind: 'departures', data: { files: [path] }, groupBy: [] });

test('that name holds with no folder and in Restricted Mode, and leads no further there', async () => {
  const request = { roots: [resolve('examples')] };
  expect((await valuesOf(reading('$REPERR_EXAMPLES/data/synthetic-network.csv'), request)).count).toBe(5400);
  expect((await refusalOf(reading('$REPERR_EXAMPLES/../README.md'), request)).cause).toMatch(
    /Restricted Mode/,
  );
  expect((await refusalOf(reading('$REPERR_EXAMPLES/data/none.csv'))).cause).toMatch(/examples have no such/);
});

test.each([
  '/none/.vscode/extensions/reperr.reperr-0.1.0/examples/data/synthetic-network.csv',
  'C:\\Users\\a\\.vscode\\extensions\\reperr.reperr-0.1.0\\examples\\data\\synthetic-network.csv',
])('a copy that names %s is offered the lasting name', async (path) => {
  const folder = scratchFolder();
  expect((await refusalOf(reading(path), { folder })).replacement).toBe(
    '"$REPERR_EXAMPLES/data/synthetic-network.csv"',
  );
  expect(
    (await refusalOf(reading(path.replace('network', 'other')), { folder })).replacement,
  ).toBeUndefined();
});

test('the command line lists every example, and its copy runs elsewhere', () => {
  const folder = scratchFolder();
  const { stdout } = reperr(folder, 'examples');
  expect(stdout).toMatch(/^Start here\n {2}smoother-gaussian +Gaussian smoothing\n\nWhat should my R be\?/);
  expect(stdout.match(/^ {2}\S+/gm)).toHaveLength(
    readdirSync('examples').filter((name) => name.endsWith('.json')).length,
  );
  const copy = () => reperr(folder, 'examples', 'departures-levels', '--out', 'a.reperr.json');
  expect([copy().status, copy().status]).toEqual([0, 2]);
  expect(readFileSync(join(folder, 'a.reperr.json'), 'utf8')).not.toContain(resolve('.'));
  expect(reperr(folder, 'run', 'a.reperr.json').stdout).toContain(
    '$REPERR_EXAMPLES/data/synthetic-sondes.csv',
  );
});

import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { withFieldTable } from '../scripts/field-tables';
import { kindOutlines } from '../src/assist/json-schema';
import { planExperiment } from '../src/engine/plan';

test.each(await kindOutlines())(
  'docs/%s.md lists the fields of its schema (npm run docs)',
  (kind, outline) => {
    const page = readFileSync(`docs/${kind}.md`, 'utf8');
    expect(page).toBe(withFieldTable(page, outline));
  },
);

const pagesIn = (folder) =>
  readdirSync(folder)
    .filter((name) => name.endsWith('.md'))
    .map((name) => join(folder, name));
const PAGES = ['README.md', ...pagesIn('docs'), ...pagesIn('media/walkthrough')];

/** What a page's fragments, such as `"data": {…}`, stand inside. */
const DATA = '"data": { "files": ["a"] }';
const AROUND = {
  'data.md': '"kind": "departures"',
  'departures-covariances.md': `"kind": "departures", ${DATA}`,
  'cross-validation-second-system.md': `"kind": "cross-validation", ${DATA}`,
  'formats-grids.md': '"kind": "field", "coarsen": { "factor": 2 }',
};

const blocks = PAGES.flatMap((page) =>
  [...readFileSync(page, 'utf8').matchAll(/^```jsonc?\n(.*?)^```/gms)].map(([, text]) => [page, text]),
);

test.each(blocks)('a JSON block in %s is a valid experiment', async (page, text) => {
  const whole = text.startsWith('"') ? `{ ${AROUND[page.slice('docs/'.length)]}, ${text} }` : text;
  expect((await planExperiment(whole)).problems).toBeUndefined();
});

const anchorsOf = (page) =>
  [...readFileSync(page, 'utf8').matchAll(/^#+ (.*)/gm)].map(([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\p{L}\d -]/gu, '')
      .replaceAll(' ', '-'),
  );

test.each(PAGES)('the links and examples that %s names exist', (page) => {
  const text = readFileSync(page, 'utf8');
  for (const [link, path, anchor] of text.matchAll(/\]\((?!https?:)([^)#\s]*)(?:#([^)]*))?\)/g)) {
    const target = path ? join(dirname(page), path) : page;
    expect(existsSync(target), link).toBe(true);
    if (anchor) expect(anchorsOf(target), link).toContain(anchor);
  }
  for (const [path] of text.matchAll(/(?<=`)(examples|src|test|bench|scripts)\/[\w./-]+\.\w+(?=`)/g)) {
    if (!path.includes('NAME')) expect(existsSync(path), path).toBe(true);
  }
});

test("the README's table leads to every page", () => {
  const readme = readFileSync('README.md', 'utf8');
  expect(pagesIn('docs').filter((page) => !readme.includes(`(${page.replace('\\', '/')})`))).toEqual([]);
});

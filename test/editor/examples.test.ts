import { parse } from 'jsonc-parser';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { anchorDataPaths, freePath, readExamples } from '../../src/editor/examples';

function folderWith(files) {
  const folder = mkdtempSync(join(tmpdir(), 'reperr-examples-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  return folder;
}

test('examples are listed by kind, with their title and opening comment', async () => {
  const folder = folderWith({
    'a.reperr.json': '{ "kind": "tuning" } // Not a summary.',
    'b.reperr.json': '// Figure 5.\r\n{ "kind": "smoother", "title": "Truncation", }',
    'notes.json': '{}',
  });
  expect(await readExamples(folder)).toMatchObject([
    { name: 'b', kind: 'smoother', title: 'Truncation', summary: 'Figure 5.' },
    { name: 'a', kind: 'tuning', title: 'a', summary: '' },
  ]);
});

test('data paths are anchored, and nothing else is touched', () => {
  const text = '// "data/x"\n{ "files": ["data/a.csv", "./data/*.nc"], "title": "My data/model" }';
  const folder = join(tmpdir(), 'odd "name"');
  const anchored = anchorDataPaths(text, folder);
  expect(anchored).toMatch(/^\/\/ "data\/x"\n/);
  expect(parse(anchored)).toEqual({
    files: [join(folder, 'data/a.csv'), join(folder, 'data/*.nc')],
    title: 'My data/model',
  });
});

test('a copy takes the name of neither a file nor an open document', () => {
  const folder = folderWith({ 'a.reperr.json': '{}' });
  const taken = new Set([join(folder, 'a-2.reperr.json')]);
  expect(freePath(folder, 'a', taken)).toBe(join(folder, 'a-3.reperr.json'));
});

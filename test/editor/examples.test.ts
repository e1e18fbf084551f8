import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { freePath } from '../../src/editor/examples';

function folderWith(files) {
  const folder = mkdtempSync(join(tmpdir(), 'reperr-examples-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  return folder;
}

test('a copy takes the name of neither a file nor an open document', () => {
  const folder = folderWith({ 'a.reperr.json': '{}' });
  const taken = new Set([join(folder, 'a-2.reperr.json')]);
  expect(freePath(folder, 'a', taken)).toBe(join(folder, 'a-3.reperr.json'));
});

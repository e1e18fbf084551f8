import { readdir, symlink } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { departureTable } from '../support/departure-table';
import { useEditor } from './support/suite';

let editor, panel;
const settings = {
  'security.workspace.trust.startupPrompt': 'never',
  'security.workspace.trust.banner': 'never',
};
useEditor((launched) => ({ panel } = editor = launched), { restricted: true, settings });

const reading = (files) => ({
  kind: 'departures',
  data: { files: [files], columns: { observation: 'sst_obs', background: 'sst_model' } },
});

test('in Restricted Mode nothing outside the workspace is read, and nothing is written', async () => {
  await editor.page.locator('.statusbar', { hasText: 'Restricted Mode' }).waitFor();
  const outside = await editor.write('../outside/sst.csv', departureTable(0.375));
  await editor.write('inside.csv', departureTable(0.375));
  await symlink(outside, join(editor.folder, 'link.csv'));
  await symlink(join(outside, '..'), join(editor.folder, 'linked'));
  const ways = ['../outside/sst.csv', outside, 'link.csv', 'linked/*.csv', '*.csv'];
  for (const [i, way] of [...ways, 'inside.csv'].entries())
    await editor.write(`${i}.reperr.json`, reading(way));
  const before = await readdir(editor.folder, { recursive: true });

  expect(await editor.openWithWorkbench(`${ways.length}.reperr.json`)).toBe('current');
  for (const i of ways.keys()) {
    await editor.open(`${i}.reperr.json`);
    await panel.locator('h1', { hasText: `${i}.reperr.json` }).waitFor();
    await panel
      .locator('.problem', { hasText: 'In Restricted Mode no file outside the workspace is read' })
      .waitFor();
  }
  expect(await readdir(editor.folder, { recursive: true })).toEqual(before);
});

test('nor does Preview Data follow a link out of it', async () => {
  await editor.closeAll();
  await symlink(await editor.write('../outside/b.csv', departureTable()), join(editor.folder, 'a-link.csv'));
  await editor.contextMenu('a-link.csv', 'Preview Data');
  await panel.locator('.problem', { hasText: 'In Restricted Mode no file outside' }).waitFor();
});

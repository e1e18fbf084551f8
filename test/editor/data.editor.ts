import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { departureTable } from '../support/departure-table';
import { useEditor } from './support/suite';

let editor, page, panel;
useEditor((launched) => ({ page, panel } = editor = launched));

test('from a data file to figures that follow it, with completion and an export', async () => {
  await editor.write('sst.csv', departureTable(0.375));
  await editor.contextMenu('sst.csv', 'New Experiment from Data');
  await panel.current();
  await panel.locator('vscode-panel-tab', { hasText: 'Tables' }).click();
  const tables = () => panel.locator('table').allInnerTexts();
  expect((await tables()).join()).toContain('0.375');
  expect(await readFile(join(editor.folder, 'sst.departures.reperr.json'), 'utf8')).toContain('"sst_obs"');

  await editor.write('sst.csv', departureTable(0.625));
  await expect.poll(async () => (await tables()).join()).toContain('0.625');

  await editor.command('Representation Error: Export Data');
  await editor.pick(/error table/i);
  const path = await editor.acceptPath();
  await expect.poll(() => readFile(path, 'utf8').catch(String)).toContain('buoy,24');

  await editor.replace('sst_model', '');
  await page.keyboard.press('Control+Space');
  const labels = page.locator('.suggest-widget.visible .label-name');
  await expect.poll(() => labels.allInnerTexts()).toContain('sst_model');
  expect(editor.takeFaults()).toEqual([]);
});

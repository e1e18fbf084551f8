import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { useEditor } from './support/suite';

let editor, page, panel;
useEditor((launched) => ({ page, panel } = editor = launched));

const sondes = (bias) =>
  [
    'time,station,variable,lat,lon,pressure (hPa),omb (K),oma (K),sigmaO,<b>remark</b>',
    ...Array.from({ length: 60 }, (_, i) => {
      const omb = i === 2 ? 'NA' : bias + (i % 2 ? 1 : -1);
      const [time, station] = [`2024-03-1${i % 4} 12:00`, 72518 + (i % 5)];
      return [
        time,
        station,
        i % 3 ? 't' : 'td',
        42.69,
        -73.83,
        i % 2 ? 850 : 500,
        omb,
        0.25,
        1.2,
        '<i>ok</i>',
      ];
    }),
    '',
  ].join('\n');

const table = (id) => panel.locator(`[data-table="${id}"]`).innerText();

test('Preview Data shows what was read, follows the file, and comes back after a reload', async () => {
  await editor.write('sondes [1].csv', sondes(0.375));
  await editor.contextMenu('sondes [1].csv', 'Preview Data');
  await panel.current();
  expect(await table('read')).toMatch(/omb\s+omb \(K\)/);
  expect(await table('first-rows')).toMatch(/used\s+−0\.625.*72518\s+2024-03-10T12:00Z/s);
  expect(await table('reasons')).toMatch(/used\s+59\s+missing\s+1/);
  expect(await table('unused')).toMatch(/<b>remark<\/b>\s+<i>ok<\/i>/);
  await editor.picture('preview');

  await editor.write('sondes [1].csv', sondes(0.125));
  await expect.poll(() => table('first-rows')).toContain('−0.875');
  await editor.reload();
  await panel.current();
  expect(await table('first-rows')).toContain('−0.875');

  await panel.locator('vscode-button', { hasText: 'New Experiment from Data' }).click();
  await editor.pick('departures');
  await editor.text('sondes [1].departures.reperr.json').waitFor();
  expect(editor.takeFaults()).toEqual([]);
  await editor.closeAll();
});

test('where the names do not tell, the columns are picked by their values', async () => {
  const rows = Array.from(
    { length: 20 },
    (_, i) => `north,${(281.5 + i / 8).toFixed(3)},${(281 + i / 8).toFixed(3)},${i}`,
  );
  await editor.write('odd.csv', ['who,p1,p2,p3', ...rows, ''].join('\n'));
  await editor.open('odd.csv');
  await page.locator('.editor-actions').getByLabel('Preview Data').click();
  await panel.current();
  expect(await panel.locator('.answer').innerText()).toContain('not known which columns');
  expect(await table('first-rows')).toMatch(/north\s+281\.500\s+281\.000/);

  await panel.locator('vscode-button', { hasText: 'New Experiment from Data' }).click();
  await editor.pick('Observed and model values');
  const offered = () => page.locator('.quick-input-list .monaco-list-row').allInnerTexts();
  await expect
    .poll(offered)
    .toEqual([/^p1\s*281\.500,\s+281\.625/, /^p2/, /^p3/].map((each) => expect.stringMatching(each)));
  if (process.env.REPERR_PICTURES) await editor.screenshot(join(process.env.REPERR_PICTURES, 'picker.png'));
  await editor.pick('p1');
  await expect.poll(offered).toHaveLength(2);
  await editor.pick('p2');
  await editor.pick(/None/);
  await editor.text('odd.departures.reperr.json').waitFor();
  const written = await readFile(join(editor.folder, 'odd.departures.reperr.json'), 'utf8');
  expect(written).toContain('{ "observation": "p1", "background": "p2" }');
  await editor.command('View: Close Editors to the Left in Group');
  await panel.openTab('What was read');
  await expect.poll(() => table('read')).toMatch(/p1.*p2/);
  await editor.picture('drafted', () => panel.locator('[data-table="read"]').scrollIntoViewIfNeeded());
  expect(editor.takeFaults()).toEqual([]);
  await editor.closeAll();
});

test('a file that has no reader is named for what it is', async () => {
  await editor.write('a.db', 'SQLite format 3\0');
  await editor.contextMenu('a.db', 'Preview Data');
  await panel.locator('.problem', { hasText: 'SQLite database' }).waitFor();
  await editor.picture('refused');
});

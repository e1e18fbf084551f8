import { readFile } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { expect, test } from 'vitest';
import { useEditor } from './support/suite';

let editor, panel;
useEditor((launched) => ({ panel } = editor = launched));

test('Test This R says what it lacks, and with a fit opens a network beside the file, replacing none', async () => {
  await editor.write('stations.csv', await readFile(resolve('examples/data/synthetic-stations.csv'), 'utf8'));
  const departures = { kind: 'departures', data: { files: ['stations.csv'] } };
  await editor.write('bare.reperr.json', departures);
  await editor.openWithWorkbench('bare.reperr.json');
  expect(await panel.locator('.header .action').isVisible()).toBe(false);
  await editor.command('Representation Error: Test This R');
  await editor.notified(/no sound fit. Add "spatial"/);

  await editor.write('fit.reperr.json', {
    ...departures,
    spatial: { binWidth: 25, maxDistance: 500, shape: 'soar' },
  });
  const mine = await editor.write('fit.network.reperr.json', '// Mine.');
  await editor.openWithWorkbench('fit.reperr.json');
  await expect.poll(() => editor.lenses()).toContain('Test This R');
  await editor.picture('test-this-r');
  await panel.locator('.header .action', { hasText: 'Test This R' }).click();
  await editor.text('fit.network-2.reperr.json').waitFor();
  await panel.locator('h1', { hasText: /network/i }).waitFor();
  await panel.current();
  await panel.openTab(/^Tables/);
  await expect
    .poll(async () => (await panel.locator('table').allInnerTexts()).join())
    .toContain('Plain diagonal R');
  expect(await panel.locator('.header .action').isVisible()).toBe(false);
  expect(await readFile(join(editor.folder, 'fit.network-2.reperr.json'), 'utf8')).toContain(
    '"kind": "network"',
  );
  expect(await readFile(mine, 'utf8')).toBe('// Mine.');
  await editor.picture('network');
  expect(editor.takeFaults()).toEqual([]);
});

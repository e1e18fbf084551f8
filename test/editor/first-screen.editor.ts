import { readFile } from 'node:fs/promises';
import { resolve } from 'node:path';
import { afterEach, expect, test } from 'vitest';
import { useEditor } from './support/suite';

let editor, page, panel;
useEditor((launched) => ({ page, panel } = editor = launched));

afterEach(() => expect(editor.takeFaults()).toEqual([]));

/** One of each kind, and those whose answer is a table of groups. */
const EXAMPLES = [
  'two-attractor-paper',
  'smoother-gaussian',
  'resolution-footprint',
  'tuning-white',
  'departures-advice',
  'departures-levels',
  'departures-channels',
  'cross-validation-optimum',
  'field-sea',
  'network-remedies',
];

test('beside the text in a 1440 × 900 window, the answer and the main figure are whole in sight', async () => {
  expect(page.viewportSize()).toEqual({ width: 1440, height: 900 });
  await editor.hideSideBar();
  for (const name of EXAMPLES) {
    const path = resolve(`examples/${name}.reperr.json`);
    const [, title] = /"title": "(.*)"/.exec(await readFile(path, 'utf8'));
    await (name === EXAMPLES[0] ? editor.openWithWorkbench(path) : editor.open(path));
    await panel.locator('h1', { hasText: title }).waitFor();
    await panel.current();
    expect(await panel.outOfSight(), name).toEqual([]);
  }
  await panel.app.evaluate(() => scrollTo(0, 300));
  expect(await panel.outOfSight()).toContain('.answer');
});

test('where the data allow only a bound, a button adds the section, and Export writes the report', async () => {
  const stations = await readFile(resolve('examples/data/synthetic-stations.csv'), 'utf8');
  await editor.write('stations.csv', stations);
  await editor.write('bound.reperr.json', { kind: 'departures', data: { files: ['stations.csv'] } });
  await editor.openWithWorkbench('bound.reperr.json');
  const after = await panel.revision();
  await panel.locator('.next vscode-button').click();
  await expect.poll(() => editor.text().innerText()).toContain('"spatial"');
  await panel.current({ after });
  expect(await panel.figureIds()).toContain('split');
  expect(await panel.locator('.next vscode-button').count()).toBe(0);

  await panel.app.evaluate(() => scrollTo(0, document.body.scrollHeight));
  await panel.locator('.export-menu vscode-button').click();
  await panel.frame.getByRole('menuitem', { name: /^Report/ }).click();
  const path = await editor.acceptPath();
  const sentence = (await panel.locator('.sentence').innerText()).split(' ').slice(0, 3).join(' ');
  await expect.poll(() => readFile(path, 'utf8').catch(String)).toContain(sentence);
});

import { existsSync } from 'node:fs';
import { readFile, rm, symlink } from 'node:fs/promises';
import { join } from 'node:path';
import { afterEach, expect, test } from 'vitest';
import { forecastColumn, smoother } from './support/experiments';
import { useEditor } from './support/suite';

let editor, page, panel;
useEditor((launched) => ({ page, panel } = editor = launched));

afterEach(() => expect(editor.takeFaults()).toEqual([]));

const TITLE = '<img src=x> $(bug)';
const written = (path) => expect.poll(() => readFile(path, 'utf8').catch(() => ''));
const drawn = async () => (await panel.plotted('covariance')).map(({ y }) => y);
const column = (beta) => forecastColumn({ beta }).map((value) => expect.closeTo(value, 5));

async function save(name, beta) {
  await editor.write(`${name}.reperr.json`, smoother({ beta, title: TITLE }));
  await editor.open(`${name}.reperr.json`);
  await editor.command('Representation Error: Save Result');
  const path = await editor.acceptPath();
  expect(path).toBe(join(editor.folder, `${name}.reperr-result.json`));
  await written(path).toContain('"forecastVariance"');
}

test('results are saved, reopened, told out of date, compared, and restored after a reload', async () => {
  await save('sharp', 0.125);
  await save('smooth', 0.3);
  await editor.closeAll();
  await editor.quickOpen('sharp.reperr-result.json');
  await panel.current();
  expect(await panel.locator('h1').innerText()).toBe(TITLE);
  expect(await drawn()).toContainEqual(column(0.125));
  expect(await panel.locator('.banner').count()).toBe(0);
  await editor.write('sharp.reperr.json', smoother({ beta: 0.2 }));
  await panel.locator('.banner', { hasText: 'sharp.reperr.json has changed' }).waitFor();
  await editor.picture('saved');

  await editor.command('Representation Error: Export Report');
  await written(await editor.acceptPath()).toContain('<h1>&#60;img src=x&#62;');

  await editor.command('Representation Error: Compare Results');
  await editor.pick('smooth');
  await panel.locator('.answer', { hasText: 'with a change of model.beta (0.125 → 0.3)' }).waitFor();
  expect(await drawn()).toEqual(expect.arrayContaining([column(0.125), column(0.3)]));
  await editor.picture('compared');
  await editor.reload();
  await panel.locator('.answer', { hasText: 'with a change of model.beta' }).waitFor();
});

test('a write that fails, or would replace the experiment, says so and changes nothing', async () => {
  const path = await editor.write('kept.reperr.json', smoother());
  const text = await readFile(path, 'utf8');
  await editor.open('kept.reperr.json');
  const links = { 'This is an input': path, 'cannot be written': '/dev/full' };
  for (const [message, target] of Object.entries(links).filter(([, each]) => existsSync(each))) {
    await symlink(target, join(editor.folder, 'kept.html'));
    await editor.command('Representation Error: Export Report');
    await editor.acceptPath();
    await editor.page.locator('.quick-input-title', { hasText: 'already exists' }).waitFor();
    await editor.page.locator('.quick-input-action .monaco-button', { hasText: 'OK' }).click();
    await editor.notified(message);
    await rm(join(editor.folder, 'kept.html'));
  }
  expect(await readFile(path, 'utf8')).toBe(text);
  await rm(path);
});

test('a corrupt result and a newer one get a message, and are left untouched', async () => {
  const files = {
    cut: ['{"version": 1, "cases": [', 'corrupt'],
    newer: ['{"version": 99}', 'Update the workbench'],
  };
  for (const [name, [content, words]] of Object.entries(files)) {
    const path = await editor.write(`${name}.reperr-result.json`, content);
    await editor.quickOpen(path);
    await panel.locator('.problem', { hasText: words }).waitFor();
    await editor.closeAll();
    expect(await readFile(path, 'utf8')).toBe(content);
    await rm(path);
  }
});

test('a pinned baseline stays behind the curves while the text changes', async () => {
  await editor.write('pinned.reperr.json', smoother());
  await editor.openWithWorkbench('pinned.reperr.json');
  await editor.command('Representation Error: Pin as Baseline');
  await editor.replace('0.125', '0.3');
  await expect.poll(drawn).toEqual(expect.arrayContaining([column(0.125), column(0.3)]));
  await editor.picture('pinned', () => panel.locator('.sliders').evaluate((box) => (box.open = true)));
  await editor.command('Representation Error: Clear Baseline');
  await expect.poll(drawn).not.toContainEqual(column(0.125));
});

test('the sidebar lists experiments and results with their state, and runs them all', async () => {
  await save('listed', 0.125);
  await editor.closeAll();
  await editor.write('deep/broken.reperr.json', smoother({ points: 99 }));
  await editor.write('fresh.reperr.json', smoother());
  await page.locator('.activitybar [aria-label^="Representation Error"]').first().click();
  const rows = async () =>
    (await page.locator('.customview-tree .monaco-icon-label').allInnerTexts()).map((row) =>
      row.replace(/\s+/g, ' '),
    );
  await expect.poll(rows).toEqual(expect.arrayContaining([expect.stringMatching(/^fresh ?Not run/)]));
  await editor.command('Representation Error: Run All');
  await editor.notified('There are problems in broken.reperr.json');
  await expect
    .poll(async () => (await rows()).join())
    .toMatch(/broken ?1 problem · deep.*fresh ?Up to date.*Results.*listed ?Up to date/);
  await editor.write('listed.reperr.json', smoother({ beta: 0.2 }));
  await expect.poll(async () => (await rows()).join()).toMatch(/Results.*listed ?Out of date/);

  await editor.command('Welcome: Open Walkthrough...');
  await editor.pick('Getting Started');
  await page.locator('.getting-started-step', { hasText: 'Use your own file' }).waitFor();
  await editor.picture('sidebar');
});

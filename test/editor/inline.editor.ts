import { readFile } from 'node:fs/promises';
import { afterEach, expect, test } from 'vitest';
import { departureTable } from '../support/departure-table';
import { longRun, QUICK, SLOW, smoother } from './support/experiments';
import { useEditor } from './support/suite';

let editor, page, panel;
useEditor((launched) => ({ page, panel } = editor = launched));

afterEach(() => expect(editor.takeFaults()).toEqual([]));

const shown = async () => (await editor.text().innerText()).replaceAll('\u00a0', ' ');
const lenses = async () => (await editor.lenses()).join(' | ');

test('with no panel, a keystroke moves the small plot, the hint and the headline; a hover shows it large', async () => {
  await editor.write('inline.reperr.json', smoother({ beta: '1/8' }));
  await editor.open('inline.reperr.json');
  await expect.poll(shown).toContain('= 0.125');
  await expect.poll(shown).toContain('Δx = 24°');
  await expect.poll(async () => (await editor.sparklines()).length).toBe(3);
  await expect.poll(lenses).toMatch(/^Run \| Open \| Save Result \| .*\d/);
  const [before, headline] = [await editor.sparklines(), await lenses()];

  await editor.replace('8', '2');
  await expect.poll(shown).toContain('= 0.5');
  const kernels = async () =>
    (await editor.sparklines()).filter((svg) => !svg.includes('<svg opacity') && !before.includes(svg));
  await expect.poll(async () => (await kernels()).length).toBe(3);
  const numbers = async () => /Result \| (.*\d)/.exec(await lenses())?.[0] ?? headline;
  await expect.poll(async () => headline.includes(await numbers())).toBe(false);
  expect(await panel.element.count()).toBe(0);

  const hover = page.locator('.monaco-hover:visible', { hasText: 'D = exp(−β²k²)' });
  const point = async () => {
    await page.mouse.move(0, 0);
    await expect.poll(() => editor.sparklines()).toHaveLength(3);
    await page.waitForTimeout(1000);
    const line = await editor.text().locator('.view-line > span', { hasText: 'beta' }).boundingBox();
    await page.mouse.move(line.x + line.width - 30, line.y + 8, { steps: 3 });
    await hover.waitFor();
  };
  await point();
  const image = hover.locator('img');
  await expect.poll(() => image.evaluate(({ naturalWidth }) => naturalWidth)).toBe(440);
  expect(atob((await image.getAttribute('src')).split(',')[1])).toContain('Smoothing kernel');
  await editor.picture('inline', point);

  await editor.replace('1/2', '1/');
  await expect
    .poll(async () => (await editor.sparklines()).map((svg) => svg.startsWith('<svg opacity')))
    .toEqual([true, true, true]);
});

test('a costly experiment says that it waits for Run, and runs again as you type once it is cheap', async () => {
  await editor.write('costly.reperr.json', longRun());
  await editor.open('costly.reperr.json');
  await expect.poll(lenses).toContain('takes over 3 s, so it waits for Run');
  await editor.replace('0.5', '0.002');
  await editor.replace(SLOW, QUICK);
  await expect.poll(shown).toContain('2 cases');
  await expect.poll(lenses).toMatch(/Variance that innovations show: 0\.288$/);
});

test('a glob tells its rows, and a quick fix mends a column', async () => {
  for (const name of ['a', 'b']) await editor.write(`rows/${name}.csv`, departureTable(0.375));
  const data = { files: ['rows/*.csv'], columns: { observation: 'sst_obs', background: 'sst_modle' } };
  await editor.write('rows.reperr.json', { kind: 'departures', data });
  await editor.open('rows.reperr.json');
  await expect.poll(() => editor.underlined()).toEqual(['"sst_modle"']);
  await editor.select('modle');
  await page.keyboard.press('ControlOrMeta+.');
  await page.locator('.action-widget', { hasText: 'Change to "sst_model"' }).waitFor();
  await page.keyboard.press('Enter');
  const rows = (await readFile(`${editor.folder}/rows/a.csv`, 'utf8')).trim().split('\n').length - 1;
  await expect.poll(shown).toContain(`2 files, ${2 * rows} rows`);
});

test('between the side bar and the panel, every small plot and the CodeLens are in sight', async () => {
  await page.locator('.activitybar [aria-label^="Representation Error"]').first().click();
  await page.locator('.monaco-list-row', { hasText: 'Which footprint and density?' }).click();
  await page.locator('.monaco-list-row', { hasText: 'The best footprint' }).click();
  await panel.current();
  const overflows = () =>
    editor.text().evaluate((lines) => {
      const pane = lines.closest('.monaco-editor');
      const isPlot = (span) => getComputedStyle(span, '::after').content.includes('base64');
      const plots = [...lines.querySelectorAll('span')].filter(isPlot);
      const lenses = [...pane.querySelectorAll('.codelens-decoration a')];
      const edge = pane.getBoundingClientRect().right;
      const outside = [...plots, ...lenses].filter((each) => each.getBoundingClientRect().right > edge);
      return { outside: outside.length, enough: plots.length > 3 && lenses.length > 3 };
    });
  await expect.poll(overflows).toEqual({ outside: 0, enough: true });
  await editor.picture('narrow');
  await editor.closeAll();
});

test('settings turn every part off', async () => {
  await editor.write('quiet.reperr.json', smoother({ beta: '1/8' }));
  await editor.open('quiet.reperr.json');
  await expect.poll(shown).toContain('= 0.125');
  await expect.poll(() => editor.sparklines()).toHaveLength(3);
  const parts = ['plots', 'hovers', 'hints', 'codeLens', 'quickFixes'];
  await editor.write(
    '.vscode/settings.json',
    Object.fromEntries(parts.map((part) => [`reperr.inline.${part}`, false])),
  );
  await expect.poll(() => editor.sparklines()).toEqual([]);
  await expect.poll(shown).not.toContain('= 0.125');
  await expect.poll(lenses).toBe('');
});

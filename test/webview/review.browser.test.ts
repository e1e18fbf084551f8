import { afterAll, afterEach, beforeAll, beforeEach, expect, test } from 'vitest';
import { withBaseline } from '../../src/figures/baseline';
import { launch, openPage, openTab, send, showResult } from './page';

let browser, page, errors;
beforeAll(async () => void (browser = await launch()));
beforeEach(async () => void ({ page, errors } = await openPage(browser)));
afterEach(() => expect(errors).toEqual([]));
afterAll(() => browser.close());

const lines = (scale) => ({
  type: 'lines',
  id: 'curves',
  title: 'Curves',
  x: { label: 'x' },
  y: { label: 'y' },
  series: ['First', 'Second'].map((label, i) => ({
    label,
    x: [1, 2, 3],
    y: [1, 10, 100].map((y) => y * scale + i),
  })),
});
const result = (figures, more = {}) => ({
  title: 'Synthetic',
  cases: [],
  selected: 0,
  headline: [],
  findings: [],
  tables: [],
  figures,
  ...more,
});
const lastPosted = () => page.evaluate(() => window.posted.at(-1));

async function exported(selector, format) {
  await page
    .locator(selector)
    .getByRole('button', { name: `Export as ${format}` })
    .click();
  await page.waitForFunction((end) => window.posted.at(-1).name?.endsWith(end), format.toLowerCase());
  return lastPosted();
}

test('a baseline has one key, goes with its twins, and can be cleared', async () => {
  await showResult(page, result(withBaseline([lines(1)], { label: 'pinned', figures: [lines(2)] })), 1);
  await send(page, { type: 'baseline', label: 'pinned' });
  expect(await page.locator('.key').allInnerTexts()).toEqual(['First', 'Second', 'pinned']);
  const drawn = () =>
    page.evaluate(() =>
      window.chartOf('curves').data.datasets.flatMap(({ hidden, label }) => (hidden ? [] : label)),
    );
  await page.locator('.key', { hasText: 'First' }).click();
  expect(await drawn()).toEqual(['Second (pinned)', 'Second']);
  await page.locator('.key', { hasText: 'pinned' }).click();
  expect(await drawn()).toEqual(['Second']);
  await page.locator('.baseline vscode-button').click();
  expect(await lastPosted()).toEqual({ type: 'clearBaseline' });
});

test('exports follow the scale, the legend and the order of rows', async () => {
  const table = { id: 'rows', title: 'Rows', columns: [{ label: 'n' }], rows: [[2], [1]] };
  await showResult(page, result([lines(1)], { tables: [table] }), 1);
  await page.locator('.key', { hasText: 'Second' }).click();
  await page.getByText('log y').click();
  const { name, content } = await exported('figure', 'SVG');
  expect(name).toBe('a.curves.svg');
  expect(content).not.toContain('Second');
  expect(content).not.toContain('>80<');
  expect((await exported('figure', 'CSV')).content).not.toContain('Second');
  await page.getByText('log y').click();
  expect((await exported('figure', 'SVG')).content).toContain('>80<');
  for (const key of '+++') await page.locator('canvas').press(key);
  const zoomed = (await exported('figure', 'SVG')).content;
  expect([zoomed.includes('>50<'), zoomed.includes('>100<')]).toEqual([true, false]);
  await openTab(page, 'Tables');
  await page.locator('th button').click();
  expect((await exported('.table', 'CSV')).content.trim().split(/\s+/)).toEqual(['n', '1', '2']);
});

test("symbols get subscripts, and users' names do not", async () => {
  const text = 'P_f and σ_o², but pm25_obs, max_t, T_obs, A_b_c and <b>x</b>';
  await showResult(page, result([], { findings: [{ text }] }), 1);
  expect(await page.locator('.sentence sub').allInnerTexts()).toEqual(['f', 'o']);
  expect(await page.locator('.sentence').textContent()).toBe(text.replace('P_', 'P').replace('σ_', 'σ'));
});

test('a waiting run says why, and a read-only result cannot be run', async () => {
  await showResult(page, result([lines(1)]), 1);
  await send(page, { type: 'status', status: { state: 'waiting', reason: 'It is costly.' } });
  await page.locator('.banner', { hasText: 'It is costly.' }).locator('vscode-button').click();
  expect(await lastPosted()).toEqual({ type: 'run' });
  await send(page, {
    type: 'source',
    source: { uri: 'saved', name: 'saved', locked: false, readOnly: true },
  });
  await send(page, { type: 'notes', notes: [{ text: 'It has changed.' }] });
  expect(await page.locator('.banner').allInnerTexts()).toEqual(['It has changed.']);
  expect(
    await page.locator('vscode-button:visible').evaluateAll((all) => all.map(({ title }) => title)),
  ).toEqual(['Show Source']);
});

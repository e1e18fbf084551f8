import { afterAll, afterEach, beforeAll, beforeEach, expect, test } from 'vitest';
import { launch, openPage, openTab, send, showResult } from './page';
import { syntheticResult } from './synthetic';

let browser, page, errors;
beforeAll(async () => void (browser = await launch()), 60_000);
afterAll(() => browser?.close());
beforeEach(async () => void ({ page, errors } = await openPage(browser, { width: 700, height: 800 })));
afterEach(async () => {
  await page.close();
  expect(errors).toEqual([]);
});

const texts = (selector) => page.locator(selector).allInnerTexts();
const lastPosted = () => page.evaluate(() => window.posted.at(-1));
const cardIds = () => page.locator('figure').evaluateAll((all) => all.map(({ dataset }) => dataset.figure));
const drawnIds = () =>
  page.evaluate(() =>
    [...document.querySelectorAll('figure')].map(({ dataset }) => dataset.figure).filter(window.chartOf),
  );

const warned = (...severities) => [
  {
    at: {},
    values: {},
    warnings: severities.map((severity, i) => `It is ${severity} ${'abcdefg'[i]}. See Fig. 2 for why.`),
    warningDetails: severities.map((severity, i) => ({ code: `c${i}`, severity })),
  },
];

const answered = (more = {}) => ({
  ...syntheticResult(),
  answer: { text: 'Keep σ_o as it is.', tone: 'good' },
  headline: [
    { label: 'Diagnosed σ_o', value: 1.234, unit: 'm/s', interval: [1.2, 1.3] },
    ...[2, 3, 4].map((value) => ({ label: `Number ${value}`, value, unit: '%' })),
  ],
  method: { steps: ['It uses γ.'], sources: ['A paper.'], symbols: { γ: 'The ratio' } },
  ...more,
});

test('the answer, three numbers and the gravest cautions come first, and the rest is in tabs', async () => {
  const cases = warned('note', 'caution', 'caution', 'caution', 'alarm');
  const { figures } = syntheticResult();
  await showResult(page, answered({ cases, selected: 0 }), 1);
  expect(await texts('.sentence')).toEqual(['Keep σo as it is.']);
  expect(await page.locator('.sentence abbr').getAttribute('title')).toMatch(/observation error/);
  expect(await texts('.numbers dd')).toEqual(['1.23 m s⁻¹ 1.2 to 1.3', '2%', '3%']);
  expect(await texts('.lead:visible')).toEqual(['It is alarm e.', 'It is caution b.']);
  await page.getByText('2 more cautions').click();
  await page.getByText('It is caution d.').click();
  expect(await texts('.warning p:visible')).toEqual(['See Fig. 2 for why.']);
  expect(await cardIds()).toEqual(figures.slice(0, 4).map(({ id }) => id));
  await openTab(page, 'More figures');
  expect(await cardIds()).toEqual(figures.slice(4).map(({ id }) => id));
  await openTab(page, 'Findings (4)');
  expect((await texts('.findings li')).at(-1)).toBe('It is note a. See Fig. 2 for why.');
  await page.keyboard.press('End');
  expect(await page.locator('.method abbr').getAttribute('title')).toBe('The ratio');

  await page.reload();
  await showResult(page, answered(), 2);
  expect(await texts('[role="tab"][aria-selected="true"]')).toEqual(['Method']);
  await showResult(page, answered({ method: undefined, cases: warned(...Array(4).fill('alarm')) }), 3);
  expect(await texts('[role="tab"][aria-selected="true"]')).toEqual(['Figures']);
  expect(await texts('.lead:visible')).toHaveLength(4);
});

test('only figures in sight are drawn, and the picker and Export stay in sight', async () => {
  await showResult(page, answered({ exports: [{ id: 'r', title: 'R for JEDI', suffix: '.nc' }] }), 1);
  const [first, , , last] = await cardIds();
  // Long enough for a drawing that was only put off.
  await page.waitForTimeout(400);
  expect(await drawnIds()).toContain(first);
  expect(await drawnIds()).not.toContain(last);
  await page.evaluate(() => window.scrollTo(0, 1e5));
  await expect.poll(drawnIds).toContain(last);
  for (const selector of ['vscode-dropdown', '.export-menu'])
    expect((await page.locator(selector).boundingBox()).y).toBeGreaterThanOrEqual(0);
  await page.locator('.export-menu vscode-button').click();
  await page.keyboard.press('Enter');
  expect(await lastPosted()).toEqual({ type: 'export', what: { offer: 'r' } });
});

test('the main figure gives way to stay whole on the first screen, but not to the point of being cramped', async () => {
  await showResult(page, answered(), 1);
  const box = (selector) => page.locator(selector).first().boundingBox();
  const bottom = () => box('figure').then(({ y, height }) => y + height);
  const [natural, { height: full }] = [Math.round(await bottom()), await box('canvas')];
  await page.setViewportSize({ width: 700, height: natural - 50 });
  await expect.poll(bottom).toBeLessThanOrEqual(natural - 50);
  expect((await box('canvas')).height).toBeGreaterThan(full - 70);
  await page.setViewportSize({ width: 700, height: natural - 200 });
  await expect.poll(async () => (await box('canvas')).height).toBe(full);
});

test('groups stand in place of the numbers, choose their cases, and fit a narrow pane', async () => {
  const lines = [...Array(9).keys()].map((i) => ({
    case: 10 + i,
    name: `<b>radiosonde</b> temperature (${120 + i})`,
    cells: ['12,345', '1.2 m s⁻¹', '0.987 (0.912 to 1.06) m s⁻¹'],
    verdict: 'Look at B first',
    reason: 'Its σ_b is off.',
  }));
  const groups = { columns: ['Rows', 'Assigned', 'Diagnosed'], lines, count: 12 };
  const next = { label: 'Add pairs', reason: 'They would allow a test.', fields: {} };
  await showResult(page, answered({ answer: { text: 'Nine differ.', groups, next } }), 1);
  expect(await page.locator('.numbers').isVisible()).toBe(false);
  expect(await texts('.groups tbody th')).toEqual(lines.slice(0, 5).map(({ name }) => name));
  await page.getByText('7 more').click();
  await page.locator('.groups tbody tr').last().press('Enter');
  expect(await lastPosted()).toEqual({ type: 'select', at: { 'model.points': 18 } });
  await page.getByText('Add pairs').click();
  expect(await lastPosted()).toEqual({ type: 'nextStep' });
  await page.getByText('The tables hold 3 more groups').click();
  expect(await page.locator('[data-table="cases"]').isVisible()).toBe(true);
  for (const width of [570, 300]) {
    await page.setViewportSize({ width, height: 800 });
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(width);
  }
});

test('a list of sliders from before the last move does not take that move back', async () => {
  await showResult(page, answered(), 1);
  const sliders = (value) => [{ path: ['a'], label: 'Width', value }];
  await send(page, { type: 'sliders', sliders: sliders(4), heard: 0 });
  await page.locator('.sliders summary').click();
  const input = page.locator('.slider input');
  await input.press('ArrowRight');
  const moved = await input.inputValue();
  expect(Number(moved)).toBeGreaterThan(4);
  await send(page, { type: 'sliders', sliders: sliders(4), heard: 0 });
  expect(await input.inputValue()).toBe(moved);
  await send(page, { type: 'sliders', sliders: sliders(3), heard: 2 });
  expect(await input.inputValue()).toBe('3');
});

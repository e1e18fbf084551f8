import { afterAll, afterEach, beforeAll, beforeEach, expect, test } from 'vitest';
import { PALETTES } from '../../src/figures/drawing/palette';
import { launch, openPage, openTab, revealFigure, send, setTheme, showResult } from './page';
import { syntheticResult } from './synthetic';

let browser, page, errors;
beforeAll(async () => void (browser = await launch()), 60_000);
afterAll(() => browser?.close());
beforeEach(async () => {
  ({ page, errors } = await openPage(browser));
  await showResult(page, syntheticResult(), 1);
}, 60_000);
afterEach(async () => {
  await page.close();
  expect(errors).toEqual([]);
});

const card = (id) => page.locator(`[data-figure="${id}"]`);
const lastPosted = () => page.evaluate(() => window.posted.at(-1));
const selection = (points) => ({ type: 'select', at: { 'model.points': points } });
const lines = () =>
  page.evaluate(() => {
    const { scales, data } = window.chartOf('lines');
    return {
      x: [scales.x.min, scales.x.max],
      scale: scales.y.type,
      hidden: data.datasets.map((d) => d.hidden),
      first: data.datasets[0].data[0].y,
    };
  });

async function pointAt(id, x, y) {
  await revealFigure(page, id);
  const place = await page.evaluate(
    ([id, x, y]) => {
      const { canvas, scales } = window.chartOf(id);
      const { left, top } = canvas.getBoundingClientRect();
      return [left + scales.x.getPixelForValue(x), top + scales.y.getPixelForValue(y)];
    },
    [id, x, y],
  );
  await page.mouse.move(...place);
  return place;
}

test('zoom, toggles and scroll outlast an edit and a reload, but not a change of file', async () => {
  await card('lines').getByRole('button', { name: 'Pf' }).press('Enter');
  await card('lines').getByRole('button', { name: 'log y' }).click();
  await pointAt('lines', 20, 0.5);
  await page.mouse.down();
  await pointAt('lines', 60, 0.05);
  await page.mouse.up();
  const chosen = await lines();
  expect(chosen).toMatchObject({
    x: [expect.closeTo(20, 0), expect.closeTo(60, 0)],
    scale: 'logarithmic',
    hidden: [false, true, false],
  });
  await page.mouse.wheel(0, 100);
  await page.waitForFunction(() => JSON.parse(sessionStorage.state).scroll === 100);
  await showResult(page, syntheticResult(2), 2);
  expect(await lines()).toEqual({ ...chosen, first: 2 });
  await page.reload();
  await showResult(page, syntheticResult(), 3);
  expect(await lines()).toEqual(chosen);
  expect(await page.evaluate(() => window.scrollY)).toBe(100);
  await showResult(page, syntheticResult(), 4, 'file:///b.reperr.json');
  expect(await lines()).toMatchObject({ x: [-0, 103].map((v) => expect.closeTo(v)), scale: 'linear' });
});

test('the keyboard zooms, pans and resets, and Shift+drag pans', async () => {
  const whole = (await lines()).x;
  await card('lines').locator('canvas').press('+');
  const zoomed = (await lines()).x;
  expect(zoomed[1] - zoomed[0]).toBeLessThan(whole[1] - whole[0]);
  await page.keyboard.press('ArrowRight');
  const panned = (await lines()).x;
  expect(panned[0]).toBeGreaterThan(zoomed[0]);
  const [x, y] = await pointAt('lines', 50, 0.5);
  await page.keyboard.down('Shift');
  await page.mouse.down();
  await page.mouse.move(x - 60, y, { steps: 4 });
  await page.mouse.up();
  await page.keyboard.up('Shift');
  const dragged = (await lines()).x;
  expect(dragged[0]).toBeGreaterThan(panned[0]);
  expect(dragged[1] - dragged[0]).toBeCloseTo(panned[1] - panned[0]);
  await page.keyboard.press('0');
  expect((await lines()).x).toEqual(whole);
});

test('a problem marks the figures out of date without moving them, and leads to its text', async () => {
  const before = await card('lines').boundingBox();
  const problem = {
    path: 'a',
    cause: '<b>Bad.</b>',
    fix: 'Mend it.',
    offset: 7,
    length: 2,
    line: 1,
    column: 8,
  };
  await send(page, { type: 'status', status: { state: 'invalid', problems: [problem] } });
  expect(await page.getByText('Out of date').isVisible()).toBe(true);
  expect(await card('lines').boundingBox()).toEqual(before);
  expect(await page.locator('#app b, #app img').count()).toBe(0);
  await page.locator('.problem').click();
  expect(await lastPosted()).toEqual({ type: 'showSource', range: { offset: 7, length: 2 } });
  await send(page, { type: 'status', status: { state: 'running', fraction: 0.4, secondsLeft: 170 } });
  await page.getByText('40%, about 3 min left').waitFor();
  await page.getByText('Cancel').click();
  expect(await lastPosted()).toEqual({ type: 'cancel' });
});

test('points, bars, cells, rows and the picker choose cases', async () => {
  for (const [id, x, y, index] of [
    ['sweep', Date.UTC(2024, 0, 4), 1e-3, 3],
    ['bars', 1.8, 1, 2],
    ['heatmap', 100, 1, 5],
  ]) {
    await page.mouse.click(...(await pointAt(id, x, y)));
    expect(await lastPosted()).toEqual(selection(index));
  }
  await pointAt('heatmap', 1, 1);
  expect(await card('heatmap').locator('.tooltip').innerText()).toMatch(
    /1 km\s+Level\s+Lower\s+Variance\s+4 K²/,
  );
  await openTab(page, 'Tables');
  await page.locator('th button').last().press('Enter');
  await page.locator('tbody tr').first().press('Enter');
  expect(await lastPosted()).toEqual(selection(44));
  await page.locator('vscode-text-field input').fill('399');
  await page.locator('vscode-dropdown').click();
  await page.locator('vscode-option').nth(1).click();
  expect(await lastPosted()).toEqual(selection(399));
});

test('maps keep their shape in a narrow pane, and colours follow the theme', async () => {
  await page.setViewportSize({ width: 280, height: 800 });
  await setTheme(page, 'light');
  for (const id of ['grid', 'points']) {
    await revealFigure(page, id);
    await page.waitForFunction((id) => window.chartOf(id).width < 280, id);
    const aspect = await page.evaluate((id) => {
      const { x, y } = window.chartOf(id).scales;
      return x.width / (x.max - x.min) / (y.height / (y.max - y.min));
    }, id);
    expect(aspect).toBeCloseTo(Math.cos(Math.PI / 3), 1);
  }
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(280);
  await revealFigure(page, 'lines');
  expect(await page.evaluate(() => window.chartOf('lines').data.datasets[0].borderColor)).toBe(
    PALETTES.light[0],
  );
});

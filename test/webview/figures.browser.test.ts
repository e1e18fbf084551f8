import { crc32 } from 'node:zlib';
import { afterAll, afterEach, beforeAll, beforeEach, expect, test } from 'vitest';
import { withBaseline } from '../../src/figures/baseline';
import { forest, LONG_NAME, profile } from '../support/figures';
import { launch, openPage, revealFigure, showResult } from './page';

let browser, page, errors;
let revision = 0;
const cases = [0, 1, 2, 3].map((type) => ({ at: { type }, values: {}, warnings: [] }));

/** Another file, so that no zoom or legend is left from the last test. */
function show(figures, uri = `file:///${expect.getState().currentTestName}`) {
  const result = { title: 'Synthetic', cases, selected: 0, headline: [], findings: [], tables: [], figures };
  return showResult(page, result, ++revision, uri);
}

beforeAll(async () => {
  browser = await launch();
  ({ page, errors } = await openPage(browser, { width: 740, height: 900 }));
});
beforeEach(() => show([profile(), forest()]));
afterEach(() => expect(errors).toEqual([]));
afterAll(() => browser?.close());

const card = (id) => page.locator(`[data-figure="${id}"]`);
const lastPosted = () => page.evaluate(() => window.posted.at(-1));
const enlarged = () => page.locator('dialog[open]');

async function pointAt(id, x, y) {
  await revealFigure(page, id);
  const place = await card(id)
    .locator('canvas')
    .evaluate(
      (canvas, [x, y]) => {
        const [{ scales }, { left, top }] = [window.Chart.getChart(canvas), canvas.getBoundingClientRect()];
        return [left + scales.x.getPixelForValue(x), top + scales.y.getPixelForValue(y)];
      },
      [x, y],
    );
  await page.mouse.move(...place);
  return place;
}

const tooltip = async (id) => (await card(id).locator('.tooltip').innerText()).replace(/\s+/g, ' ');

test('a card is compact, and tells its values, its symbols and its source', async () => {
  expect((await card('profile').boundingBox()).height).toBeLessThanOrEqual(380);
  await pointAt('profile', 2, 1000);
  expect(await tooltip('profile')).toBe(
    'Radiosonde Pressure 1000 hPa σo 2 m s⁻¹ Interval 1.8 to 2.25 m s⁻¹ Rows 900',
  );
  await pointAt('profile', 2, 1500);
  expect(await card('profile').locator('canvas').getAttribute('title')).toMatch(
    /^σo: The standard deviation/,
  );
  const about = card('profile').locator('.about');
  expect(await about.isVisible()).toBe(false);
  await card('profile').getByRole('button', { name: 'Symbols and source' }).click();
  expect(await about.innerText()).toMatch(/^σo The standard deviation of obs[^]*Source Desroziers et al/);
});

test('the canvas lowers subscripts, and leaves names whole', async () => {
  await page.evaluate(() => {
    const { fillText } = CanvasRenderingContext2D.prototype;
    window.written = [];
    CanvasRenderingContext2D.prototype.fillText = function (text, x, y) {
      window.written.push([text, parseFloat(this.font), y]);
      fillText.call(this, text, x, y);
    };
  });
  await show([forest(2)]);
  const written = await page.evaluate(() => window.written);
  expect(new Set(written.map(([text]) => text).filter((text) => text.includes('_')))).toEqual(
    new Set(['pm25_obs']),
  );
  const at = written.findIndex(([text]) => text === 'Pooled σ');
  const [[, size, line], [text, small, lower]] = written.slice(at);
  expect([text, small < size, lower > line]).toEqual(['o', true, true]);
});

test('a click on a row, or on its name, chooses its case and does not enlarge', async () => {
  await page.mouse.click(...(await pointAt('forest', 2, 2)));
  expect(await lastPosted()).toEqual({ type: 'select', at: { type: 1 } });
  const [, y] = await pointAt('forest', 1, 1);
  expect(await tooltip('forest')).toBe(
    `Diagnosed Group ${LONG_NAME} σo 1 K Interval 0.9 to 1.125 K Rows 800`,
  );
  await page.mouse.click((await card('forest').boundingBox()).x + 60, y);
  expect(await lastPosted()).toEqual({ type: 'select', at: { type: 2 } });
  expect(await enlarged().count()).toBe(0);
});

test('a click, Enter or the button enlarges a figure, which follows edits until Escape or Close', async () => {
  const boxes = () => Promise.all(['profile', 'forest'].map((id) => card(id).boundingBox()));
  const height = () =>
    page
      .locator('[data-figure="profile"] canvas, dialog canvas')
      .evaluate((canvas) => window.Chart.getChart(canvas).height);
  const place = await pointAt('profile', 1, 300);
  const [before, small] = [await boxes(), await height()];
  await page.mouse.click(...place);
  expect(await height()).toBeGreaterThan(700);
  await show([profile(2), forest()]);
  const first = await enlarged()
    .locator('canvas')
    .evaluate((canvas) => window.Chart.getChart(canvas).data.datasets[0].data[0].x);
  expect(first).toBe(4);
  await page.keyboard.press('Escape');
  expect([await enlarged().count(), await height(), await boxes()]).toEqual([0, small, before]);
  await page.keyboard.press('Enter');
  await enlarged().getByRole('button', { name: 'Close' }).click();
  await card('profile').getByRole('button', { name: 'Enlarge' }).click();
  expect(await enlarged().count()).toBe(1);
  await show([forest()]);
  expect(await page.locator('dialog').count()).toBe(0);
});

test('a drag zooms and a double click resets, and neither enlarges', async () => {
  const least = () => page.evaluate(() => window.chartOf('profile').scales.x.min);
  await pointAt('profile', 1, 100);
  await page.mouse.down();
  const place = await pointAt('profile', 3, 700);
  await page.mouse.up();
  expect(await least()).toBeCloseTo(1, 1);
  await page.mouse.dblclick(...place);
  await page.waitForTimeout(450);
  expect([await least(), await enlarged().count()]).toEqual([0, 0]);
});

test('a figure exports on white at the chosen width, with its baseline, and the PNG records 600 dpi', async () => {
  await show(withBaseline([profile()], { label: 'pinned', figures: [profile(1.2)] }));
  const exported = async (format) => {
    await page.evaluate(() => (window.posted = []));
    await card('profile')
      .getByRole('button', { name: `Export as ${format}` })
      .click();
    await page.waitForFunction(() => window.posted.length > 0);
    return page.evaluate(() => {
      const { content } = window.posted[0];
      return typeof content === 'string' ? content : [...content.subarray(0, 54)];
    });
  };
  expect(await exported('SVG')).toMatch(/^<svg [^>]*width="85mm".*<rect [^>]*fill="#ffffff".*>pinned</);
  const png = Buffer.from(await exported('PNG'));
  const dotsPerMetre = png.readUInt32BE(41);
  expect([png.toString('latin1', 37, 41), Math.round(0.0254 * dotsPerMetre), png[49]]).toEqual([
    'pHYs',
    600,
    1,
  ]);
  expect(png.readUInt32BE(16) / dotsPerMetre).toBeCloseTo(0.085, 4);
  expect(png.readUInt32BE(50)).toBe(crc32(png.subarray(37, 50)));
  await card('profile').getByRole('button', { name: 'Two columns' }).click();
  expect(await exported('SVG')).toMatch(/^<svg [^>]*width="175mm"/);
});

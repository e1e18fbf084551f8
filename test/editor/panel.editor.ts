import { readFile } from 'node:fs/promises';
import { afterEach, expect, test } from 'vitest';
import { forecastColumn } from './support/experiments';
import { useEditor } from './support/suite';

let editor, page, panel;
// These tests read the text as it is drawn, where hints would stand in it.
useEditor((launched) => ({ page, panel } = editor = launched), {
  settings: { 'reperr.inline.hints': false },
});

afterEach(() => expect(editor.takeFaults()).toEqual([]));

const experiment = (beta, more = '') => `// Kept as written.
{
  "kind": "smoother",
  "truth": { "points": 63,
    "spectrum": { "shape": "gaussian", "alpha": 0.1 } },
  "model": { "points": 15, "beta":  ${beta} /* why */ },${more}
}`;

const words = (text) => text.replaceAll('\u00a0', ' ').split('\n').filter(Boolean).sort();
const expectText = (text) =>
  expect.poll(async () => words(await editor.text().innerText())).toEqual(words(text));
const highlighted = () =>
  panel.locator('figure.affected').evaluateAll((all) => all.map(({ dataset }) => dataset.figure));

async function show(name, text) {
  await editor.write(name, text);
  expect(await editor.openWithWorkbench(name)).toBe('current');
}

test('a drag moves the text and the figures, and one Undo takes it back', async () => {
  await show('slid.reperr.json', experiment(0.125));
  await panel.locator('.sliders summary').click();
  const slider = panel.locator('[data-field="model.beta"] input');
  const { x, y, width, height } = await slider.boundingBox();
  await page.mouse.move(x + 0.4 * width, y + height / 2);
  await page.mouse.down();
  let beta;
  for (const share of [0.55, 0.7, 0.85]) {
    await page.mouse.move(x + share * width, y + height / 2, { steps: 3 });
    beta = Number(await slider.inputValue());
    await expectText(experiment(beta));
  }
  expect(beta).toBeGreaterThan(0.2);
  const drawn = async () => (await panel.plotted('covariance')).map((series) => series.y);
  await expect.poll(drawn).toContainEqual(forecastColumn({ beta }).map((value) => expect.closeTo(value, 10)));
  await page.mouse.up();

  await slider.press('ArrowLeft');
  const stepped = Number(await slider.inputValue());
  expect(stepped).toBeLessThan(beta);
  await expectText(experiment(stepped));

  await editor.command('View: Focus First Editor Group');
  for (const earlier of [beta, 0.125]) {
    await page.keyboard.press('ControlOrMeta+z');
    await expectText(experiment(earlier));
  }
  await panel.locator('[data-field="model.beta"] .number', { hasText: '0.125' }).waitFor();
});

test('with the text out of sight, a slider still edits it', async () => {
  await editor.write('covered.reperr.json', experiment('"1/8"'));
  await editor.open('covered.reperr.json');
  await editor.command('Representation Error: Open Workbench');
  await panel.current();
  await panel.locator('.sliders summary').click();
  const after = await panel.revision();
  await panel.locator('[data-field="model.beta"] input').press('Home');
  await panel.current({ after });
  await editor.command('Representation Error: Show Source');
  await expectText(experiment(0));
});

test('the cursor marks figures, a click selects a case, and a figure exports', async () => {
  const more =
    '\n"observations": { "count": 9, "sigma": 0.3 },\n"sweep": { "model.points": [7, 15, 31, 45] }';
  await show('swept.reperr.json', experiment(0.125, more));
  const sweep = 'analysis-error';
  await editor.select('alpha');
  await expect.poll(highlighted).toContain('covariance');
  expect(await highlighted()).not.toContain(sweep);
  await editor.select('31');
  await expect.poll(highlighted).toEqual(expect.arrayContaining([sweep, 'covariance']));
  await editor.select('kind');
  await expect.poll(highlighted).toEqual([]);

  const card = panel.locator(`figure[data-figure="${sweep}"]`);
  await panel.plotted(sweep);
  const position = await card.locator('canvas').evaluate((canvas) => {
    const { x, y } = window.Chart.getChart(canvas).getDatasetMeta(0).data[2];
    return { x, y };
  });
  expect(await panel.locator('.cases .note').innerText()).not.toBe('3 of 4');
  await card.locator('canvas').click({ position });
  await panel.locator('.cases .note', { hasText: '3 of 4' }).waitFor();

  const exported = async (format) => {
    await card.getByRole('button', { name: `Export as ${format}` }).click();
    const path = await editor.acceptPath();
    await expect.poll(() => readFile(path).then(Boolean, () => false)).toBe(true);
    return readFile(path);
  };
  expect(String(await exported('SVG'))).toMatch(/^<svg .*width="85mm".*<\/svg>$/s);
  const png = await exported('PNG');
  expect([png.toString('latin1', 1, 4), png.readUInt32BE(16)]).toEqual(['PNG', 2008]);
});

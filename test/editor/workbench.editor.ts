import { afterEach, describe, expect, test } from 'vitest';
import { forecastColumn, longRun, QUICK, SLOW, smoother } from './support/experiments';
import { useEditor } from './support/suite';

let editor, page, panel;
useEditor((launched) => ({ page, panel } = editor = launched));

afterEach(() => expect(editor.takeFaults()).toEqual([]));

async function show(name, experiment) {
  await editor.write(name, experiment);
  expect(await editor.openWithWorkbench(name)).toBe('current');
}

/** Waits until the covariance figure holds the column of P_f that this model must give. */
async function expectPlotted(model) {
  const wanted = forecastColumn(model);
  const drawn = async () => (await panel.plotted('covariance')).map(({ y }) => y);
  await expect.poll(drawn).toContainEqual(wanted.map((value) => expect.closeTo(value, 10)));
  await panel.current();
}

describe('the palette', () => {
  test('New Experiment opens the chosen example with its answer and figures', async () => {
    await editor.command('Representation Error: New Experiment');
    await page.locator('.quick-input-title', { hasText: 'New Experiment' }).waitFor();
    await page.keyboard.type('Gaussian smoothing');
    await page.keyboard.press('Enter');
    await panel.current();
    await expect.poll(() => editor.text().innerText()).toContain('"smoother"');
    expect(await panel.locator('.answer .sentence').innerText()).toMatch(
      /representation variance runs from 0 with 256/,
    );
    expect(await panel.figureIds()).toContain('covariance');
  });

  test('Show Source returns from a workbench that covers its text', async () => {
    await editor.write('covered.reperr.json', smoother());
    await editor.open('covered.reperr.json');
    await editor.command('Representation Error: Open Workbench');
    await expectPlotted({});
    expect(await editor.text('covered.reperr.json').isVisible()).toBe(false);
    await editor.command('Representation Error: Show Source');
    await editor.text('covered.reperr.json').waitFor();
  });
});

describe('typing', () => {
  test('moves the plotted numbers, without a save and without a new canvas', async () => {
    await show('typed.reperr.json', smoother());
    await expectPlotted({ beta: 0.125 });
    const canvas = await panel.locator('figure[data-figure="covariance"] canvas').first().elementHandle();
    await editor.replace('0.125', '0.3');
    await expectPlotted({ beta: 0.3 });
    await editor.replace('15', '9');
    await expectPlotted({ beta: 0.3, points: 9 });
    expect(await page.locator('.tab.dirty').count()).toBe(1);
    expect(await canvas.evaluate((element) => element.isConnected)).toBe(true);
  });

  test('broken text keeps the figures, marks them out of date and underlines the value', async () => {
    await show('broken.reperr.json', smoother());
    const before = await panel.plotted('covariance');
    await editor.select('15');
    await page.keyboard.insertText('99');
    await panel.inState('invalid');
    expect(await panel.locator('.problem').first().innerText()).toContain('model.points');
    await panel.app
      .getByText(/out of date/i)
      .first()
      .waitFor();
    expect(await panel.plotted('covariance')).toEqual(before);
    await expect.poll(() => editor.underlined()).toEqual(['99']);

    await editor.replace('99', '9');
    await expectPlotted({ points: 9 });
    await expect.poll(() => editor.underlined()).toEqual([]);
  });

  test('a newer edit cancels a long run', async () => {
    await editor.write('long.reperr.json', longRun());
    await editor.open('long.reperr.json');
    await editor.command('Representation Error: Open Workbench to the Side');
    await panel.inState('running');
    await editor.select(SLOW);
    expect(await panel.app.getAttribute('data-state')).toBe('running');
    await page.keyboard.insertText(QUICK);
    await panel.current();
    expect(await panel.revision()).toBeGreaterThan(1);
    await panel.reveal('simulation');
  });

  test('the schema gives hovers and completions', async () => {
    await editor.write('helped.reperr.json', smoother());
    await editor.open('helped.reperr.json');
    await editor.select('beta');
    const hover = async () => {
      await editor.command('Show or Focus Hover');
      return page.locator('.monaco-hover:visible').first().innerText({ timeout: 3000 });
    };
    await expect.poll(hover).toContain('D = exp(−β²k²)');

    await editor.replace('"beta": 0.125', '');
    await page.keyboard.press('Control+Space');
    const labels = page.locator('.suggest-widget.visible .label-name');
    await expect.poll(() => labels.allInnerTexts()).toContain('beta');
    expect(await labels.allInnerTexts()).not.toContain('truth');
    await page.keyboard.press('Escape');
  });
});

describe('the panel', () => {
  test('follows the active experiment unless it is locked', async () => {
    await editor.write('second.reperr.json', smoother({ title: 'Second', points: 9 }));
    await show('first.reperr.json', smoother({ title: 'First' }));
    await editor.open('second.reperr.json');
    await expectPlotted({ points: 9 });

    await editor.command('Representation Error: Toggle Workbench Lock');
    await editor.open('first.reperr.json');
    await editor.replace('15', '99');
    // The squiggle shows that the extension has dealt with the other file.
    await expect.poll(() => editor.underlined()).toEqual(['99']);
    await expectPlotted({ points: 9 });

    await editor.replace('99', '7');
    await editor.command('Representation Error: Toggle Workbench Lock');
    await expectPlotted({ points: 7 });
  });

  test('takes the colours of each theme', async () => {
    await show('themed.reperr.json', smoother());
    const inks = new Set();
    const ink = () => panel.app.evaluate((app) => getComputedStyle(app).color);
    for (const theme of ['light', 'high-contrast', 'dark']) {
      await editor.setTheme(theme);
      await panel.locator(`body.vscode-${theme}`).waitFor();
      await expectPlotted({});
      inks.add(await ink());
    }
    expect(inks.size).toBe(3);
  });

  test('blocks inline styles, and the tests would see such a violation', async () => {
    await show('policy.reperr.json', smoother());
    expect(editor.takeFaults()).toEqual([]);
    await panel.app.evaluate((app) => app.setAttribute('style', 'color: red'));
    await expect.poll(() => editor.takeFaults().join()).toMatch(/Content Security Policy/);
  });

  test('comes back after a reload, and is still live', async () => {
    await show('restored.reperr.json', smoother({ points: 11 }));
    await editor.reload();
    await expectPlotted({ points: 11 });
    await editor.replace('0.125', '0.2');
    await expectPlotted({ points: 11, beta: 0.2 });
  });
});

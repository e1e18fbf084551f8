/** From a key going down in a real VS Code to the painted frame that shows its result. */
import { quantile } from 'd3-array';
import { launchEditor } from '../../test/editor/support/launch.mjs';
import { timeKeystroke } from '../../test/editor/support/latency.mjs';
import { PAPER } from '../support/paper';
import type { Row } from '../support/rows';
import { middle } from '../support/timing';

const WARM_UPS = 10;
const KEYSTROKES = 30;

async function typeDigits(): Promise<Record<'text' | 'arrived' | 'drawn' | 'figures', number>[]> {
  const editor = await launchEditor();
  try {
    await editor.write('paper.reperr.json', PAPER);
    await editor.openWithWorkbench('paper.reperr.json');
    await editor.panel.current();
    await editor.select('1/6');
    await editor.page.keyboard.press('ArrowRight');
    await editor.page.keyboard.type('.');
    const samples = [];
    for (let stroke = 0; stroke < WARM_UPS + KEYSTROKES; stroke++) {
      // Every text is new, so that no run can reuse an earlier one.
      if (stroke % 10 === 0) {
        for (let typed = 0; stroke > 0 && typed < 11; typed++) await editor.page.keyboard.press('Backspace');
        await editor.page.keyboard.type(String(stroke / 10));
        await editor.page.waitForTimeout(500);
      }
      await editor.panel.painted();
      samples.push(await timeKeystroke(editor, String(4 + (stroke % 5))));
    }
    return samples.slice(WARM_UPS);
  } finally {
    await editor.close();
  }
}

export default async function (): Promise<Row[]> {
  const samples = await typeDigits();
  const figures = samples.map((sample) => sample.figures);
  const reference = { name: 'painting the character', value: middle(samples.map(({ text }) => text)) };
  const part = (name: string, of: (sample: (typeof samples)[number]) => number): Row => ({
    measure: `Of that, ${name}`,
    value: middle(samples.map(of)),
    unit: 'ms',
  });
  return [
    { measure: 'Keystroke to paint, median', value: middle(figures), unit: 'ms', target: 60, reference },
    part('until the result reaches the page', ({ arrived }) => arrived),
    part("the page's script", ({ arrived, drawn }) => drawn - arrived),
    part("the browser's frame", ({ drawn, figures }) => figures - drawn),
    { measure: 'Keystroke to paint, 90th percentile', value: quantile(figures, 0.9) ?? NaN, unit: 'ms' },
  ];
}

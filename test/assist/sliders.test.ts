import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { slidersOf } from '../../src/assist/sliders';
import { travelOf } from '../../webview/page/slider-range';

test('numbers and formulas get sliders; swept fields, names and the version do not', async () => {
  const sliders = await slidersOf(
    JSON.stringify({
      version: 1,
      kind: 'resolution',
      title: '12',
      truth: { truncation: 200, correlation: { shape: 'soar', length: '1250/5' } },
      model: { truncation: 39 },
      sweep: { 'model.truncation': [9, 19] },
    }),
  );
  expect(sliders).toMatchObject([
    { path: ['truth', 'truncation'], value: 200, integer: true },
    { path: ['truth', 'correlation', 'length'], value: 250, formula: '1250/5', unit: 'km' },
  ]);
});

test.each(['{', '{ "kind": "constructor" }'])('%s has no sliders', async (text) => {
  expect(await slidersOf(text)).toBeUndefined();
});

test("every example's sliders reach their values and keep within their limits", async () => {
  for (const name of readdirSync('examples').filter((each) => each.endsWith('.reperr.json'))) {
    for (const slider of await slidersOf(readFileSync(`examples/${name}`, 'utf8'))) {
      const { min, max, step } = travelOf(slider);
      const where = `${name} ${slider.path.join('.')}`;
      expect(min, where).toBeGreaterThanOrEqual(slider.min ?? (slider.positive ? step : -Infinity));
      expect(max, where).toBeLessThanOrEqual(slider.max ?? Infinity);
      expect(slider.value, where).toBeGreaterThan(min - step);
      expect(slider.value, where).toBeLessThan(max + step);
      if (slider.integer) expect([min, step].every(Number.isInteger), where).toBe(true);
    }
  }
});

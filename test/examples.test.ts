import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { figureSvg } from '../src/figures/svg';
import { hoverPicture, sparkline } from '../src/figures/svg/preview';
import { parseResult } from '../src/results/parse';
import { reportHtml } from '../src/results/report';
import { serialiseResult } from '../src/results/saved';
import { runExample } from './support/run';
import { wordingFaults } from './support/wording';

const SUFFIX = '.reperr.json';
const names = readdirSync('examples')
  .filter((file) => file.endsWith(SUFFIX))
  .map((file) => file.slice(0, -SUFFIX.length));

/** An element a line, so that a diff is readable. Paths are drawn to a tenth of a pixel, far above rounding error. */
const inLines = (svg) => svg.replace(/>(?=<(?!\/?tspan|\/text))/g, '>\n');

test.each(names)('%s gives findings and figures, and only the warnings that it announces', async (name) => {
  // An example that warns on purpose quotes the warning's words in a comment: // Warns: "…"
  const announced = [...readFileSync(`examples/${name}${SUFFIX}`, 'utf8').matchAll(/\/\/ Warns: "(.*)"/g)];
  const result = await runExample(name);
  const { cases, findings, figures, tables, headline } = result;
  const warnings = cases.flatMap((each) => each.warnings);
  expect(warnings.filter((warning) => !announced.some(([, words]) => warning.includes(words)))).toEqual([]);
  for (const [, words] of announced) expect(warnings.join('\n')).toContain(words);
  for (const part of [findings, figures, tables, headline]) expect(part).not.toHaveLength(0);
  expect(wordingFaults(result)).toEqual([]);
  expect(new Set(figures.map(({ id }) => id)).size).toBe(figures.length);
  expect(JSON.stringify([findings, figures, tables])).not.toMatch(/NaN|Infinity|undefined|\[object/);
  for (const figure of figures) {
    expect(hoverPicture(figure, 'dark'), figure.id).toMatch(/^<svg (?!.*NaN)/);
    expect(sparkline(figure, 'light'), figure.id).toMatch(/^<svg (?!.*NaN)/);
  }
  await expect(inLines(figureSvg(figures[0], { theme: 'light' }))).toMatchFileSnapshot(
    `snapshots/${name}.svg`,
  );
  const saved = parseResult(
    serialiseResult({ ...result, workbench: '', experiment: { text: '' }, data: [] }),
    name,
  );
  expect(reportHtml(saved, '')).not.toMatch(/NaN|Infinity|undefined/);
});

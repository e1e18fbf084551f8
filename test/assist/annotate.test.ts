import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { inspectExperiment } from '../../src/assist/inspect';
import { KINDS } from '../../src/kinds/registry';
import { outlineOf, pathsOf } from '../../src/language/schema/outline';

/** The text with each hint written in its place. */
async function hinted(text) {
  const { hints } = (await inspectExperiment({ text, name: '' })).annotations;
  const backwards = hints.toSorted((a, b) => b.offset - a.offset);
  return backwards.reduce(
    (all, { offset, label }) => `${all.slice(0, offset)}«${label}»${all.slice(offset)}`,
    text,
  );
}

test('formulas, truncations and sweeps tell what follows from them', async () => {
  const text = await hinted(`{
    "kind": "resolution", "title": "1/2", "domain": { "radius": "1000 km" },
    "truth": { "truncation": 100, "sigma": 1, "correlation": { "shape": "soar", "length": "2e5 m" } },
    "model": { "truncation": 39 }, "background": { "sigma": "1/3" },
    "observations": { "count": 79, "sigma": 1, "footprint": { "shape": "uniform", "width": 0 } },
    "sweep": { "observations.footprint.width": { "from": 0, "to": "2*100", "step": 20 }, "observations.count": [39, 79] }
  }`);
  expect(text).toContain('"1/2", ');
  expect(text).toContain('"1000 km"«6283 km around» ');
  expect(text).toContain('"2e5 m"«= 200 km»');
  expect(text).toContain('"1/3"«= 0.3333»');
  expect(text).toContain('39«M = 79, Δr = 79.5 km»');
  expect(text).toContain('79«swept»');
  expect(text).toContain('"2*100"«= 200 km», "step": 20 }«11 values»');
  expect(text).toContain('[39, 79]«2 values» }«22 cases»');
});

test('a correlation is drawn with no run, with the equation of its shape', async () => {
  const text = readFileSync('examples/tuning-white.reperr.json', 'utf8');
  const { marks } = (await inspectExperiment({ text, name: '' })).annotations;
  const { figure, equation, anchor } = marks.find(({ path }) => path === 'actual.background.correlation');
  const length = Number(/^"length": "?(\d+)/.exec(text.slice(anchor))[1]);
  const [{ x, y }] = figure.series;
  expect(y).toEqual(x.map((r) => expect.closeTo(Math.exp(-(r * r) / (2 * length * length)), 14)));
  expect(equation.text).toContain('exp(−r²/2L²)');
});

test.each(Object.keys(KINDS))(
  'the guide of %s names its fields, and each example has a plot',
  async (name) => {
    const kind = (await KINDS[name]()).default;
    expect(pathsOf(outlineOf(kind.schema))).toEqual(expect.arrayContaining(Object.keys(kind.guide)));
    for (const file of readdirSync('examples').filter((each) => each.startsWith(name))) {
      const text = readFileSync(`examples/${file}`, 'utf8');
      const { marks } = (await inspectExperiment({ text, name: '' })).annotations;
      expect(
        marks.some(({ figure, figures }) => figure ?? figures),
        file,
      ).toBe(true);
    }
  },
);

import { describe, expect, test } from 'vitest';
import { runExperiment } from '../../src/engine/run';
import { refusalOf, valuesOf } from '../support/run';
import { registerToyKind, toyExperiment as toy } from '../support/toy-kind';

registerToyKind();

/** The first problem, with the text that it underlines. */
async function marked(experiment) {
  const text = typeof experiment === 'string' ? experiment : JSON.stringify(experiment, null, 2);
  const problem = await refusalOf(text);
  return { ...problem, text: text.slice(problem.offset, problem.offset + problem.length) };
}

describe('a refusal names the place, the cause and the fix', () => {
  test.each([
    [toy({}, { width: -1 }), 'curve.width', '-1', /negative/],
    [toy({}, { width: '1/0' }), 'curve.width', '"1/0"', /finite/],
    [toy({}, { width: 1e60 }), 'curve.width', '1e+60', /limit/],
    [toy({}, { width: true }), 'curve.width', 'true', /Expected a number/],
    [toy({}, { width: null }), 'curve.width', 'null', /Expected a number/],
    [toy({}, { width: undefined }), 'curve.width', '"curve"', /missing/],
    [toy({}, { width: 2000 }), 'curve.width', '2000', /too wide/],
    [toy({}, { width: 666, centre: 5 }), 'curve.centre', '5', /while running/],
    [toy({}, { points: 2.5 }), 'curve.points', '2.5', /whole/],
    [toy({}, { points: 1e12 }), 'curve.points', '1000000000000', /limit of 10,000,000/],
    [toy({}, { style: 'plian' }), 'curve.style', '"plian"', /Did you mean "plain"/],
    [toy({}, { center: 1 }), 'curve.center', '"center"', /Did you mean "centre"/],
    [toy({ points: 1 }), 'points', '"points"', /belongs at curve.points/],
    [toy({ curve: 3 }), 'curve', '3', /an object/],
    [toy({ spectrum: { shape: 'gausian' } }), 'spectrum.shape', '"gausian"', /Did you mean "gaussian"/],
    [toy({ spectrum: { alpha: 1 } }), 'spectrum.shape', '"spectrum"', /"gaussian" or "formula"/],
    [
      toy({ spectrum: { shape: 'formula', formula: 'k', alpha: 1 } }),
      'spectrum.alpha',
      '"alpha"',
      /goes with/,
    ],
    [toy({ spectrum: { shape: 'formula', formula: 'x' } }), 'spectrum.formula', '"x"', /unknown name "x"/],
    [toy({ folds: 'colum' }), 'folds', '"colum"', /Did you mean "column"/],
    [toy({ folds: 1 }), 'folds', '1', /at least 2/],
    [toy({ weights: [1, 0] }), 'weights.1', '0', /above 0/],
    [toy({ weights: [1, 1, 1, 1] }), 'weights', '"weights"', /limit is 3/],
    [toy({ kind: 'tyo' }), 'kind', '"tyo"', /Did you mean "toy"/],
    [toy({ kind: 'constructor' }), 'kind', '"constructor"', /not a known kind/],
    [toy({ version: 2 }), 'version', '2', /Update/],
    [
      toy({ sweep: { 'curve.widht': [1] } }),
      'sweep.curve.widht',
      '"curve.widht"',
      /Did you mean "curve.width"/,
    ],
    [toy({ sweep: { '__proto__.x': [1] } }), 'sweep.__proto__.x', '"__proto__.x"', /not a field/],
    [toy({ sweep: { 'curve.width': [1, 5000] } }), 'curve.width', '5000', /At L = 5000 km: It is too wide/],
    [toy({ sweep: { 'curve.width': [] } }), 'sweep.curve.width', '[]', /empty/],
    [toy({ sweep: { 'curve.width': { from: 0, to: 1, step: 0 } } }), 'sweep.curve.width.step', '0', /never/],
    [
      toy({ sweep: { 'curve.width': { from: 0, to: 1, step: 1e-12 } } }),
      'sweep.curve.width',
      '"curve.width"',
      /limit/,
    ],
    [toy({ sweep: { 'curve.width': [1], curve: [{}] } }), 'sweep.curve', '"curve"', /overlaps/],
    [toy({ weights: [1], sweep: { 'weights.1': [1] } }), 'sweep.weights.1', '"weights.1"', /no entry 1/],
    [toy({ sweep: { seed: [1, 2, 3] } }, { points: 1e7 }), 'sweep', '"sweep"', /20,000,000 numbers/],
    ['{"kind": "toy", "curve": {"width": 1e999}}', 'curve.width', '1e999', /finite/],
    ['{"kind": "toy", "kind": "toy"}', 'kind', '"kind"', /twice/],
    ['{"kind": "toy" "curve": {}}', '', '"curve"', /comma/],
    [
      '{"kind": "toy", "__proto__": {}, "curve": {"width": 1}}',
      '__proto__',
      '"__proto__"',
      /not a known key/,
    ],
    ['', '', '', /empty/],
    ['[]', '', '[', /object/],
  ])('%j', async (experiment, path, text, message) => {
    const problem = await marked(experiment);
    expect(problem).toMatchObject({ path, text });
    expect(`${problem.cause} ${problem.fix}`).toMatch(message);
    expect(problem.fix).not.toBe('');
  });

  test.each(['['.repeat(1e5), '[}'.repeat(1e5), '{"a":'.repeat(1e5), ' '.repeat(4e6 + 1)])(
    'text that is too deep or too long (%#)',
    async (text) => expect((await refusalOf(text)).cause).toMatch(/limit|expected/),
  );

  test('lines and columns count from 1, with any line ending', async () => {
    const problem = await refusalOf('{\r\n  "kind": "toy",\r\n  "curve": { "width": -1 }\r\n}');
    expect(problem).toMatchObject({ line: 3, column: 23 });
  });

  test('a mistyped key is one problem, and its replacement mends it', async () => {
    const text = '{"kind": "toy", "curve": {"widht": 3}}';
    const { problems } = await runExperiment({ text, name: '' });
    expect(problems).toHaveLength(1);
    const [{ offset, length, replacement }] = problems;
    expect(await valuesOf(text.slice(0, offset) + replacement + text.slice(offset + length))).toMatchObject({
      error: 9,
    });
  });
});

test('comments, trailing commas and a byte-order mark are accepted', async () => {
  const values = await valuesOf('\uFEFF// note\n{"kind": "toy", /* c */ "curve": {"width": "2000 m",},}');
  expect(values).toEqual({ error: 4, inverse: 0.5, pair: [2, 0] });
});

import { expect, test } from 'vitest';
import { compareResults } from '../../src/results/compare';
import { wordsFor } from '../../src/results/compare/words';

const saved = (values, headline = [], more = {}) => ({
  kind: 'smoother',
  cases: [{ at: {}, values, warnings: [] }],
  selected: 0,
  headline,
  figures: [],
  experiment: { text: '' },
  data: [],
  ...more,
});
const compare = (a, b) => compareResults(a, b, { names: ['a', 'b'] });
const order = ({ result }) => result.tables.at(-1).rows.map(([, name]) => name);

test.each([1, 1e-9, 1e6])(
  'in units of %d, a doubled variance leads, then a bias near 0, then rounding error',
  (unit) => {
    const values = (biasVariance, meanOmb, forecastVariance) => ({
      biasVariance: biasVariance * unit ** 2,
      meanOmb: meanOmb * unit,
      forecastVariance: forecastVariance * unit ** 2,
      rmsOmb: unit,
      count: 5000,
    });
    const compared = compare(saved(values(6.91e-17, 0.001, 0.25)), saved(values(0, -0.001, 0.5)));
    expect(order(compared)).toEqual(['forecastVariance', 'meanOmb', 'biasVariance']);
    expect(compared.result.answer.text).toMatch(
      /^Forecast variance rises from \S+ to \S+, 2 times as much\.$/,
    );
    expect(compared.result.findings[1].text).toBe('3 values differ. 1 is only rounding error.');
  },
);

test('rounding error alone is no change to tell of, but still differs', () => {
  const values = (noise) => ({ 'checks.gain': noise, representationRms: Math.sqrt(noise), analysisRms: 1 });
  const { differs, result } = compare(saved(values(6.91e-17)), saved(values(0)));
  expect([differs, result.headline]).toEqual([true, []]);
  expect(result.answer.text).toMatch(/only in values that are rounding error/);
});

test.each([
  [1.8, 'Analysis error falls from 2 to 1.8 K, by 10%.'],
  [1.999, 'Spread rises from 1 to 1.5, by 50%.'],
])('a headline that moves to %d leads unless it has hardly moved', (rms, text) => {
  const of = (analysisRms, spread) =>
    saved({ spread, analysisRms }, [{ label: 'Analysis error', value: analysisRms, unit: 'K' }]);
  const { result } = compare(of(2, 1), of(rms, 1.5));
  expect(result.answer.text).toBe(text);
  expect(result.headline).toContainEqual({ label: 'Spread: 1 → 1.5', value: 50, unit: '%' });
});

test('the answer names the input that has changed, if only one can be the cause', () => {
  const of = (spread, experiment) =>
    saved({ spread }, [], { experiment: { text: JSON.stringify(experiment) } });
  const answer = (experiment) => compare(of(1, { beta: 1 }), of(3, experiment)).result.answer.text;
  expect(answer({ beta: 2, title: 'B' })).toBe(
    'Spread rises from 1 to 3, 3 times as much, with a change of beta (1 → 2).',
  );
  expect(answer({ beta: 2, seed: 2 })).toBe('Spread rises from 1 to 3, 3 times as much.');
});

test('cases go by their names, and one that a result lacks is told', () => {
  const each = (type, count) => ({ at: { type }, name: `sonde (${type})`, values: { count }, warnings: [] });
  const of = (...cases) => saved({}, [], { cases });
  expect(compare(of(each(120, 10)), of(each(120, 5))).result.answer.text).toBe(
    'For sonde (120): Number of rows falls from 10 to 5, by 50%.',
  );
  expect(compare(of(each(120, 5)), of(each(120, 5), each(130, 5))).result.answer.text).toBe(
    'For sonde (130): The whole case is only in B.',
  );
});

test.each([
  ['desroziers.varianceO', 'Desroziers σ_o²'],
  ['analysisRms.weightedFull', 'analysis rms (weighted full)'],
  ['passive.varOma', 'passive variance of O−A'],
])('%s is "%s"', (name, words) => expect(wordsFor(name)).toBe(words));

test('a headline that leans on its neighbour, or is of another case, is named in full', () => {
  const of = (greatest) =>
    saved({}, [{ label: 'Greatest', value: greatest }], {
      cases: [0.1, greatest].map((representationVariance, i) => ({
        at: { points: i },
        name: `M = ${i}`,
        values: { representationVariance },
        warnings: [],
      })),
    });
  const { result } = compare(of(0.5), of(0.75));
  expect(result.answer.text).toBe('For M = 1: Representation variance rises from 0.5 to 0.75, by 50%.');
  expect(result.headline).toHaveLength(1);
});

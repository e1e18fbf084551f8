import { expect, test } from 'vitest';
import { symbolsOf, withSymbols } from '../../src/results/symbols';

const symbols = symbolsOf({
  steps: [],
  sources: [],
  symbols: { K: 'gain', A: 'analysis', 'R*_f': 'effective' },
});
const marked = (text) => withSymbols(text, symbols, (symbol) => `[${symbol}]`).join('');

test.each([
  'Keep [σ_o], if [B] is right.',
  '[rms] [O−B] and [O−A]',
  '[R*_f] exceeds [R], and [K] shrinks [A].',
  '[σ_b]² is 1.2 K, or 3 m² K',
  'Bias (K) of AMSU-A. A radiosonde',
  'Bands B4 and my_R, in terms of σ_old',
])('only whole symbols are explained: %s', (expected) => {
  expect(marked(expected.replace(/[[\]]/g, ''))).toBe(expected);
});

test('a kind may give a common symbol its own meaning', () => {
  const own = symbolsOf({ steps: [], sources: [], symbols: { R: 'The radius' } });
  expect(withSymbols('R', own, (_, meaning) => meaning).join('')).toBe('The radius');
  expect(withSymbols('R', {}, () => 'found')).toEqual(['R']);
});

import { expect, test } from 'vitest';
import { plainSymbols, withSubscripts } from '../../src/figures/drawing/subscripts';

const marked = (text) => withSubscripts(text, (part) => `[${part}]`).join('');

test.each([
  ['σ_o² and s_o²', 'σ[o]² and s[o]²'],
  ['(O−B)_c', '(O−B)[c]'],
  ['2J_o/p, J_min', '2J[o]/p, J[min]'],
  ['H_W P_bb H_fᵀ + R*_f', 'H[W] P[bb] H[f]ᵀ + R*[f]'],
  ['x̄_t, nσ_b, λ_max, DFS_i', 'x̄[t], nσ[b], λ[max], DFS[i]'],
])('the subscripts of %s are lowered', (text, lowered) => expect(marked(text)).toBe(lowered));

test.each([
  'pm25_obs',
  'max_t',
  'T_obs',
  'T_max',
  'A_b_c',
  't_2m',
  'u_10',
  'v_bg',
  'NO2_a',
  'obs_v_a',
  'no2X_a',
])('the name %s stays whole', (name) => expect(marked(name)).toBe(name));

test('plain text drops the underscore of a symbol only', () => {
  expect(plainSymbols('σ_o of pm25_obs, P_f')).toBe('σo of pm25_obs, Pf');
});

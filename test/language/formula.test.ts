import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { compileFormula, evaluateFormula } from '../../src/language/formula/compile';
import { InputError } from '../../src/language/input-error';

describe('formulas', () => {
  test.each([
    ['1/12', 1 / 12],
    ['40000/(2*pi)', 40000 / (2 * Math.PI)],
    ['-2^2', -4],
    ['2^3^2', 512],
    ['2 pi', 2 * Math.PI],
    ['−3', -3],
    ['max(1, sqrt(16)) + mod(-1, 3)', 6],
    ['1e-3', 0.001],
  ])('%s', (text, value) => expect(evaluateFormula(text)).toBe(value));

  test.each([
    ['208000 m', 'km', 208],
    ['1250/4 km', 'km', 312.5],
    ['1 km + 500 m', 'km', 1.5],
    ['40000 km/(2*pi)', 'km', 40000 / (2 * Math.PI)],
    ['4/(1000 m)', '1/km', 4],
    ['90 deg', 'rad', Math.PI / 2],
    ['30 minutes', 'h', 0.5],
  ])('%s in %s', (text, unit, value) => expect(evaluateFormula(text, unit)).toBeCloseTo(value, 10));

  test.each([
    ['3 kg', 'km'],
    ['3 km', ''],
    ['3 km^2', 'km'],
    ['1/300 km', '1/km'],
    ['1 km + 5', 'km'],
    ['exp(1 km)', 'km'],
  ])('refuses %s for a field in "%s"', (text, unit) =>
    expect(() => evaluateFormula(text, unit)).toThrow(InputError),
  );

  test.each([
    'f(x)=f(x);f(1)',
    'a=1',
    '1:1e9',
    '[1,2]',
    '{a:1}',
    '"text"',
    'true',
    '5!',
    '1<2',
    'pi.constructor',
    'constructor',
    'toString(1)',
    'import(1)',
    'evaluate("1")',
    'ones(1e9)',
    'sqrt(1,2)',
    'sqrt()',
    '1/2pi',
    '1,5',
    '2**3',
    '5%',
    '',
    `${'('.repeat(499)}1${')'.repeat(498)}`,
    '1+'.repeat(600) + '1',
  ])('refuses %.30s', (text) => expect(() => evaluateFormula(text)).toThrow(InputError));

  test('variables are taken in order', () => {
    const formula = compileFormula('(1 + k^2)^(-5/6) * x', ['k', 'x']);
    fc.assert(
      fc.property(fc.integer({ min: 0, max: 1e4 }), fc.integer(), (k, x) => {
        expect(formula([k, x])).toBe((1 + k ** 2) ** (-5 / 6) * x);
      }),
    );
  });

  test('any text gives a number or a refusal', () => {
    const token = fc.constantFrom(
      ...'1 2.5 pi km m + - * / ^ ( ) , sqrt max e ; = . ! [ ] ? : " \n to'.split(' '),
      ' ',
    );
    fc.assert(
      fc.property(fc.array(token, { maxLength: 8 }), (tokens) => {
        let outcome;
        try {
          outcome = evaluateFormula(tokens.join(''), 'km');
        } catch (error) {
          outcome = error;
        }
        expect(typeof outcome === 'number' || outcome instanceof InputError).toBe(true);
      }),
      { numRuns: 3000 },
    );
  });
});

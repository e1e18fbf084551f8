import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseNumber, parsePlain } from '../../../src/data/text/numbers';

const plain = (text) => parsePlain(Buffer.from(text), 0, text.length, 46);

test('the fast path rounds as the language does', () => {
  const doubles = fc.oneof(
    fc.double({ noNaN: true, noDefaultInfinity: true }),
    fc.integer().map((n) => n / 977),
  );
  fc.assert(
    fc.property(doubles, fc.integer({ min: 1, max: 20 }), (x, digits) =>
      [String(x), x.toFixed(digits), x.toExponential(digits), x.toPrecision(digits)].every((text) =>
        Object.is(plain(text), Number(text)),
      ),
    ),
    { numRuns: 3000 },
  );
});

test.each(['', '-', '.', '1e', '1e+', '1.2.3', '0x10', '1 2', '1f'])('%j is no number', (text) => {
  expect(plain(text)).toBeNaN();
  expect(parseNumber(text, '.')).toBeUndefined();
});

test.each([
  ['1.5D+02', '.', 150],
  ['−2,5', ',', -2.5],
  ['0.1-100', '.', 1e-101],
  ['1,234.5', '.', 1234.5],
  ['1.234.567,5', ',', 1234567.5],
  ['1 234,5', ',', 1234.5],
  ['1.5', ',', undefined],
])('%s with the mark %s', (text, mark, value) => expect(parseNumber(text, mark)).toBe(value));

import { expect, test } from 'vitest';
import { Decimal } from '../../../../src/data/observations/dart/decimal';
import { createRandom } from '../../../../src/numerics/random';

const decimal = new Decimal();
const parse = (text) => (decimal.read(Buffer.from(text), 0) ? decimal.value : undefined);

test.each([
  ['1.0D+00', 1],
  ['-2.5d-3', -0.0025],
  ['1.0-100', 1e-100],
  ['1.5+100', 1.5e100],
  ['0.000000000000000E+000', 0],
  ['+.5', 0.5],
  ['7.', 7],
  ['1E5', 1e5],
  ['9007199254740993', 9007199254740992],
  ['NaN', NaN],
  ['-Infinity', NaN],
])('reads %s', (text, value) => expect(parse(text)).toBe(value));

test.each(['', '-', '.', '1.2.3', '1,5', '1e', '1e+', '1e+1x', '*****', '0x10', '1-2'])(
  'refuses "%s"',
  (text) => expect(parse(text)).toBeUndefined(),
);

test('rounds exactly as Number does', () => {
  const random = createRandom(1);
  const texts = Array.from({ length: 100_000 }, (_, i) => {
    const x = random.normal() * 10 ** (20 * random.uniform() - 8);
    // A changed last digit puts the number anywhere between two doubles.
    return i % 2 ? x.toExponential(i % 21) : x.toPrecision(15 + (i % 5)).replace(/\d$/, `${i % 9}`);
  });
  expect(texts.filter((text) => parse(text) !== Number(text))).toEqual([]);
});

import { expect, test } from 'vitest';
import { formatNumber } from '../../src/numerics/wording';
import { summariseWarnings } from '../../src/results/warnings';

test.each([
  [0, '0'],
  [0.61061, '0.611'],
  [-1.5, '−1.5'],
  [4096, '4096'],
  [1234.56, '1235'],
  [1048576, '1,048,576'],
  [1.234e-7, '1.23e−7'],
  [-2.5e12, '−2.5e12'],
])('%d is written %s', (value, text) => expect(formatNumber(value)).toBe(text));

test('a warning is said once, with where it applies', () => {
  const cases = [['all', 'some'], ['all', 'some'], ['all']].map((warnings, n) => ({
    at: { n },
    values: {},
    warnings,
  }));
  expect(summariseWarnings(cases)).toEqual(['all', 'At n = 0 and 1 other case: some']);
});

import { expect, test } from 'vitest';
import { isUndeclaredMissing, missingTest, suspectWarning } from '../../../src/data/observations/missing';

test('markers are missing in either precision, and large measurements are not', () => {
  const markers = [-9.99e9, 1e11, 3.4e38, -3.4e38, -888888, NaN];
  expect([...markers, ...markers.map(Math.fround)].every(isUndeclaredMissing)).toBe(true);
  expect([0, -9999, 1e9, 2.5e15, 101325].some(isUndeclaredMissing)).toBe(false);
  expect([Math.fround(-99.9), -99].map(missingTest(['-99.9']))).toEqual([true, false]);
});

test('a suspect is one that stands apart from the other values', () => {
  expect(suspectWarning('T', [1, -99, 2, -99]).text).toMatch(/-99 in 2 rows.*"missing": \[-99\]/);
  expect(suspectWarning('p', [999.2, 999.9, 1001])).toBeUndefined();
});

import { expect, test } from 'vitest';
import * as m from '../../src/numerics/matrix';
import { dot, mean, sum } from '../../src/numerics/vectors';

const a = m.fromRows([
  [1, 2, 3],
  [4, 5, -6],
]);

test('picks out and rearranges elements', () => {
  expect(m.toRows(m.transpose(a))).toEqual([
    [1, 4],
    [2, 5],
    [3, -6],
  ]);
  expect([...m.submatrix(a, [1, 0], [2, 0]).data]).toEqual([-6, 4, 3, 1]);
  expect([...m.row(a, 1), ...m.column(a, 2), ...m.diagonal(a)]).toEqual([4, 5, -6, 3, -6, 1, 5]);
  expect([m.trace(a), m.maxAbs(a), m.frobeniusDot(a, a)]).toEqual([6, 6, 91]);
});

test('does arithmetic without changing its arguments', () => {
  const square = m.submatrix(a, [0, 1], [0, 1]);
  expect(m.add(a, a)).toEqual(m.subtract(m.scale(a, 3), a));
  expect([...m.scaleRows(a, [2, 1]).data]).toEqual([2, 4, 6, 4, 5, -6]);
  expect([...m.scaleColumns(a, [1, 2, 3]).data]).toEqual([1, 4, 9, 4, 10, -18]);
  expect([...m.addDiagonal(square, [10, 20]).data]).toEqual([11, 2, 4, 25]);
  expect([...m.symmetrise(square).data]).toEqual([1, 3, 3, 5]);
  expect([...a.data]).toEqual([1, 2, 3, 4, 5, -6]);
});

test('refuses mismatched sizes', () => {
  expect(() => m.add(a, m.transpose(a))).toThrow(RangeError);
  expect(() => m.fromRows([[1, 2], [3]])).toThrow(RangeError);
  expect(() => dot([1], [1, 2])).toThrow(RangeError);
});

test('a sum keeps what cancellation would lose', () => {
  expect([sum([1, 1e100, 1, -1e100]), sum([1, Infinity]), mean([1, 2, 6])]).toEqual([2, Infinity, 3]);
});

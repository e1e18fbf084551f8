import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { findRoot, scanMinimise } from '../../src/numerics/optimise';

test('finds a smooth minimum in few steps, and a kink', () => {
  const f = vi.fn((x) => Math.exp(x) - 2 * x);
  expect(scanMinimise(f, -3, 5, { points: 3, tolerance: 1e-9 }).x).toBeCloseTo(Math.LN2, 7);
  expect(f.mock.calls.length).toBeLessThan(25);
  expect(scanMinimise((x) => Math.abs(x - 0.3), 0, 1, { points: 3, tolerance: 1e-9 }).x).toBeCloseTo(0.3, 8);
});

test('a scan finds the deepest of several minima, and passes over NaN', () => {
  const found = scanMinimise((x) => (x < 0 ? NaN : (x - 7) ** 2 / 50 - Math.cos(3 * (x - 7))), -2, 10);
  expect(found.x).toBeCloseTo(7, 6);
  expect(found.onBound).toBe(false);
  expect(() => scanMinimise(() => NaN, 0, 1)).toThrow(/nowhere finite/);
});

test('a log scan is accurate at any scale, even close to a bound', () => {
  const property = fc.property(fc.double({ min: -11.99, max: 11.99, noNaN: true }), (power) => {
    const best = 10 ** power;
    const { x, onBound } = scanMinimise((x) => x / best + best / x, 1e-12, 1e12, { log: true });
    expect(x / best).toBeCloseTo(1, 6);
    expect(onBound).toBe(false);
  });
  fc.assert(property);
});

test('a minimum on a bound is reported, at exactly that bound', () => {
  expect(scanMinimise((x) => x, 0.1, 7, { log: true })).toEqual({ x: 0.1, value: 0.1, onBound: true });
  expect(scanMinimise((x) => -x, 0.1, 7)).toEqual({ x: 7, value: -7, onBound: true });
  expect(() => scanMinimise((x) => x, 0, 1, { log: true })).toThrow(/positive/);
});

test('finds roots to rounding', () => {
  const f = vi.fn((x) => x ** 3 - 2);
  expect(findRoot(f, 0, 3)).toBeCloseTo(Math.cbrt(2), 14);
  expect(f.mock.calls.length).toBeLessThan(16);
  expect(findRoot((x) => Math.log(x / 1e-12), 1e-20, 1) / 1e-12).toBeCloseTo(1, 14);
  expect(findRoot((x) => (x < 0.3 ? -1 : 1), 0, 1)).toBeCloseTo(0.3, 14);
  expect(findRoot((x) => x, 0, 1)).toBe(0);
  expect(findRoot((x) => x * x + 1, -1, 1)).toBeUndefined();
});

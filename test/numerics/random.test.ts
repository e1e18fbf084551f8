import { expect, test } from 'vitest';
import { createRandom } from '../../src/numerics/random';

const mean = (values) => values.reduce((sum, x) => sum + x, 0) / values.length;

test('a seed and a stream fix the draws', () => {
  expect(createRandom(7, 'a').normals(5)).toEqual(createRandom(7, 'a').normals(5));
});

test('normal draws have the moments of N(0, 1)', () => {
  const draws = createRandom(1).normals(200_000);
  expect(Math.abs(mean(draws))).toBeLessThan(0.01);
  expect(Math.abs(mean(draws.map((x) => x ** 2)) - 1)).toBeLessThan(0.015);
  expect(Math.abs(mean(draws.map((x) => x ** 4)) - 3)).toBeLessThan(0.1);
});

test('neighbouring seeds, streams and draws are uncorrelated', () => {
  const draws = createRandom(1, 'a').normals(50_001);
  const others = [createRandom(2, 'a'), createRandom(1, 'b')].map((random) => random.normals(50_000));
  for (const other of [...others, draws.subarray(1)]) {
    expect(Math.abs(mean(other.map((x, i) => x * draws[i])))).toBeLessThan(0.02);
  }
});

test('every order of a shuffle is as likely, even as the first draw of a seed', () => {
  const counts = new Map();
  for (let seed = 0; seed < 6000; seed++) {
    const order = createRandom(seed).shuffle(['a', 'b', 'c']).join('');
    counts.set(order, (counts.get(order) ?? 0) + 1);
  }
  expect(counts.size).toBe(6);
  for (const count of counts.values()) expect(Math.abs(count - 1000)).toBeLessThan(120);
});

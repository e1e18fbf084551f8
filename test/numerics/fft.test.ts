import { expect, test } from 'vitest';
import { fft, inverseRealFft, realFft } from '../../src/numerics/fft';
import { createRandom } from '../../src/numerics/random';

function entry(data, k) {
  const n = data.length / 2;
  let [re, im] = [0, 0];
  for (let j = 0; j < n; j++) {
    const angle = (-2 * Math.PI * ((j * k) % n)) / n;
    re += data[2 * j] * Math.cos(angle) - data[2 * j + 1] * Math.sin(angle);
    im += data[2 * j] * Math.sin(angle) + data[2 * j + 1] * Math.cos(angle);
  }
  return [re, im];
}
const slow = (data) => Array.from({ length: data.length / 2 }, (_, k) => entry(data, k)).flat();
const gap = (a, b) => (a.length === b.length ? Math.max(...a.map((x, i) => Math.abs(x - b[i]))) : Infinity);
const lengths = [...Array.from({ length: 34 }, (_, i) => i + 1), 101, 128, 129, 202, 360];

test('complex transforms match the defining sum', () => {
  for (const n of lengths) {
    const data = createRandom(n).normals(2 * n);
    expect(gap(fft(data), slow(data)), `length ${n}`).toBeLessThan(1e-12);
  }
});

test('real transforms match the defining sum and invert', () => {
  for (const n of lengths) {
    const signal = createRandom(n).normals(n);
    const expected = slow([...signal].flatMap((x) => [x, 0])).slice(0, 2 * (n >> 1) + 2);
    expect(gap(realFft(signal), expected), `length ${n}`).toBeLessThan(1e-12);
    expect(gap(inverseRealFft(realFft(signal), n), signal), `length ${n}`).toBeLessThan(1e-13);
  }
});

test('a long prime length keeps its digits', () => {
  const data = createRandom(1).normals(2 * 65537);
  expect(gap(fft(data).slice(120000, 120002), entry(data, 60000))).toBeLessThan(1e-10);
});

import { expect, test } from 'vitest';
import { createRandom } from '../../../src/numerics/random';
import { findCut } from '../../../src/science/departures/cut-tails';
import { extremesOf, mergeExtremes } from '../../../src/science/departures/extremes';

function sampleOf(count, draw, seed = 1) {
  const random = createRandom(seed);
  return new Float64Array(count).map(() => draw(random));
}

const between = (low, high) => (random) => {
  for (;;) {
    const value = random.normal();
    if (value > low && value < high) return value;
  }
};

test('the ends of two halves merge into those of the whole, ties too', () => {
  const values = sampleOf(3000, (random) => Math.round(30 * random.normal()));
  const { tails } = mergeExtremes(extremesOf(values.subarray(0, 700)), extremesOf(values.subarray(700)));
  [-1, 1].forEach((sign, side) => {
    const signed = Array.from(values, (value) => sign * value);
    const greatest = [...new Set(signed)].sort((a, b) => b - a).slice(0, 32);
    const counts = greatest.map((value) => signed.filter((each) => each === value).length);
    expect(tails[side]).toEqual({ values: greatest, counts });
  });
});

// The standard deviations of the truncated Gaussian are 0.540, 0.880, 0.955 and 0.879.
test.each([
  [-1, 1, 0.46],
  [-2, 2, 0.12],
  [-2.5, 2.5, 0.045],
  [-1.5, 99, 0.121],
])('a Gaussian cut at %d and %d loses %d of its σ', (low, high, loss) => {
  const cut = findCut(extremesOf(sampleOf(20_000, between(low, high))));
  expect(cut.edges).toEqual([low, high].filter((edge) => edge < 99).map((edge) => expect.closeTo(edge, 1)));
  expect(Math.abs(cut.loss / loss - 1)).toBeLessThan(0.1);
});

test('neither rounding nor a few rows that escaped the check hide a cut', () => {
  const values = sampleOf(4000, between(-2, 2));
  const rounded = values.map((value) => Math.round(100 * value) / 100);
  for (const each of [rounded, Float64Array.of(...values, 3, 40, -7)])
    expect(Math.abs(findCut(extremesOf(each)).loss - 0.12)).toBeLessThan(0.025);
});

test.each([
  ['Gaussian', (random) => 5 + random.normal()],
  ['heavy-tailed', (random) => random.normal() * Math.exp(random.normal() / 2)],
  ['skewed', (random) => random.normal() + random.normal() ** 2],
  ['bounded below', (random) => Math.exp(random.normal() / 2)],
  ['coarsely rounded', (random) => Math.round(3 * random.normal())],
  ['constant', () => 1],
])('under 1 in 100 uncut %s samples has an edge', (_, draw) => {
  const sizes = [200, 400, 1000, 2500];
  const found = Array.from({ length: 200 }, (_, seed) =>
    findCut(extremesOf(sampleOf(sizes[seed % 4], draw, seed))),
  );
  expect(found.filter(Boolean).length).toBeLessThan(2);
});

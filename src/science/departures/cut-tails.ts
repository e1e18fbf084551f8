/**
 * Whether a sample ends at a sharp edge, as after a background check. A Gaussian that is cut at the sample's ends is
 * fitted to its mean and variance. An end is an edge if the rows follow that Gaussian right up to it, and many
 * more were due beyond.
 */
import { gaussianBelow, gaussianDensity } from '../../numerics/gaussian';
import { sum } from '../../numerics/vectors';
import type { Extremes, Tail } from './extremes';

/** Coarsely rounded values end in a step by themselves. */
const FEWEST_VALUES = 12;
/** An end is judged by its last rows: at least so many, of so many distinct values. */
const STRETCH = { rows: 32, values: 6 };
/** How many rows may have escaped the check at each end, and how many must then be missing. About two are by chance. */
const TRIALS = [
  { escaped: 0, missing: 11, fewestRows: 200 },
  { escaped: 6, missing: 50, fewestRows: 2000 },
];
/** A skewed sample may end abruptly on one side by nature, so one edge needs more evidence than two. */
const FEWEST_FOR_ONE_EDGE = 1000;
/** Beyond this loss the sample is nearly flat, and says little of the Gaussian. */
export const GREATEST_LOSS = 0.5;

export interface Cut {
  /** The sharp ends, the lower first. */
  edges: number[];
  /** The share by which the standard deviation falls short of the uncut Gaussian's; at most `GREATEST_LOSS`. */
  loss: number;
}

/** The last rows of a tail. Its ends lie half a gap beyond them, which allows for rounding. */
function stretchOf({ values, counts }: Tail, escaped: number) {
  let first = 0;
  for (let passed = counts[0]; passed <= escaped; passed += counts[first]) first++;
  let [last, rows, gap] = [first, 0, -Infinity];
  for (; last < values.length && (last < first + STRETCH.values || rows < STRETCH.rows); last++) {
    rows += counts[last];
    if (last > first) gap = Math.max(gap, values[last - 1] - values[last]);
  }
  const from = (start: number) => {
    let found = 0;
    for (let i = first; i < last && values[i] >= start; i++) found += counts[i];
    return found;
  };
  const beyond = (power: number) => {
    let total = 0;
    for (let i = 0; i < first; i++) total += counts[i] * values[i] ** power;
    return total;
  };
  return { inner: values[last - 1], edge: values[first] + gap / 2, from, beyond };
}

/** The Gaussian whose part between two ends has a mean of 0 and a variance of 1, by fixed-point iteration. */
function uncut(low: number, high: number) {
  let [mean, sigma, kept] = [0, 1, 1];
  for (let step = 0; step < 500; step++) {
    const [a, b] = [(low - mean) / sigma, (high - mean) / sigma];
    kept = gaussianBelow(b) - gaussianBelow(a);
    if (sigma > 1 / (1 - GREATEST_LOSS)) break;
    const shift = (gaussianDensity(a) - gaussianDensity(b)) / kept;
    const spread =
      sigma * Math.sqrt(1 + (a * gaussianDensity(a) - b * gaussianDensity(b)) / kept - shift ** 2);
    if (Math.abs(spread - 1) + Math.abs(mean + sigma * shift) < 1e-5) break;
    [mean, sigma] = [-sigma * shift, sigma / spread];
  }
  return { mean, sigma, kept };
}

function cutAfter(sample: Extremes, { escaped, missing }: (typeof TRIALS)[number]): Cut | undefined {
  const [lower, upper] = sample.tails.map((tail) => stretchOf(tail, escaped));
  const n = sample.count - lower.beyond(0) - upper.beyond(0);
  const mean = (sample.sum + lower.beyond(1) - upper.beyond(1)) / n;
  const spread = Math.sqrt((sample.squares - lower.beyond(2) - upper.beyond(2)) / n - mean ** 2);
  // With less, the sums of squares have lost the variance to rounding.
  if (!(spread > 1e-6 * Math.abs(mean))) return undefined;
  const fit = uncut((-lower.edge - mean) / spread, (upper.edge - mean) / spread);
  const sharp = [lower, upper].flatMap(({ inner, edge, from }, side) => {
    const sign = 2 * side - 1;
    const dueBeyond = (value: number) =>
      (n / fit.kept) * gaussianBelow((sign * fit.mean - (value - sign * mean) / spread) / fit.sigma);
    const due = dueBeyond(edge);
    if (!(due > missing / 4)) return [];
    const [whole, half] = [inner, (inner + edge) / 2].map((start) => from(start) / (dueBeyond(start) - due));
    return whole > 0.55 && whole < 5 && half > 0.55 ? [{ at: sign * edge, due }] : [];
  });
  const loss = Math.min(GREATEST_LOSS, 1 - 1 / fit.sigma);
  const enough =
    sharp.length === 2 ? missing : loss < GREATEST_LOSS && n >= FEWEST_FOR_ONE_EDGE ? 2 * missing : Infinity;
  return sum(sharp.map(({ due }) => due)) > enough ? { edges: sharp.map(({ at }) => at), loss } : undefined;
}

export function findCut(sample: Extremes): Cut | undefined {
  if (sample.tails[0].values.length < FEWEST_VALUES) return undefined;
  return TRIALS.filter(({ fewestRows }) => sample.count >= fewestRows).reduce<Cut | undefined>(
    (cut, trial) => cut ?? cutAfter(sample, trial),
    undefined,
  );
}

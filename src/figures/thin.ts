import type { Band, Sample, Series } from './figure';

/** A curve is drawn with at most about this many points. */
export const MOST_POINTS = 2000;

/** Runs grow geometrically at first, so that a log axis keeps its detail near the start. */
const GROWTH = 0.03;

/** The indices to keep: both ends, and the lowest, the highest and one gap in each run of points. */
export function thinIndices(y: ArrayLike<Sample>, most = MOST_POINTS): number[] {
  const count = y.length;
  if (count <= most) return Array.from({ length: count }, (_, i) => i);
  const widest = Math.ceil(count / (most * 0.35));
  const growth = (GROWTH * MOST_POINTS) / most;
  const kept = new Set([0, count - 1]);
  for (let start = 0; start < count;) {
    const end = Math.min(count, start + Math.min(widest, 1 + Math.floor(start * growth)));
    let low = Infinity;
    let high = -Infinity;
    let lowAt = start;
    let highAt = start;
    let gapAt = -1;
    for (let i = start; i < end; i++) {
      const value = y[i];
      if (value === null || !Number.isFinite(value)) {
        gapAt = i;
        continue;
      }
      if (value < low) {
        low = value;
        lowAt = i;
      }
      if (value > high) {
        high = value;
        highAt = i;
      }
    }
    kept.add(lowAt).add(highAt);
    if (gapAt >= 0) kept.add(gapAt);
    start = end;
  }
  return [...kept].sort((a, b) => a - b);
}

export const toSample = (value: Sample): Sample => (Number.isFinite(value) ? value : null);

/** The x and y of a series, thinned without losing a peak. A function gives x for an index. */
export function thinCurve(
  x: ArrayLike<number> | ((index: number) => number),
  y: ArrayLike<Sample>,
  most = MOST_POINTS,
): Pick<Series, 'x' | 'y'> {
  const kept = thinIndices(y, most);
  return { x: kept.map((i) => (typeof x === 'function' ? x(i) : x[i])), y: kept.map((i) => toSample(y[i])) };
}

/** A series at some of its points, with all that goes with each. */
export function pickPoints(series: Series, kept: number[]): Series {
  const pick = <T>(values: T[]) => kept.map((i) => values[i]);
  const pickBand = (ends?: Band) => ends && { low: pick(ends.low), high: pick(ends.high) };
  const { x, y, band, xBand, counts, cases } = series;
  return {
    ...series,
    x: pick(x),
    y: pick(y),
    band: pickBand(band),
    xBand: pickBand(xBand),
    counts: counts && pick(counts),
    cases: cases && pick(cases),
  };
}

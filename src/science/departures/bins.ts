/**
 * Sums in a bounded number of bins along one or two axes. Widths are powers of two and edges are their
 * multiples, so the bins of two samples merge into exactly those that the whole would have had.
 */

interface BinAxis {
  /** The least and the greatest coordinate. */
  low: number;
  high: number;
  /** The limit on `length`. */
  most: number;
  width: number;
  /** Bin i starts at (first + i)·width. */
  first: number;
  length: number;
}

export interface Bins {
  x: BinAxis;
  y: BinAxis;
  /** How many sums a bin has. The first is its count. */
  depth: number;
  /** Sum k of bin (i, j) is at (j·x.length + i)·depth + k. */
  sums: Float64Array;
}

/** A tiny negative value stays below zero, though its quotient underflows. */
const binOf = (value: number, width: number) =>
  value < 0 && value > -width ? -1 : Math.floor(value / width);

/** The narrowest bins of which at most `most`, two or more, cover a range. */
export function binAxis(low: number, high: number, most: number): BinAxis {
  // The floor keeps a bin's number an exact integer.
  const least = Math.max((high - low) / most, Math.max(-low, high) * 2 ** -40, 2 ** -200);
  let width = 2 ** Math.floor(Math.log2(least));
  const lengthAt = () => binOf(high, width) - binOf(low, width) + 1;
  while (lengthAt() > most) width *= 2;
  return { low, high, most, width, first: binOf(low, width), length: lengthAt() };
}

/** The second axis of bins that have only one. */
export const FLAT = binAxis(0, 0, 2);

function axisOver(values: Float64Array, most: number): BinAxis | undefined {
  let low = Infinity;
  let high = -Infinity;
  for (let i = 0; i < values.length; i++) {
    if (values[i] < low) low = values[i];
    if (values[i] > high) high = values[i];
  }
  return Number.isFinite(high - low) ? binAxis(low, high, most) : undefined;
}

export function emptyBins(x: BinAxis, y: BinAxis, depth: number): Bins {
  return { x, y, depth, sums: new Float64Array(x.length * y.length * depth) };
}

/** Where the sums of each row's bin start, or −1 for a row without a coordinate. */
export function placeRows(
  [xs, ys]: [Float64Array, Float64Array?],
  most: number,
  depth: number,
): { bins: Bins; starts: Int32Array } | undefined {
  const x = axisOver(xs, most);
  const y = ys ? axisOver(ys, most) : FLAT;
  if (!x || !y) return undefined;
  const starts = new Int32Array(xs.length);
  for (let row = 0; row < xs.length; row++) {
    const j = ys ? binOf(ys[row], y.width) - y.first : 0;
    const bin = j * x.length + (binOf(xs[row], x.width) - x.first);
    starts[row] = bin >= 0 ? bin * depth : -1;
  }
  return { bins: emptyBins(x, y, depth), starts };
}

/** Each bin's count, then its sum of each column. */
export function binSums(
  coordinates: [Float64Array, Float64Array?],
  most: number,
  columns: Float64Array[] = [],
): Bins | undefined {
  const placed = placeRows(coordinates, most, 1 + columns.length);
  if (!placed) return undefined;
  const { bins, starts } = placed;
  const { sums } = bins;
  for (let row = 0; row < starts.length; row++) if (starts[row] >= 0) sums[starts[row]]++;
  columns.forEach((column, k) => {
    for (let row = 0; row < starts.length; row++)
      if (starts[row] >= 0) sums[starts[row] + k + 1] += column[row];
  });
  return bins;
}

const moved = (i: number, from: BinAxis, to: BinAxis) =>
  Math.floor(((from.first + i) * from.width) / to.width) - to.first;

/** Adds bins into others that are at least as wide. What lies outside the target is left out. */
export function addInto(target: Bins, { x, y, depth, sums }: Bins): Bins {
  for (let j = 0; j < y.length; j++) {
    const row = moved(j, y, target.y);
    for (let i = 0; i < x.length; i++) {
      const from = (j * x.length + i) * depth;
      if (sums[from] === 0) continue;
      const column = moved(i, x, target.x);
      if (column < 0 || column >= target.x.length) continue;
      const to = (row * target.x.length + column) * depth;
      for (let k = 0; k < depth; k++) target.sums[to + k] += sums[from + k];
    }
  }
  return target;
}

const unite = (a: BinAxis, b: BinAxis) => binAxis(Math.min(a.low, b.low), Math.max(a.high, b.high), a.most);
const alike = (a: BinAxis, b: BinAxis) => a.width === b.width && a.first === b.first && a.length === b.length;

/** May reuse the memory of the first. */
export function mergeBins(first?: Bins, second?: Bins): Bins | undefined {
  if (!first || !second) return first ?? second;
  const [x, y] = [unite(first.x, second.x), unite(first.y, second.y)];
  const fits = alike(x, first.x) && alike(y, first.y);
  return addInto(fits ? { ...first, x, y } : addInto(emptyBins(x, y, first.depth), first), second);
}

/** The same sums in at most `most` bins along each axis. */
export function coarsen(bins: Bins, most: number): Bins {
  const [x, y] = [bins.x, bins.y].map((axis) => binAxis(axis.low, axis.high, Math.min(most, axis.most)));
  return addInto(emptyBins(x, y, bins.depth), bins);
}

/** The sums of each bin that has rows. */
export function occupied({ depth, sums }: Bins): Float64Array[] {
  const found = [];
  for (let at = 0; at < sums.length; at += depth) if (sums[at] > 0) found.push(sums.subarray(at, at + depth));
  return found;
}

// Sums over a point's neighbours, in bins of distance.
import { addProduct, at } from './vector';

const BATCH = 256;
const SQUARES = memory.data(8 * BATCH + 16, 64);
const DISTANCES = memory.data(8 * BATCH + 16, 64);

function term(rest: v128, s: v128, coefficient: f64): v128 {
  return addProduct(f64x2.splat(coefficient), rest, s);
}

/** 2·asin(chord/2)/chord for s = chord²/4. Up to s = 0.01, the first omitted term is below rounding. */
function arcFactor(s: v128): v128 {
  const s2 = f64x2.mul(s, s);
  const head = addProduct(term(f64x2.splat(1.0 / 6), s, 1), s2, term(f64x2.splat(5.0 / 112), s, 3.0 / 40));
  const tail = addProduct(
    term(f64x2.splat(63.0 / 2816), s, 35.0 / 1152),
    s2,
    term(f64x2.splat(143.0 / 10240), s, 231.0 / 13312),
  );
  return addProduct(head, f64x2.mul(s2, s2), tail);
}

function squareOf(axis: usize, i: i32, j: i32): v128 {
  const gap = f64x2.sub(v128.load(at(axis, j)), v128.load64_splat(at(axis, i)));
  return f64x2.mul(gap, gap);
}

/**
 * For the points j from start to end whose squared distance from point i is in (least, most], adds
 * (n, x, y, n·r) to bin ⌊r·perUnit⌋ of near, if that is under limit. totals holds (n, x, y, n) for each point.
 * With a radius, points are unit vectors and r is the arc. One element past each axis is read, but not used.
 * Unless levels is 0, only the points whose level lies from lowest to highest count.
 */
// prettier-ignore
export function sumNeighbours(
  u: usize, v: usize, w: usize, totals: usize, near: usize,
  radius: f64, least: f64, most: f64, perUnit: f64, limit: f64,
  levels: usize, lowest: f64, highest: f64,
  i: i32, start: i32, end: i32,
): void {
  for (; start < end; start += BATCH) {
    const count = min(BATCH, end - start);
    for (let k = 0; k < count; k += 2) {
      const j = start + k;
      const squared = f64x2.add(f64x2.add(squareOf(u, i, j), squareOf(v, i, j)), squareOf(w, i, j));
      let r = f64x2.sqrt(squared);
      if (radius > 0) r = f64x2.mul(f64x2.mul(f64x2.splat(radius), r), arcFactor(f64x2.mul(squared, f64x2.splat(0.25))));
      v128.store(at(SQUARES, k), squared);
      v128.store(at(DISTANCES, k), r);
    }
    if (radius > 0 && most > 0.04)
      for (let k = 0; k < count; k++) {
        const s = load<f64>(at(SQUARES, k)) / 4;
        if (s > 0.01) store<f64>(at(DISTANCES, k), 2 * radius * Math.asin(sqrt(min(s, 1.0))));
      }
    if (levels != 0)
      for (let k = 0; k < count; k++) {
        const level = load<f64>(at(levels, start + k));
        if (level < lowest || level > highest) store<f64>(at(SQUARES, k), -1);
      }
    for (let k = 0; k < count; k++) {
      const squared = load<f64>(at(SQUARES, k));
      const r = load<f64>(at(DISTANCES, k));
      const bin = r * perUnit;
      if (!(squared <= most && squared > least && bin < limit)) continue;
      const from = at(totals, start + k, 32);
      const to = at(near, <i32>bin, 32);
      v128.store(to, f64x2.add(v128.load(to), v128.load(from)));
      v128.store(to, addProduct(v128.load(to, 16), v128.load(from, 16), f64x2.replace_lane(f64x2.splat(1), 1, r)), 16);
    }
  }
}

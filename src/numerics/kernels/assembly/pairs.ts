// Sums over a point's neighbours, in bins of distance.
import { addProduct, at } from './vector';

const BATCH = 256;
/** For each pair of a batch: its distance, and the address of the totals that it adds to. */
const DISTANCES = memory.data(8 * BATCH + 16, 64);
const TARGETS = memory.data(8 * BATCH + 16, 64);
/** Pairs that do not count go to these eight bins in turn: a branch would be mispredicted half the time. */
const WASTE = memory.data(8 * 32, 64);
/** Adding this to a whole number leaves it in the low bits. */
const TO_BITS = 4503599627370496.0;

/** The series of asin(√s)/√s, and then ¼, each twice. The engine would build a constant vector anew in every turn. */
// prettier-ignore
const SERIES = memory.data<f64>([
  1, 1, 1.0 / 6, 1.0 / 6, 3.0 / 40, 3.0 / 40, 5.0 / 112, 5.0 / 112,
  35.0 / 1152, 35.0 / 1152, 63.0 / 2816, 63.0 / 2816, 231.0 / 13312, 231.0 / 13312, 143.0 / 10240, 143.0 / 10240,
  0.25, 0.25,
], 16);

function terms(first: usize, s: v128): v128 {
  return addProduct(v128.load(SERIES + 16 * first), v128.load(SERIES + 16 * first + 16), s);
}

/** 2·asin(chord/2)/chord, with s = chord²/4. Up to s = 0.01, the first omitted term is below rounding. */
function arcFactor(squared: v128): v128 {
  const s = f64x2.mul(squared, v128.load(SERIES + 128));
  const s2 = f64x2.mul(s, s);
  const head = addProduct(terms(0, s), s2, terms(2, s));
  return addProduct(head, f64x2.mul(s2, s2), addProduct(terms(4, s), s2, terms(6, s)));
}

function arcOf(squared: f64, radius: f64, near: f64): f64 {
  return squared / 4 > 0.01 ? 2 * radius * Math.asin(sqrt(min(squared / 4, 1.0))) : near;
}

function squareOf(axis: usize, i: i32, j: i32): v128 {
  const gap = f64x2.sub(v128.load(at(axis, j)), v128.load64_splat(at(axis, i)));
  return f64x2.mul(gap, gap);
}

/**
 * For the points j from start to end whose squared distance from point i is in (least, most], adds
 * (n, x, y, n·r) to bin ⌊r·perUnit⌋ of near, if that is under limit. totals holds (n, x, y, n) for each point.
 * With a radius, points are unit vectors and r is the arc. One element past each axis and the levels is read, but not used.
 * Unless levels is 0, only the points whose level lies from lowest to highest count.
 */
// prettier-ignore
export function sumNeighbours(
  u: usize, v: usize, w: usize, totals: usize, near: usize,
  radius: f64, least: f64, most: f64, perUnit: f64, limit: f64,
  levels: usize, lowest: f64, highest: f64,
  i: i32, start: i32, end: i32,
): void {
  const far = radius > 0 && most > 0.04;
  const first = f64x2.splat(TO_BITS + <f64>near);
  const waste = i64x2.replace_lane(i64x2.splat(<i64>WASTE), 1, <i64>WASTE + 32);
  for (; start < end; start += BATCH) {
    const count = min(BATCH, end - start);
    for (let k = 0; k < count; k += 2) {
      const j = start + k;
      const squared = f64x2.add(f64x2.add(squareOf(u, i, j), squareOf(v, i, j)), squareOf(w, i, j));
      let r = f64x2.sqrt(squared);
      if (radius > 0) r = f64x2.mul(f64x2.mul(f64x2.splat(radius), r), arcFactor(squared));
      v128.store(at(DISTANCES, k), r);
      v128.store(at(TARGETS, k), squared);
    }
    if (far)
      for (let k = 0; k < count; k++)
        store<f64>(at(DISTANCES, k), arcOf(load<f64>(at(TARGETS, k)), radius, load<f64>(at(DISTANCES, k))));
    for (let k = 0; k < count; k += 2) {
      const squared = v128.load(at(TARGETS, k));
      const bin = f64x2.mul(v128.load(at(DISTANCES, k)), f64x2.splat(perUnit));
      let counts = v128.and(f64x2.le(squared, f64x2.splat(most)), f64x2.gt(squared, f64x2.splat(least)));
      counts = v128.and(counts, f64x2.lt(bin, f64x2.splat(limit)));
      if (levels != 0) {
        const level = v128.load(at(levels, start + k));
        counts = v128.andnot(counts, v128.or(f64x2.lt(level, f64x2.splat(lowest)), f64x2.gt(level, f64x2.splat(highest))));
      }
      const target = addProduct(first, f64x2.floor(bin), f64x2.splat(32));
      v128.store(at(TARGETS, k), v128.bitselect(target, i64x2.add(waste, i64x2.splat((k & 6) << 5)), counts));
    }
    for (let k: usize = 0, from = at(totals, start, 32), last = <usize>count * 8; k < last; k += 8, from += 32) {
      const to = <usize>load<u32>(TARGETS + k);
      const weights = v128.load64_lane(DISTANCES + k, f64x2.splat(1), 1);
      v128.store(to, f64x2.add(v128.load(to), v128.load(from)));
      v128.store(to, addProduct(v128.load(to, 16), v128.load(from, 16), weights), 16);
    }
  }
}

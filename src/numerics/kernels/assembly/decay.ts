// Functions that decay with the distance between points in space, two at a time.
import { addProduct, at } from './vector';

/** e^−FARTHEST is taken as 0: products of smaller numbers would be subnormal, which is slow. */
const FARTHEST = 300.0;
/** Adding this leaves the nearest integer in the low bits. */
const ROUNDER = 6755399441055744.0;

/** 1/2! to 1/13!, each twice. The engine would build a constant vector anew in every turn. */
// prettier-ignore
const SERIES = memory.data<f64>([
  1.0 / 2, 1.0 / 2, 1.0 / 6, 1.0 / 6, 1.0 / 24, 1.0 / 24, 1.0 / 120, 1.0 / 120,
  1.0 / 720, 1.0 / 720, 1.0 / 5040, 1.0 / 5040, 1.0 / 40320, 1.0 / 40320, 1.0 / 362880, 1.0 / 362880,
  1.0 / 3628800, 1.0 / 3628800, 1.0 / 39916800, 1.0 / 39916800,
  1.0 / 479001600, 1.0 / 479001600, 1.0 / 6227020800.0, 1.0 / 6227020800.0,
], 16);

function terms(first: usize, r: v128): v128 {
  return addProduct(v128.load(SERIES + 16 * first), v128.load(SERIES + 16 * first + 16), r);
}

/** e^x for x from −FARTHEST to 0: x = k ln 2 + r (Cody and Waite), and Taylor's series of e^r to rounding. */
function exponential(x: v128): v128 {
  const shifted = addProduct(f64x2.splat(ROUNDER), f64x2.splat(Math.LOG2E), x);
  const k = f64x2.sub(shifted, f64x2.splat(ROUNDER));
  const rough = addProduct(x, k, f64x2.splat(-6.9314718036912381649e-1));
  const r = addProduct(rough, k, f64x2.splat(-1.90821492927058770002e-10));
  const r2 = f64x2.mul(r, r);
  const r4 = f64x2.mul(r2, r2);
  const low = addProduct(terms(0, r), r2, terms(2, r));
  const middle = addProduct(terms(4, r), r2, terms(6, r));
  const high = addProduct(terms(8, r), r2, terms(10, r));
  const rest = addProduct(r, r2, addProduct(low, r4, addProduct(middle, r4, high)));
  return i64x2.add(f64x2.add(f64x2.splat(1), rest), i64x2.shl(shifted, 52));
}

function squaredGap(axis: usize, j: i32, from: f64): v128 {
  const gap = f64x2.sub(v128.load(at(axis, j)), f64x2.splat(from));
  return f64x2.mul(gap, gap);
}

/**
 * Writes (1 + slope·s)·exp(−s) for n points, where s is their distance from (x, y, z) over the length, or half the
 * square of that. For an odd n, one element past each array is read or written.
 */
// prettier-ignore
export function decay(
  n: i32, u: usize, v: usize, w: usize, x: f64, y: f64, z: f64,
  length: f64, slope: f64, squared: bool, to: usize,
): void {
  const farthest = f64x2.splat(FARTHEST);
  for (let j = 0; j < n; j += 2) {
    const distance = f64x2.sqrt(f64x2.add(f64x2.add(squaredGap(u, j, x), squaredGap(v, j, y)), squaredGap(w, j, z)));
    let s = f64x2.div(distance, f64x2.splat(length));
    if (squared) s = f64x2.mul(f64x2.splat(0.5), f64x2.mul(s, s));
    const value = f64x2.mul(addProduct(f64x2.splat(1), f64x2.splat(slope), s), exponential(f64x2.neg(s)));
    v128.store(at(to, j), v128.andnot(value, f64x2.gt(s, farthest)));
  }
}

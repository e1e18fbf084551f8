// Passes over a block of locations by channels. `starts` has the place of each location's first value.
import { addProduct, at, laneSum } from './vector';

/** Sets to NaN the values whose status is not 0. It may go one value past the end. */
export function blankUnused(n: i32, status: usize, omb: usize, oma: usize): void {
  for (const end = at(omb, n); omb < end; omb += 16, oma += 16, status += 2) {
    const bytes = v128.load16_splat(status);
    const both = i8x16.shuffle(bytes, bytes, 0, 0, 0, 0, 0, 0, 0, 0, 1, 1, 1, 1, 1, 1, 1, 1);
    const unused = i8x16.ne(both, i8x16.splat(0));
    v128.store(omb, v128.or(v128.load(omb), unused));
    v128.store(oma, v128.or(v128.load(oma), unused));
  }
}

/** Counts one location's channels by status, and leaves a bit for each that has 0. Says whether any has. */
export function tallyRow(width: i32, status: usize, counts: usize, bits: usize): bool {
  for (let j = 0; j < width; j++) {
    const count = at(counts, <i32>load<u8>(status + j) * width + j, 4);
    store<i32>(count, load<i32>(count) + 1);
  }
  let any = 0;
  for (let j = 0; j < width; j += 16) {
    const used =
      i8x16.bitmask(i8x16.eq(v128.load(status + j), i8x16.splat(0))) & ((1 << min(16, width - j)) - 1);
    store<u16>(bits + (j >> 3), used);
    any |= used;
  }
  return any != 0;
}

export function pickColumns(count: i32, columns: usize, from: usize, to: usize): void {
  for (let j = 0; j < count; j++) store<f64>(at(to, j), load<f64>(at(from, load<i32>(at(columns, j, 4)))));
}

function twoOf(x: usize, left: i32): v128 {
  return left > 1 ? v128.load(x) : v128.load64_lane(x, f64x2.splat(NaN), 0);
}

/**
 * Of `count` channels at one location, about the pivot: the count, Σu and Σuu, and then the count, Σu, Σv, Σuu, Σuv and Σvv
 * where there is a v. `ends` has the least and the greatest u and v so far, each twice.
 */
export function sumRow(
  count: i32,
  omb: usize,
  oma: usize,
  pivotU: f64,
  pivotV: f64,
  ends: usize,
  to: usize,
): void {
  const pu = f64x2.splat(pivotU);
  const pv = f64x2.splat(pivotV);
  const zero = f64x2.splat(0);
  const unit = f64x2.splat(1);
  // prettier-ignore
  let all = zero, total = zero, squares = zero, n = zero, u = zero, v = zero, uu = zero, uv = zero, vv = zero;
  // prettier-ignore
  let lowU = v128.load(ends), highU = v128.load(ends, 16), lowV = v128.load(ends, 32), highV = v128.load(ends, 48);
  for (; count > 0; count -= 2, omb += 16, oma += 16) {
    const b = twoOf(omb, count);
    const a = twoOf(oma, count);
    lowU = f64x2.pmin(lowU, b);
    highU = f64x2.pmax(highU, b);
    lowV = f64x2.pmin(lowV, a);
    highV = f64x2.pmax(highV, a);
    const used = f64x2.eq(b, b);
    const paired = f64x2.eq(a, a);
    let x = v128.and(f64x2.sub(b, pu), used);
    const y = v128.and(f64x2.sub(a, pv), paired);
    all = f64x2.add(all, v128.and(unit, used));
    total = f64x2.add(total, x);
    squares = addProduct(squares, x, x);
    x = v128.and(x, paired);
    n = f64x2.add(n, v128.and(unit, paired));
    u = f64x2.add(u, x);
    v = f64x2.add(v, y);
    uu = addProduct(uu, x, x);
    uv = addProduct(uv, x, y);
    vv = addProduct(vv, y, y);
  }
  v128.store(ends, lowU);
  v128.store(ends, highU, 16);
  v128.store(ends, lowV, 32);
  v128.store(ends, highV, 48);
  store<f64>(to, laneSum(all));
  store<f64>(to, laneSum(total), 8);
  store<f64>(to, laneSum(squares), 16);
  store<f64>(to, laneSum(n), 24);
  store<f64>(to, laneSum(u), 32);
  store<f64>(to, laneSum(v), 40);
  store<f64>(to, laneSum(uu), 48);
  store<f64>(to, laneSum(uv), 56);
  store<f64>(to, laneSum(vv), 64);
}

/** Counts values in `length` bins, of which the first starts at `first` widths. NaN counts in one of 16 bins beyond them. */
export function countInBins(
  count: i32,
  x: usize,
  perUnit: f64,
  first: f64,
  length: i32,
  counts: usize,
): void {
  for (let j = 0; j < count; j++) {
    const place = floor(load<f64>(at(x, j)) * perUnit) - first;
    // Adding 2⁵² leaves a whole number in the low bits, which spares the checks of a conversion.
    const bin = select<i32>(
      <i32>reinterpret<i64>(place + 4503599627370496.0),
      length + (j & 15),
      place == place,
    );
    const to = at(counts, select<i32>(bin, length, <u32>bin < <u32>length + 16), 4);
    store<i32>(to, load<i32>(to) + 1);
  }
}

// Passes over long columns, four values at a time. Their lengths are multiples of 4.

/** Sets the values that equal `gap` to NaN, and says whether there were any. */
export function blankEqual(n: i32, x: usize, gap: f64): bool {
  const sought = f64x2.splat(gap);
  const blank = f64x2.splat(NaN);
  let found = i64x2.splat(0);
  for (const end = x + 8 * <usize>n; x < end; x += 32) {
    const first = v128.load(x);
    const second = v128.load(x, 16);
    const a = f64x2.eq(first, sought);
    const b = f64x2.eq(second, sought);
    v128.store(x, v128.bitselect(blank, first, a));
    v128.store(x, v128.bitselect(blank, second, b), 16);
    found = v128.or(found, v128.or(a, b));
  }
  return v128.any_true(found);
}

function isWithin(x: v128, low: v128, high: v128, excused: v128): v128 {
  return v128.or(v128.and(f64x2.gt(x, low), f64x2.lt(x, high)), v128.and(excused, f64x2.ne(x, x)));
}

/** Whether every value lies strictly between the two, or is NaN if that is allowed. */
export function allBetween(n: i32, x: usize, low: f64, high: f64, orNaN: bool): bool {
  const least = f64x2.splat(low);
  const most = f64x2.splat(high);
  const excused = i64x2.splat(orNaN ? -1 : 0);
  let all = i64x2.splat(-1);
  for (const end = x + 8 * <usize>n; x < end; x += 32)
    all = v128.and(
      all,
      v128.and(
        isWithin(v128.load(x), least, most, excused),
        isWithin(v128.load(x, 16), least, most, excused),
      ),
    );
  return i64x2.all_true(all);
}

/** A byte for each value: 0 for 0, `forOne` for 1, and `forOthers` for any other. */
export function codeFlags(n: i32, x: usize, forOne: i32, forOthers: i32, codes: usize): void {
  const one = i32x4.splat(forOne);
  const other = i32x4.splat(forOthers);
  for (const end = x + 8 * <usize>n; x < end; x += 32, codes += 4) {
    const a = v128.load(x);
    const b = v128.load(x, 16);
    const zeros = i32x4.shuffle(f64x2.eq(a, f64x2.splat(0)), f64x2.eq(b, f64x2.splat(0)), 0, 2, 4, 6);
    const ones = i32x4.shuffle(f64x2.eq(a, f64x2.splat(1)), f64x2.eq(b, f64x2.splat(1)), 0, 2, 4, 6);
    const wide = v128.andnot(v128.bitselect(one, other, ones), zeros);
    v128.store32_lane(codes, i8x16.shuffle(wide, wide, 0, 4, 8, 12, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0), 0);
  }
}

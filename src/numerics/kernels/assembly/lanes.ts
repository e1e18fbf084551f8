// Adds a block of locations by channels to the sums of its channels, two channels at a time. NaN is a value that is not
// used. src/science/departures/lanes.ts has the layout of a lane.
import { addProduct, at } from './vector';

const LANE: usize = 8 * 33;
const PAIRED: usize = 8 * 2;
const UNPAIRED: usize = 8 * 17;
const ASSIGNED: usize = 8 * 22;
const SIGMA: usize = 8 * 32;
const CLUSTER: usize = 8 * 6;
/** Thirty-two values, each with its count. */
const TAIL: usize = 16 * 32;
const LAST: usize = TAIL - 16;

export const RUN = 128;
export const ABREAST = 32;
/** O−B, O−A and σ_o of two channels at one location. */
const ENTRY: usize = 48;
/** An odd number of cache lines, so that the runs do not compete for one set of them. */
const STEP: usize = RUN * ENTRY + 64;
const RUNS = memory.data(<i32>STEP * (ABREAST / 2), 64);

let sums: usize, clusters: usize, clusterCount: i32, tails: usize, scaled: usize;

/** Says where the lanes lie. Without σ_o there are no scaled tails. */
export function useLanes(
  sumsAt: usize,
  clustersAt: usize,
  count: i32,
  tailsAt: usize,
  scaledAt: usize,
): void {
  sums = sumsAt;
  clusters = clustersAt;
  clusterCount = count;
  tails = tailsAt;
  scaled = scaledAt;
}

/** Lays some channels out in runs. `starts` has the place of each location's first value. */
export function packRuns(rows: i32, starts: usize, count: i32, omb: usize, oma: usize, sigma: usize): void {
  for (let row = 0; row < rows; row++) {
    let from = 8 * <usize>load<i32>(at(starts, row, 4));
    let to = at(RUNS, row, ENTRY);
    for (let k = 0; k < count; k += 2, from += 16, to += STEP) {
      v128.store(to, v128.load(omb + from));
      v128.store(to, v128.load(oma + from), 16);
      v128.store(to, v128.load(sigma + from), 32);
    }
    if (count & 1) {
      store<f64>(to - STEP, NaN, 8);
      store<f64>(to - STEP, NaN, 24);
    }
  }
}

function both(first: usize, second: usize): v128 {
  return v128.load64_lane(second, v128.load64_zero(first), 1);
}

function addTo(first: usize, second: usize, value: v128): void {
  store<f64>(first, load<f64>(first) + f64x2.extract_lane(value, 0));
  store<f64>(second, load<f64>(second) + f64x2.extract_lane(value, 1));
}

/** Adds two neighbouring sums of each of the two lanes. */
function addTwo(first: usize, second: usize, a: v128, b: v128): void {
  v128.store(first, f64x2.add(v128.load(first), f64x2.shuffle(a, b, 0, 2)));
  v128.store(second, f64x2.add(v128.load(second), f64x2.shuffle(a, b, 1, 3)));
}

/** Leaves the mean of a run's values at `to`, if it has any. */
function storeMean(run: usize, end: usize, to: usize): void {
  let total = 0.0;
  let count = 0.0;
  for (; run < end; run += ENTRY)
    if (!isNaN(load<f64>(run))) {
      total += load<f64>(run);
      count++;
    }
  if (count > 0) store<f64>(to, total / count);
}

/** A lane's first rows give it its pivot and its σ_o. */
export function startLane(lane: usize, run: usize, end: usize): void {
  if (load<f64>(lane + PAIRED) > 0) return;
  storeMean(run + 16, end, lane + 8);
  if (load<f64>(lane + UNPAIRED) > 0) return;
  storeMean(run, end, lane);
  while (run < end && isNaN(load<f64>(run))) run += ENTRY;
  if (scaled && run < end) store<f64>(lane + SIGMA, load<f64>(run, 32) > 0 ? load<f64>(run, 32) : 1);
}

/** To the second order, in all and by cluster. Says whether a used row lacks O−A. */
export function addSquares(run: usize, end: usize, one: i32, other: i32, rowClusters: usize): bool {
  const first = at(sums, one, LANE);
  const second = at(sums, other, LANE);
  const pu = both(first, second);
  const pv = both(first + 8, second + 8);
  const firsts = at(clusters, one * clusterCount, CLUSTER);
  const seconds = at(clusters, other * clusterCount, CLUSTER);
  const zero = f64x2.splat(0);
  const unit = f64x2.splat(1);
  // prettier-ignore
  let n = zero, u = zero, v = zero, uu = zero, uv = zero, vv = zero, lone = zero;
  for (; run < end; run += ENTRY, rowClusters += 4) {
    const b = v128.load(run);
    const a = v128.load(run, 16);
    const paired = f64x2.eq(a, a);
    lone = v128.or(lone, v128.andnot(f64x2.eq(b, b), paired));
    const count = v128.and(unit, paired);
    const x = v128.and(f64x2.sub(b, pu), paired);
    const y = v128.and(f64x2.sub(a, pv), paired);
    const xx = f64x2.mul(x, x);
    const xy = f64x2.mul(x, y);
    const yy = f64x2.mul(y, y);
    n = f64x2.add(n, count);
    u = f64x2.add(u, x);
    v = f64x2.add(v, y);
    uu = f64x2.add(uu, xx);
    uv = f64x2.add(uv, xy);
    vv = f64x2.add(vv, yy);
    const cluster = load<i32>(rowClusters);
    if (cluster < 0) continue;
    const to = <usize>cluster * CLUSTER;
    addTwo(firsts + to, seconds + to, count, x);
    addTwo(firsts + to + 16, seconds + to + 16, y, xx);
    addTwo(firsts + to + 32, seconds + to + 32, xy, yy);
  }
  addTwo(first + PAIRED, second + PAIRED, n, u);
  addTwo(first + PAIRED + 16, second + PAIRED + 16, v, uu);
  addTwo(first + PAIRED + 32, second + PAIRED + 32, uv, vv);
  return v128.any_true(lone);
}

/** The third and fourth orders. */
export function addPowers(run: usize, end: usize, first: usize, second: usize): void {
  const pu = both(first, second);
  const pv = both(first + 8, second + 8);
  const zero = f64x2.splat(0);
  // prettier-ignore
  let uuu = zero, uuv = zero, uvv = zero, vvv = zero, uuuu = zero, uuuv = zero, uuvv = zero, uvvv = zero, vvvv = zero;
  for (; run < end; run += ENTRY) {
    const a = v128.load(run, 16);
    const paired = f64x2.eq(a, a);
    const x = v128.and(f64x2.sub(v128.load(run), pu), paired);
    const y = v128.and(f64x2.sub(a, pv), paired);
    const xx = f64x2.mul(x, x);
    const xy = f64x2.mul(x, y);
    const yy = f64x2.mul(y, y);
    uuu = addProduct(uuu, xx, x);
    uuv = addProduct(uuv, xx, y);
    uvv = addProduct(uvv, x, yy);
    vvv = addProduct(vvv, yy, y);
    uuuu = addProduct(uuuu, xx, xx);
    uuuv = addProduct(uuuv, xx, xy);
    uuvv = addProduct(uuvv, xx, yy);
    uvvv = addProduct(uvvv, xy, yy);
    vvvv = addProduct(vvvv, yy, yy);
  }
  first += PAIRED + CLUSTER;
  second += PAIRED + CLUSTER;
  addTwo(first, second, uuu, uuv);
  addTwo(first + 16, second + 16, uvv, vvv);
  addTwo(first + 32, second + 32, uuuu, uuuv);
  addTwo(first + 48, second + 48, uuvv, uvvv);
  addTo(first + 64, second + 64, vvvv);
}

export function addUnpaired(run: usize, end: usize, first: usize, second: usize): void {
  const pu = both(first, second);
  const zero = f64x2.splat(0);
  // prettier-ignore
  let n = zero, u = zero, uu = zero, uuu = zero, uuuu = zero;
  for (; run < end; run += ENTRY) {
    const b = v128.load(run);
    const a = v128.load(run, 16);
    const lone = v128.andnot(f64x2.eq(b, b), f64x2.eq(a, a));
    const x = v128.and(f64x2.sub(b, pu), lone);
    const xx = f64x2.mul(x, x);
    n = f64x2.add(n, v128.and(f64x2.splat(1), lone));
    u = f64x2.add(u, x);
    uu = f64x2.add(uu, xx);
    uuu = addProduct(uuu, xx, x);
    uuuu = addProduct(uuuu, xx, xx);
  }
  addTwo(first + UNPAIRED, second + UNPAIRED, n, u);
  addTwo(first + UNPAIRED + 16, second + UNPAIRED + 16, uu, uuu);
  addTo(first + UNPAIRED + 32, second + UNPAIRED + 32, uuuu);
}

/** Leaves O−B over σ_o in place of σ_o. Gives a bit for each lane in which σ_o is not the lane's one. */
export function addAssigned(run: usize, end: usize, first: usize, second: usize): i32 {
  const sigma = both(first + SIGMA, second + SIGMA);
  const zero = f64x2.splat(0);
  const unit = f64x2.splat(1);
  // prettier-ignore
  let count = zero, variance = zero, total = zero, squares = zero, differs = zero,
    p = zero, aa = zero, ab = zero, assigned = zero, dfsSquares = zero, ivanovSquares = zero;
  for (; run < end; run += ENTRY) {
    const omb = v128.load(run);
    const s = v128.load(run, 32);
    let b = f64x2.div(omb, s);
    let a = f64x2.div(v128.load(run, 16), s);
    v128.store(run, b, 32);
    differs = v128.or(differs, v128.and(f64x2.eq(omb, omb), f64x2.ne(s, sigma)));
    const known = f64x2.eq(b, b);
    const paired = f64x2.eq(a, a);
    const own = f64x2.mul(s, s);
    b = v128.and(b, known);
    a = v128.and(a, paired);
    count = f64x2.add(count, v128.and(unit, known));
    variance = f64x2.add(variance, v128.and(own, known));
    total = f64x2.add(total, b);
    squares = addProduct(squares, b, b);
    const ivanov = f64x2.mul(a, b);
    const dfs = f64x2.mul(a, f64x2.sub(b, a));
    p = f64x2.add(p, v128.and(unit, paired));
    aa = addProduct(aa, a, a);
    ab = f64x2.add(ab, ivanov);
    assigned = f64x2.add(assigned, v128.and(own, paired));
    dfsSquares = addProduct(dfsSquares, dfs, dfs);
    ivanovSquares = addProduct(ivanovSquares, ivanov, ivanov);
  }
  first += ASSIGNED;
  second += ASSIGNED;
  addTwo(first, second, count, variance);
  addTwo(first + 16, second + 16, total, squares);
  addTwo(first + 32, second + 32, p, aa);
  addTwo(first + 48, second + 48, ab, assigned);
  addTwo(first + 64, second + 64, dfsSquares, ivanovSquares);
  return i64x2.bitmask(differs);
}

/** The value must reach the tail's last. Gives the new last. */
export function insert(tail: usize, value: f64): f64 {
  const last = v128.load(tail + LAST);
  let to = tail + LAST;
  for (; to > tail && load<f64>(to - 16) < value; to -= 16) v128.store(to, v128.load(to - 16));
  if (f64x2.extract_lane(last, 0) == value) store<f64>(to, f64x2.extract_lane(last, 1) + 1, 8);
  else if (to > tail && load<f64>(to - 16) == value) {
    // It was there already, so the others move back.
    store<f64>(to - 8, load<f64>(to - 8) + 1);
    for (; to < tail + LAST; to += 16) v128.store(to, v128.load(to + 16));
    v128.store(to, last);
  } else v128.store(to, f64x2.replace_lane(f64x2.splat(1), 0, value));
  return load<f64>(tail + LAST);
}

export function enterTails(run: usize, end: usize, lower: usize): void {
  let low = -load<f64>(lower + LAST);
  let high = load<f64>(lower + TAIL + LAST);
  for (; run < end; run += ENTRY) {
    const value = load<f64>(run);
    if (value >= high) high = insert(lower + TAIL, value);
    if (value <= low) low = -insert(lower, -value);
  }
}

/** While a lane has one σ_o, its scaled tails follow from the plain ones. */
function enterScaled(run: usize, end: usize, lane: i32): void {
  const place = at(sums, lane, LANE) + SIGMA;
  const own = at(scaled, lane, 2 * TAIL);
  if (load<f64>(place) > 0) {
    const divisor = f64x2.replace_lane(f64x2.splat(1), 0, load<f64>(place));
    for (let k: usize = 0; k < 2 * TAIL; k += 16)
      v128.store(own + k, f64x2.div(v128.load(at(tails, lane, 2 * TAIL) + k), divisor));
    store<f64>(place, NaN);
  }
  enterTails(run + 32, end, own);
}

/** Adds the runs that were packed. Channel k goes to lane `lane + k·step`, and each location to its cluster, or to none if −1. */
export function addRuns(rows: i32, rowClusters: usize, count: i32, lane: i32, step: i32): void {
  for (let k = 0, run = RUNS; k < count; k += 2, run += STEP) {
    const end = at(run, rows, ENTRY);
    const one = lane + k * step;
    const other = k + 1 < count ? one + step : one;
    const first = at(sums, one, LANE);
    const second = at(sums, other, LANE);
    startLane(first, run, end);
    startLane(second, run + 8, end);
    if (addSquares(run, end, one, other, rowClusters)) addUnpaired(run, end, first, second);
    addPowers(run, end, first, second);
    let differs = scaled ? addAssigned(run, end, first, second) : 0;
    if (differs && one == other) differs = 3;
    if (differs & 1) enterScaled(run, end, one);
    if (differs & 2) enterScaled(run + 8, end, other);
    enterTails(run, end, at(tails, one, 2 * TAIL));
    enterTails(run + 8, end, at(tails, other, 2 * TAIL));
  }
}

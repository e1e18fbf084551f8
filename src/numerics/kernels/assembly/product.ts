// The packed matrix product of Goto and van de Geijn (2008).
import { addProduct, at } from './vector';

const ROWS = 1024;
const DEPTH = 256;
const COLS = 128;
const PACKED_A = memory.data(ROWS * DEPTH * 8, 64);
const PACKED_B = memory.data(COLS * DEPTH * 8, 64);
const EDGE = memory.data(16 * 8, 64);

/** Lays out lines four at a time, interleaved, so that the inner loop reads memory in order. */
export function pack(lines: i32, depth: i32, from: usize, between: usize, along: usize, to: usize): void {
  for (; lines >= 4; lines -= 4, from += 4 * between)
    for (let k = 0, p = from; k < depth; k++, p += along, to += 32) {
      v128.store(to, v128.load64_lane(p + between, v128.load64_zero(p), 1));
      v128.store(to, v128.load64_lane(p + 3 * between, v128.load64_zero(p + 2 * between), 1), 16);
    }
  if (lines == 0) return;
  for (let k = 0; k < depth; k++, from += along)
    for (let i = 0; i < 4; i++, to += 8) store<f64>(to, i < lines ? load<f64>(at(from, i, between)) : 0);
}

function addToRow(c: usize, factor: v128, left: v128, right: v128): void {
  v128.store(c, addProduct(v128.load(c), factor, left));
  v128.store(c, addProduct(v128.load(c, 16), factor, right), 16);
}

/** Adds to one 4×4 tile of c, which is summed in registers. */
export function tile(depth: i32, factor: f64, a: usize, b: usize, c: usize, down: usize): void {
  const zero = f64x2.splat(0);
  // prettier-ignore
  let l0 = zero, r0 = zero, l1 = zero, r1 = zero, l2 = zero, r2 = zero, l3 = zero, r3 = zero;
  const end = at(a, depth, 32);
  do {
    const left = v128.load(b);
    const right = v128.load(b, 16);
    let x = v128.load64_splat(a);
    l0 = addProduct(l0, x, left);
    r0 = addProduct(r0, x, right);
    x = v128.load64_splat(a, 8);
    l1 = addProduct(l1, x, left);
    r1 = addProduct(r1, x, right);
    x = v128.load64_splat(a, 16);
    l2 = addProduct(l2, x, left);
    r2 = addProduct(r2, x, right);
    x = v128.load64_splat(a, 24);
    l3 = addProduct(l3, x, left);
    r3 = addProduct(r3, x, right);
    a += 32;
    b += 32;
  } while (a != end);
  const both = f64x2.splat(factor);
  addToRow(c, both, l0, r0);
  addToRow(c + down, both, l1, r1);
  addToRow(c + 2 * down, both, l2, r2);
  addToRow(c + 3 * down, both, l3, r3);
}

function edgeTile(
  rows: i32,
  cols: i32,
  depth: i32,
  factor: f64,
  a: usize,
  b: usize,
  c: usize,
  down: usize,
): void {
  for (let i = 0; i < 8; i++) v128.store(at(EDGE, i, 16), f64x2.splat(0));
  tile(depth, factor, a, b, EDGE, 32);
  for (let i = 0; i < min(rows, 4); i++)
    for (let j = 0; j < min(cols, 4); j++) {
      const p = at(at(c, i, down), j);
      store<f64>(p, load<f64>(p) + load<f64>(at(EDGE, 4 * i + j)));
    }
}

/** Multiplies the packed blocks, leaving out the tiles at (i, j) with j < i − reach. */
export function block(
  rows: i32,
  cols: i32,
  depth: i32,
  factor: f64,
  c: usize,
  down: usize,
  reach: i32,
): void {
  for (let i = 0; i < rows; i += 4)
    for (let j = max(0, i - reach); j < cols; j += 4) {
      const a = at(PACKED_A, i * depth);
      const b = at(PACKED_B, j * depth);
      const target = at(at(c, i, down), j);
      if (i + 4 <= rows && j + 4 <= cols) tile(depth, factor, a, b, target, down);
      else edgeTile(rows - i, cols - j, depth, factor, a, b, target, down);
    }
}

/** c += factor·a·b, for c of m×n and an inner size k. With upper, only c's upper triangle is sure to be done. */
// prettier-ignore
export function product(
  m: i32, n: i32, k: i32, factor: f64,
  a: usize, aDown: usize, aAcross: usize,
  b: usize, bDown: usize, bAcross: usize,
  c: usize, cDown: usize, upper: bool,
): void {
  for (let i = 0; i < m; i += ROWS)
    for (let p = 0; p < k; p += DEPTH) {
      const rows = min(ROWS, m - i);
      const depth = min(DEPTH, k - p);
      pack(rows, depth, at(at(a, i, aDown), p, aAcross), aDown, aAcross, PACKED_A);
      for (let j = upper ? i : 0; j < n; j += COLS) {
        const cols = min(COLS, n - j);
        pack(cols, depth, at(at(b, p, bDown), j, bAcross), bAcross, bDown, PACKED_B);
        block(rows, cols, depth, factor, at(at(c, i, cDown), j), cDown, upper ? j - i : ROWS);
      }
    }
}

// Sums over the rows of a matrix that has gaps. Which rows have a column is kept as bits, 30 rows to a word.
import { at } from './vector';

export const WORD_ROWS = 30;
/** The columns that `sumWhere` holds in registers. */
export const STRIP = 16;
const TABLE_ROWS = 6;
const ENTRY: usize = 8 * STRIP;
const TABLE: usize = ENTRY << TABLE_ROWS;
const TABLES = memory.data(<i32>TABLE * (WORD_ROWS / TABLE_ROWS), 64);

/** Takes the origins from one row, sets its gaps to 0, and gives `bit` to the words of the other columns. */
export function centreRow(cols: i32, x: usize, origins: usize, words: usize, bit: u32): void {
  const bits = i32x4.splat(bit);
  for (; cols >= 2; cols -= 2, x += 16, origins += 16, words += 8) {
    const value = f64x2.sub(v128.load(x), v128.load(origins));
    const there = f64x2.eq(value, value);
    v128.store(x, v128.and(value, there));
    const own = v128.and(i32x4.shuffle(there, there, 0, 2, 0, 2), bits);
    v128.store64_lane(words, v128.or(v128.load64_zero(words), own), 0);
  }
  if (cols == 0) return;
  const last = load<f64>(x) - load<f64>(origins);
  store<f64>(x, last == last ? last : 0);
  if (last == last) store<u32>(words, load<u32>(words) | bit);
}

/** Sets to 0 the values of one row whose words lack `bit`. */
export function keepInRow(cols: i32, x: usize, words: usize, bit: u32): void {
  for (let j = 0; j < cols; j++) if (!(load<u32>(at(words, j, 4)) & bit)) store<f64>(at(x, j), 0);
}

/** Adds how many rows column i shares with each from i on. Here each column's words lie together, `length` pairs of them. */
export function countShared(cols: i32, length: i32, words: usize, i: i32, counts: usize): void {
  const own = at(words, i * length);
  for (let j = i; j < cols; j++) {
    const other = at(words, j * length);
    let count: u64 = 0;
    for (let k = 0; k < length; k++) count += popcnt(load<u64>(at(own, k)) & load<u64>(at(other, k)));
    const to = at(counts, i * cols + j);
    store<f64>(to, load<f64>(to) + <f64>(<i32>count));
  }
}

/** The sum of every subset of each six rows of a strip. */
export function fillTables(x: usize, down: usize): void {
  for (let t = 0; t < WORD_ROWS / TABLE_ROWS; t++)
    for (let row = 0; row < TABLE_ROWS; row++, x += down) {
      const known = ENTRY << row;
      const table = at(TABLES, t, TABLE);
      for (let half: usize = 0; half < ENTRY; half += 64) {
        const a = v128.load(x + half);
        const b = v128.load(x + half, 16);
        const c = v128.load(x + half, 32);
        const d = v128.load(x + half, 48);
        for (let from = table + half; from < table + known; from += ENTRY) {
          v128.store(from + known, f64x2.add(v128.load(from), a));
          v128.store(from + known, f64x2.add(v128.load(from, 16), b), 16);
          v128.store(from + known, f64x2.add(v128.load(from, 32), c), 32);
          v128.store(from + known, f64x2.add(v128.load(from, 48), d), 48);
        }
      }
    }
}

function addFive(sum: usize, a: usize, b: usize, c: usize, d: usize, e: usize): void {
  const first = f64x2.add(f64x2.add(v128.load(a), v128.load(b)), v128.load(c));
  v128.store(sum, f64x2.add(first, f64x2.add(f64x2.add(v128.load(d), v128.load(e)), v128.load(sum))));
}

/** Adds to each column's entry of `sums` the rows that its word names. */
export function addFromTables(cols: i32, words: usize, sums: usize): void {
  for (let j = 0; j < cols; j++, sums += ENTRY) {
    const word = load<u32>(at(words, j, 4));
    const a = at(TABLES, word & 63, ENTRY);
    const b = at(TABLES + TABLE, (word >> 6) & 63, ENTRY);
    const c = at(TABLES + 2 * TABLE, (word >> 12) & 63, ENTRY);
    const d = at(TABLES + 3 * TABLE, (word >> 18) & 63, ENTRY);
    const e = at(TABLES + 4 * TABLE, word >> 24, ENTRY);
    addFive(sums, a, b, c, d, e);
    addFive(sums + 16, a + 16, b + 16, c + 16, d + 16, e + 16);
    addFive(sums + 32, a + 32, b + 32, c + 32, d + 32, e + 32);
    addFive(sums + 48, a + 48, b + 48, c + 48, d + 48, e + 48);
    addFive(sums + 64, a + 64, b + 64, c + 64, d + 64, e + 64);
    addFive(sums + 80, a + 80, b + 80, c + 80, d + 80, e + 80);
    addFive(sums + 96, a + 96, b + 96, c + 96, d + 96, e + 96);
    addFive(sums + 112, a + 112, b + 112, c + 112, d + 112, e + 112);
  }
}

/**
 * For each column j, adds up a strip of x over the rows that have j. Looking up sums of six rows at a time (the method
 * of the Four Russians) needs a fifth of the additions of a product with the mask, and no multiplication.
 */
export function sumWhere(wordCount: i32, cols: i32, x: usize, words: usize, sums: usize): void {
  for (let w = 0; w < wordCount; w++) {
    fillTables(at(x, w * WORD_ROWS * cols), 8 * cols);
    addFromTables(cols, at(words, w * cols, 4), sums);
  }
}

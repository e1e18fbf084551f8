// Numbers from text whose records all follow one pattern of lines. It accepts only the plainest spelling, and stops
// at anything else, which is then for the caller to read or to refuse.

/** The steps of a pattern, as in ../scanner.ts. Each takes 16 bytes: its code, a word's length, and the word. */
const NUMBER = 0;
const LAST_NUMBER = 1;
const WORD = 3;
const STEP_BYTES = 16;

const NEWLINE: u8 = 10;
const RETURN: u8 = 13;
const SPACE: u8 = 32;
const PLUS: u8 = 43;
const MINUS: u8 = 45;
const POINT: u8 = 46;
const MOST_DIGITS = 18;
const MOST_PLACES = 20;
const SPLITTER: f64 = 134217729;

// prettier-ignore
const POWERS = memory.data<f64>([
  1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20,
]);
// prettier-ignore
const WHOLE_POWERS = memory.data<u64>([
  1, 10, 100, 1000, 10000, 100000, 1000000, 10000000, 100000000, 1000000000, 10000000000, 100000000000, 1000000000000,
  10000000000000, 100000000000000, 1000000000000000, 10000000000000000, 100000000000000000, 1000000000000000000,
]);

function wholePower(power: i32): u64 {
  return load<u64>(WHOLE_POWERS + ((<usize>power) << 3));
}

function pastSpaces(at: usize): usize {
  let others: i32;
  while ((others = i8x16.bitmask(i8x16.ne(v128.load(at), i8x16.splat(SPACE)))) == 0) at += 16;
  return at + ctz(others);
}

function pastLine(at: usize): usize {
  let breaks: i32;
  while ((breaks = i8x16.bitmask(i8x16.eq(v128.load(at), i8x16.splat(NEWLINE)))) == 0) at += 16;
  return at + ctz(breaks) + 1;
}

/** Whether a step's word stands here alone, in either case. */
function isWord(at: usize, step: usize): bool {
  const length = load<u32>(step, 4);
  const letters = (load<u64>(at) | 0x2020202020202020) & ((u64(1) << u64(length << 3)) - 1);
  return letters == load<u64>(step, 8) && load<u8>(at + length) <= SPACE;
}

/** The number that the first one to eight of these bytes spell, once '0' has been taken from each. */
function valueOf(digits: u64, count: i32): u64 {
  let x = digits << u64(64 - (count << 3));
  x = (x * 10 + (x >> 8)) & 0x00ff00ff00ff00ff;
  x = (x * 100 + (x >> 16)) & 0x0000ffff0000ffff;
  return (x * 10000 + (x >> 32)) & 0xffffffff;
}

/** whole / divisor in twice the precision, since 17 digits do not fit in a double. The product is Dekker's (1971). */
function quotient(whole: i64, divisor: f64): f64 {
  const high = <f64>whole;
  const low = <f64>(whole - <i64>high);
  const first = high / divisor;
  const back = first * divisor;
  const aHigh = SPLITTER * first - (SPLITTER * first - first);
  const bHigh = SPLITTER * divisor - (SPLITTER * divisor - divisor);
  const aLow = first - aHigh;
  const bLow = divisor - bHigh;
  const error = aHigh * bHigh - back + aHigh * bLow + aLow * bHigh + aLow * bLow;
  return first + (high - back - error + low) / divisor;
}

/** Stores the number at `at`, and gives where it ends, or 0. */
function readNumber(at: usize, into: usize): usize {
  const negative = load<u8>(at) == MINUS;
  const start = (at += <usize>negative);
  let whole: u64 = 0;
  let point: usize = 0;
  while (true) {
    const digits = load<u64>(at) ^ 0x3030303030303030;
    const count = <i32>(ctz(((digits + 0x7676767676767676) | digits) & 0x8080808080808080) >> 3);
    if (count > 0) {
      if (whole >= wholePower(MOST_DIGITS - count)) return 0;
      whole = whole * wholePower(count) + valueOf(digits, count);
      at += count;
    }
    const next = load<u8>(at);
    if (next == POINT && point == 0) point = ++at;
    else if (<u32>next - 48 > 9) break;
  }
  if (at - start == <usize>(point != 0)) return 0;
  let places = point == 0 ? 0 : <i32>(at - point);
  if (load<u8>(at) > SPACE) {
    const letter = load<u8>(at) | 32;
    const sign = load<u8>(at, 1);
    if ((letter != 100 && letter != 101) || (sign != PLUS && sign != MINUS)) return 0;
    const first = (at += 2);
    let size = 0;
    for (; <u32>load<u8>(at) - 48 <= 9; at++) size = 10 * size + <i32>load<u8>(at) - 48;
    if (at == first || at > first + 3 || load<u8>(at) > SPACE) return 0;
    places += sign == MINUS ? size : -size;
  }
  if (<u32>places > <u32>MOST_PLACES) return 0;
  const value =
    places == 0 ? <f64>(<i64>whole) : quotient(<i64>whole, load<f64>(POWERS + ((<usize>places) << 3)));
  store<f64>(into, negative ? -value : value);
  return at;
}

/** Stores one record's numbers, and gives where the next line starts, or 0. */
export function scanRecord(pattern: usize, steps: i32, at: usize, into: usize): usize {
  for (let step = pattern, end = pattern + steps * STEP_BYTES; step < end; step += STEP_BYTES) {
    at = pastSpaces(at);
    const code = load<i32>(step);
    if (code > LAST_NUMBER) {
      if (code == WORD ? !isWord(at, step) : load<u8>(at) <= SPACE) return 0;
      at = pastLine(at);
      continue;
    }
    at = readNumber(at, into);
    if (at == 0) return 0;
    into += 8;
    if (code == NUMBER) continue;
    at = pastSpaces(at);
    at += <usize>(load<u8>(at) == RETURN);
    if (load<u8>(at++) != NEWLINE) return 0;
  }
  return isWord(pastSpaces(at), pattern) ? at : 0;
}

/**
 * Gives how many records were read, up to `most`. Each fills `width` numbers, the last of which is the place of its
 * last line break in the text. The text ends with a line break, and 16 zeros follow it.
 */
export function scanRecords(
  pattern: usize,
  steps: i32,
  text: usize,
  from: i32,
  table: usize,
  width: i32,
  most: i32,
): i32 {
  let at = text + from;
  let count = 0;
  for (; count < most && (at = scanRecord(pattern, steps, at, table)) != 0; count++) {
    table += (<usize>width) << 3;
    store<f64>(table - 8, <f64>(at - 1 - text));
  }
  return count;
}

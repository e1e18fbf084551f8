/** Fortran's numbers, from bytes, rounded as `Number` would round them. */

const SPACE = 32;
const PLUS = 43;
const MINUS = 45;
const POINT = 46;
const ZERO = 48;
const POWERS = Float64Array.from({ length: 21 }, (_, power) => Number(`1e${power}`));
/** Nine digits fit in a 32-bit integer. */
const HEAD_BELOW = 1e8;
const MOST_EXTRA_DIGITS = 9;
const SPLITTER = 2 ** 27 + 1;
const LONGEST = 100;

/** The rounding error of `product` = a × b (Dekker 1971). */
function productError(a: number, b: number, product: number): number {
  const aHigh = SPLITTER * a - (SPLITTER * a - a);
  const bHigh = SPLITTER * b - (SPLITTER * b - b);
  const aLow = a - aHigh;
  const bLow = b - bHigh;
  return aHigh * bHigh - product + aHigh * bLow + aLow * bHigh + aLow * bLow;
}

/** (head × shift + tail) / divisor, in twice the precision: DART's 17 digits do not fit in a double. */
function quotient(head: number, shift: number, tail: number, divisor: number): number {
  const shifted = head * shift;
  const rest = productError(head, shift, shifted) + tail;
  const high = shifted + rest;
  const low = rest - (high - shifted);
  const first = high / divisor;
  const back = first * divisor;
  return first + (high - back - productError(first, divisor, back) + low) / divisor;
}

/** Every spelling, slowly. A three-digit exponent may lack its letter, as in 1.0-100. */
function parseSpelling(text: string): number | undefined {
  if (/^[+-]?(nan(q|s|\(\w*\))?|inf(inity)?)$/i.test(text)) return NaN;
  const parts = /^([+-]?(?:\d+\.?\d*|\.\d+))(?:[edq]([+-]?\d+)|([+-]\d{3}))?$/i.exec(text);
  return parts ? Number(`${parts[1]}e${parts[2] ?? parts[3] ?? 0}`) : undefined;
}

/** The exponent in bytes such as E-002, or NaN. */
function exponentOf(bytes: Buffer, start: number, end: number): number {
  const letter = String.fromCharCode(bytes[start] | 32);
  const sign = bytes[start + 1];
  if ((letter !== 'e' && letter !== 'd') || (sign !== PLUS && sign !== MINUS) || end < start + 3) return NaN;
  let size = 0;
  for (let at = start + 2; at < end; at++) {
    const digit = bytes[at] - ZERO;
    size = digit >= 0 && digit <= 9 ? 10 * size + digit : NaN;
  }
  return sign === MINUS ? -size : size;
}

/** Reads a word in one pass. The result is kept in properties, so that no number is boxed. */
export class Decimal {
  /** NaN for Fortran's NaN and Infinity. */
  value = NaN;
  /** Where the word ends. */
  end = 0;

  /** False if the word at `start` is no number. */
  read(bytes: Buffer, start: number): boolean {
    const negative = bytes[start] === MINUS;
    if (this.readUsual(bytes, negative ? start + 1 : start)) {
      if (negative) this.value = -this.value;
      return true;
    }
    const value =
      this.end - start > LONGEST ? undefined : parseSpelling(bytes.toString('latin1', start, this.end));
    this.value = value ?? NaN;
    return value !== undefined;
  }

  /** The usual spellings of a number without its sign. Digits gather in two small integers, which is quick. */
  private readUsual(bytes: Buffer, start: number): boolean {
    let head = 0;
    let tail = 0;
    let extra = 0;
    let point = -1;
    let at = start;
    for (; at < bytes.length; at++) {
      const digit = bytes[at] - ZERO;
      if (digit < 0 || digit > 9) {
        if (bytes[at] !== POINT || point >= 0) break;
        point = at;
      } else if (head < HEAD_BELOW) head = (10 * head + digit) | 0;
      else {
        tail = (10 * tail + digit) | 0;
        extra++;
      }
    }
    let end = at;
    while (end < bytes.length && bytes[end] > SPACE) end++;
    this.end = end;
    if (at - start === (point < 0 ? 0 : 1) || extra > MOST_EXTRA_DIGITS) return false;
    const places = (point < 0 ? 0 : at - point - 1) - (at < end ? exponentOf(bytes, at, end) : 0);
    return this.scale(head, tail, extra, places);
  }

  private scale(head: number, tail: number, extra: number, places: number): boolean {
    if (!(places >= 0 && places < POWERS.length)) return false;
    this.value = quotient(head, POWERS[extra], tail, POWERS[places]);
    return true;
  }
}

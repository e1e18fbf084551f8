/** Fortran's numbers, from bytes, rounded as `Number` would round them. */

const PLUS = 43;
const MINUS = 45;
const POINT = 46;
const ZERO = 48;
const POWERS = Float64Array.from({ length: 21 }, (_, power) => Number(`1e${power}`));
/** One more digit on a whole number below this is still exact. */
const EXACT_BELOW = 9e14;
const MOST_EXTRA_DIGITS = 4;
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

/** The usual spellings of a number without its sign, or NaN to leave it to `parseSpelling`. */
function parseUsual(bytes: Buffer, start: number, end: number): number {
  let head = 0;
  let tail = 0;
  let extra = 0;
  let point = -1;
  let at = start;
  for (; at < end; at++) {
    const digit = bytes[at] - ZERO;
    if (digit < 0 || digit > 9) {
      if (bytes[at] !== POINT || point >= 0) break;
      point = at;
    } else if (head < EXACT_BELOW) head = 10 * head + digit;
    else {
      tail = 10 * tail + digit;
      extra++;
    }
  }
  if (at - start === (point < 0 ? 0 : 1) || extra > MOST_EXTRA_DIGITS) return NaN;
  const places = (point < 0 ? 0 : at - point - 1) - (at < end ? exponentOf(bytes, at, end) : 0);
  if (!(places >= 0 && places < POWERS.length)) return NaN;
  if (tail === 0 && places >= extra) return head / POWERS[places - extra];
  return quotient(head, POWERS[extra], tail, POWERS[places]);
}

/** NaN for Fortran's NaN and Infinity, and undefined for what is no number. */
export function parseDecimal(bytes: Buffer, start: number, end: number): number | undefined {
  if (end - start > LONGEST) return undefined;
  const negative = bytes[start] === MINUS;
  const size = parseUsual(bytes, negative ? start + 1 : start, end);
  if (Number.isNaN(size)) return parseSpelling(bytes.toString('latin1', start, end));
  return negative ? -size : size;
}

/** Numbers as programs and people write them. */

export type DecimalMark = '.' | ',';

const POWERS_OF_TEN = Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));
const [PLUS, MINUS, ZERO, LOWER_D, LOWER_E] = Buffer.from('+-0de');
const LONGEST_NUMBER = 400;

/**
 * A plain decimal, straight from bytes; NaN if it needs `parseNumber`. Digits below 2⁵³ and powers of ten up
 * to 10²² are exact, so their one product or quotient is correctly rounded (Clinger 1990).
 */
export function parsePlain(bytes: Buffer, start: number, end: number, mark: number): number {
  const negative = bytes[start] === MINUS;
  let at = negative || bytes[start] === PLUS ? start + 1 : start;
  const first = at;
  let digits = 0;
  let point = -1;
  for (; at < end; at++) {
    const digit = bytes[at] - ZERO;
    if (digit >= 0 && digit <= 9) digits = digits * 10 + digit;
    else if (bytes[at] === mark && point < 0) point = at;
    else break;
  }
  if (at - first <= (point < 0 ? 0 : 1)) return NaN;
  const power = (point < 0 ? 0 : point + 1 - at) + (at < end ? exponent(bytes, at, end) : 0);
  if (Number.isNaN(power)) return NaN;
  if (digits > Number.MAX_SAFE_INTEGER || Math.abs(power) > 22)
    return Number(bytes.toString('latin1', start, end));
  const size = power < 0 ? digits / POWERS_OF_TEN[-power] : digits * POWERS_OF_TEN[power];
  return negative ? -size : size;
}

function exponent(bytes: Buffer, start: number, end: number): number {
  const letter = bytes[start] | 32;
  const sign = bytes[start + 1];
  let at = start + (sign === MINUS || sign === PLUS ? 2 : 1);
  if ((letter !== LOWER_E && letter !== LOWER_D) || at >= end) return NaN;
  let power = 0;
  for (; at < end; at++) {
    const digit = bytes[at] - ZERO;
    if (digit < 0 || digit > 9) return NaN;
    power = power * 10 + digit;
  }
  return sign === MINUS ? -power : power;
}

const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;
const GROUPED = /^[+-]?[1-9]\d{0,2}([\s'’.,])\d{3}(\1\d{3})*(?=[.,]\d*$|$)/;

/** Such as 1,234: a little over one, or over a thousand. */
export const mayBeThousands = (text: string) => /^[+−-]?[1-9]\d{0,2}[.,]\d{3}$/.test(text);

/** Any spelling with this decimal mark, thousands and Fortran's exponents included; else undefined. */
export function parseNumber(text: string, mark: DecimalMark): number | undefined {
  if (text.length > LONGEST_NUMBER) return undefined;
  const whole = text
    .replace(/[−–‐‑]/g, '-')
    .replace(GROUPED, (digits, group: string) => (group === mark ? digits : digits.replaceAll(group, '')));
  if (mark === ',' && whole.includes('.')) return undefined;
  const plain = whole
    .replace(mark, '.')
    .replace(/[dq]/i, 'e')
    // Fortran drops the letter from an exponent of three digits.
    .replace(/(\.\d+)([+-]\d{3})$/, '$1e$2');
  return DECIMAL.test(plain) ? Number(plain) : undefined;
}

/** The decimal mark that a number must have, if only one fits. */
export function evidentMark(text: string): DecimalMark | undefined {
  const [point, comma] = [parseNumber(text, '.'), parseNumber(text, ',')];
  if ((point === undefined) === (comma === undefined)) return undefined;
  return point === undefined ? ',' : '.';
}

const NO_LABEL = /^(|na|n\/a|nan|null|<na>|nat|\\n|#n\/a|#nv)$/i;
const NO_NUMBER =
  /^([-−–—]+|[._?]|\*+|n\.a\.?|n\.?d\.?|none|nil|missing|undefined|[+-]?(nan|inf|infinity|∞)|#[a-z/0]+[!?])$/i;

export const meansNoLabel = (text: string) => NO_LABEL.test(text);
export const meansNoNumber = (text: string) => NO_LABEL.test(text) || NO_NUMBER.test(text);

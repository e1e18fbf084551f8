import { formatNumber } from '../../numerics/wording';
import { evaluateFormula } from '../formula/compile';
import { InputError } from '../input-error';

export interface NumberRules {
  unit?: string;
  integer?: boolean;
  /** Inclusive bounds. */
  min?: number;
  max?: number;
  /** Zero is refused too. */
  positive?: boolean;
}

/** Squares and products of squares of anything between these stay within a double's range. */
const LARGEST = 1e50;
const SMALLEST = 1e-50;

/** "a list", "the text "abc"": what the user wrote, for a message. */
export function describeValue(value: unknown): string {
  if (Array.isArray(value)) return 'a list';
  if (typeof value === 'string') return `the text ${JSON.stringify(value.slice(0, 60))}`;
  if (typeof value === 'number') return `the number ${value}`;
  return typeof value === 'object' && value !== null ? 'an object' : JSON.stringify(value);
}

function describeRange({ integer, min, max, positive, unit }: NumberRules): string {
  const [low, high] = [min, max].map((bound) => (bound === undefined ? '' : formatNumber(bound, 6)));
  const bounds = [positive ? 'above 0' : low && `of at least ${low}`, high && `up to ${high}`];
  const range = bounds.filter(Boolean).join(' and ');
  return `a ${integer ? 'whole ' : ''}number${range && ` ${range}`}${unit ? `, in ${unit}` : ''}`;
}

function fault(value: number, { integer, min, max, positive }: NumberRules): string | undefined {
  if (!Number.isFinite(value)) return 'The value is not a finite number.';
  const shown = formatNumber(value, 10);
  if (value < 0 && (positive || (min !== undefined && min >= 0))) return `${shown} is negative.`;
  if ((positive && value === 0) || (min !== undefined && value < min)) return `${shown} is too small.`;
  if (max !== undefined && value > max) return `${shown} is past the limit of ${formatNumber(max, 6)}.`;
  if (integer && !Number.isInteger(value)) return `${shown} is not a whole number.`;
  if (Math.abs(value) > LARGEST) return `${shown} is past the limit of 1e50 in size.`;
  if (positive && value < SMALLEST) return `${shown} is below the limit of 1e−50.`;
  return undefined;
}

/** A number or a formula as a checked number. Throws an InputError with an empty path. */
export function readNumber(written: unknown, rules: NumberRules): number {
  const fix = () => `Give ${describeRange(rules)}.`;
  if (typeof written !== 'number' && typeof written !== 'string') {
    throw new InputError([], `Expected a number or a formula, but found ${describeValue(written)}.`, fix());
  }
  let value = typeof written === 'number' ? written : evaluateFormula(written, rules.unit);
  // A formula such as "0.1*30" misses its whole number by rounding alone.
  if (rules.integer && Math.abs(value - Math.round(value)) < 1e-14 * Math.abs(value))
    value = Math.round(value);
  const cause = fault(value, rules);
  if (cause) throw new InputError([], cause, fix());
  return value;
}

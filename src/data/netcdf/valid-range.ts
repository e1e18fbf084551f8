/**
 * `valid_range`, `valid_min` and `valid_max`, by sections 2.5.1 and 8.1 of CF. `read` does not apply them: in a
 * file of observations, a flag or an error outside its range still says something.
 */
import { formatNumber } from '../../numerics/wording';
import { numberAttributes, type Variable } from './dataset';
import { packingOf } from './variable';

/** In unpacked values. An end that is not stated is infinite. */
export interface ValidRange {
  low: number;
  high: number;
  /** The attributes that state it. */
  source: string;
}

/**
 * What the attributes may mean, the likelier first. CF has them packed, but many files give a packed variable's
 * range unpacked, and most of those show it by writing it in floating point.
 */
export function validRanges(variable: Variable): ValidRange[] {
  const numbers = (name: string) => numberAttributes(variable, name);
  const paired = numbers('valid_range').length === 2;
  const names = paired
    ? ['valid_range']
    : ['valid_min', 'valid_max'].filter((name) => numbers(name).length > 0);
  if (names.length === 0) return [];
  const [least = -Infinity, most = Infinity] = paired
    ? numbers('valid_range')
    : [numbers('valid_min').at(0), numbers('valid_max').at(0)];
  const source = names.join(' and ');
  const { scale, offset, wrap } = packingOf(variable);
  const [first, last] = [least, most]
    .map((x) => (variable.type === 'float32' ? Math.fround(x) : x))
    .map((x) => (x < 0 ? x + wrap : x) * scale + offset);
  const packed = scale < 0 ? { low: last, high: first, source } : { low: first, high: last, source };
  if (scale === 1 && offset === 0) return [packed];
  const whole = variable.type.includes('int');
  // Packing has moved each value by up to half a step.
  const slack = whole ? Math.abs(scale) / 2 : 0;
  const unpacked = { low: least - slack, high: most + slack, source };
  const inWholeNumbers = variable.attributeType(names[0])?.includes('int');
  return whole && !inWholeNumbers ? [unpacked, packed] : [packed, unpacked];
}

/** So few distinct values outside a range are codes, as for land or cloud. More are measurements. */
const MOST_CODES = 8;
/** The share of the measurements outside a range at which it is doubted, and at which it is not believed. */
export const SHARE = { doubtful: 0.02, wrong: 0.5 };

export function shareOutside({ low, high }: ValidRange, values: Float64Array): number {
  if (!(low < high)) return 1;
  const counts = new Map<number, number>();
  let [inside, outside] = [0, 0];
  for (const value of values) {
    if (value >= low && value <= high) inside++;
    else if (!Number.isNaN(value)) {
      outside++;
      if (counts.size < 1000 || counts.has(value)) counts.set(value, (counts.get(value) ?? 0) + 1);
    }
  }
  if (counts.size <= MOST_CODES) return inside === 0 && counts.size > 1 ? 1 : 0;
  // One code, as for land, may outnumber the measurements.
  const measured = outside - Math.max(...counts.values());
  return measured / (measured + inside);
}

export function rangeText({ low, high, source }: ValidRange): string {
  const [from, to] = [low, high].map((end) => formatNumber(end, 6));
  const ends =
    high === Infinity ? `${from} or more` : low === -Infinity ? `${to} or less` : `${from} to ${to}`;
  return `${source} (${ends})`;
}

export function applyRange(values: Float64Array, { low, high }: ValidRange): void {
  for (let i = 0; i < values.length; i++) if (values[i] < low || values[i] > high) values[i] = NaN;
}

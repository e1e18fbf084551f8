/** Whether a variable's valid range can be believed, judged on some of its values. */
import { formatNumber, formatPercent } from '../../numerics/wording';
import type { ValidRange } from '../netcdf/valid-range';
import { caution, type Warning } from '../warning';

export interface RangeVerdict {
  /** Absent if none is to be applied. */
  range?: ValidRange;
  warning?: Warning;
}

/** So few distinct values outside a range are codes, as for land or cloud. More are measurements. */
const MOST_CODES = 8;
/** The share of the measurements outside a range at which it is doubted, and at which it is not believed. */
const SHARE = { doubtful: 0.02, wrong: 0.5 };

function shareOutside({ low, high }: ValidRange, values: Float64Array): number {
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

/** @param wanted The user's `validRange`. */
export function judgeRange(
  name: string,
  ranges: ValidRange[],
  values: Float64Array,
  wanted?: boolean,
): RangeVerdict {
  if (ranges.length === 0 || wanted === false) return {};
  const shares = ranges.map((range) => shareOutside(range, values));
  const k = shares.findIndex((share) => share <= SHARE.wrong);
  if (wanted) return { range: ranges[Math.max(0, k)] };
  const outside = (i: number) =>
    `In the first sample, ${formatPercent(shares[i])} of "${name}" lies outside its ${rangeText(ranges[i])}`;
  if (k < 0) {
    const text = `${outside(0)}, so the range looks wrong and was not applied. To apply it, add "validRange": true beside "variable".`;
    return { warning: caution('valid-range-ignored', text) };
  }
  if (shares[k] < SHARE.doubtful) return { range: ranges[k] };
  const text = `${outside(k)}, and counts as missing. If the range is wrong, add "validRange": false beside "variable".`;
  return { range: ranges[k], warning: caution('outside-valid-range', text) };
}

export function applyRange(values: Float64Array, { low, high }: ValidRange): void {
  for (let i = 0; i < values.length; i++) if (values[i] < low || values[i] > high) values[i] = NaN;
}

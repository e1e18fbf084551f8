/** Whether a variable's valid range can be believed, judged on some of its values. */
import { formatPercent } from '../../numerics/wording';
import { rangeText, SHARE, shareOutside, type ValidRange } from '../netcdf/valid-range';
import { caution, type Warning } from '../warning';

export interface RangeVerdict {
  /** Absent if none is to be applied. */
  range?: ValidRange;
  warning?: Warning;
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
  if (wanted) return { range: ranges.find((_, i) => shares[i] < 1) ?? ranges[0] };
  const outside = (i: number) =>
    `In the first sample, ${formatPercent(shares[i])} of "${name}" lies outside its ${rangeText(ranges[i])}`;
  if (k < 0) {
    const text = `${outside(0)}. So the range looks wrong and was not applied. To apply it, add "validRange": true beside "variable".`;
    return { warning: caution('valid-range-ignored', text) };
  }
  // A range that keeps some values as it is stated may be meant so, however many it hides.
  if (k > 0 && shares[0] < 1) {
    const text = `${outside(0)}. So the range was read as ${rangeText(ranges[k])}, as if its packing were the other way. To apply the first, add "validRange": true beside "variable".`;
    return { range: ranges[k], warning: caution('valid-range-reread', text) };
  }
  if (shares[k] < SHARE.doubtful) return { range: ranges[k] };
  const text = `${outside(k)}, and counts as missing. If the range is wrong, add "validRange": false beside "variable".`;
  return { range: ranges[k], warning: caution('outside-valid-range', text) };
}

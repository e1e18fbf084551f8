/** How many rows were used, and why the others were not. */
import { formatList, formatNumber } from '../../../numerics/wording';
import { REASONS, type Counts } from '../../../observations/blocks';
import { FEWEST_STATION_ROWS } from '../../../observations/means';
import type { Group } from '../compute';

const REASON_LABELS: Record<keyof Counts, string> = {
  used: 'used',
  passive: 'passive',
  rejected: 'rejected',
  missing: 'missing',
  hugeError: 'with a huge error',
  duplicate: 'duplicate',
  sparseStation: `at stations with under ${FEWEST_STATION_ROWS} rows`,
};

/** "3 passive and 1 rejected". */
export function describeUnused(counts: Counts, duplicatesUsed: boolean): string {
  const reasons = REASONS.filter((each) => each !== 'used' && !(each === 'duplicate' && duplicatesUsed));
  return formatList(
    reasons
      .filter((each) => counts[each] > 0)
      .map((each) => `${formatNumber(counts[each])} ${REASON_LABELS[each]}`),
  );
}

export function totalCounts(groups: Group[]): Counts {
  const total = (reason: keyof Counts) => groups.reduce((sum, { counts }) => sum + counts[reason], 0);
  return Object.fromEntries(REASONS.map((reason) => [reason, total(reason)])) as Counts;
}

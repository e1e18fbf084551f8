/** An experiment's state and numbers in a few words, for the CodeLens and the sidebar. */
import { formatCount, formatNumber } from '../numerics/wording';
import type { Result } from '../results/result';
import type { Status } from '../results/view-protocol';

/** Titles in the editor turn $(name) into an icon, and the user's text must stay text. */
export const withoutIcons = (text: string) => text.replaceAll('$(', '$\u200b(');

export function headlineText({ headline, cases }: Result): string {
  const numbers = headline.map(
    ({ label, value, unit }) => `${label}: ${formatNumber(value)}${unit ? ` ${unit}` : ''}`,
  );
  return numbers.join(' · ') || formatCount(cases.length, 'case');
}

export function statusText(status: Status | undefined): string {
  switch (status?.state) {
    case undefined:
      return 'Not run';
    case 'current':
      return 'Up to date';
    case 'running':
      return status.fraction === undefined ? 'Running…' : `Running… ${Math.floor(100 * status.fraction)}%`;
    case 'invalid':
      return formatCount(status.problems.length, 'problem');
    case 'waiting':
      return status.reason;
    case 'cancelled':
      return 'Cancelled';
    case 'failed':
      return `Failed: ${status.message}`;
  }
}

/** An experiment's state and numbers in a few words, for the CodeLens and the sidebar. */
import { plainSymbols } from '../figures/drawing/subscripts';
import { formatCount } from '../numerics/wording';
import { caseName } from '../results/coordinates';
import { outlineOf, type Outline } from '../results/outline';
import { amountOf } from '../results/phrases';
import { formatProgress } from '../results/progress-text';
import type { Result } from '../results/result';
import type { Status } from '../results/view-protocol';

const MOST_LINES = 8;

/** Titles in the editor turn $(name) into an icon, and the user's text must stay text. */
export const withoutIcons = (text: string) => text.replaceAll('$(', '$\u200b(');

const numbersOf = ({ numbers }: Outline) =>
  numbers.map((each) => plainSymbols(`${each.label}: ${amountOf(each)}`));

const verdictsOf = ({ answer }: Outline) =>
  (answer?.groups?.lines ?? [])
    .slice(0, MOST_LINES)
    .map(({ name, verdict }) => plainSymbols(`${name}: ${verdict}`));

function longestRun(parts: string[], end: (count: number) => string, most: number): string | undefined {
  const texts = parts.map((_, i) => parts.slice(0, i + 1).join(' · ') + end(i + 1));
  return texts.findLast(({ length }) => length <= most);
}

/** As many of the answer's numbers or verdicts as fit in so many characters; failing that, the start of its sentence. */
export function headlineText(result: Result, most: number): string {
  const outline = outlineOf(result);
  const groups = outline.answer?.groups?.count ?? 0;
  const verdicts = longestRun(
    verdictsOf(outline),
    (count) => (count < groups ? ` · ${groups - count} more` : ''),
    most,
  );
  if (verdicts) return verdicts;
  const numbers = numbersOf(outline);
  if (numbers.length === 0)
    return cutTo(plainSymbols(outline.answer?.text ?? formatCount(result.cases.length, 'case')), most);
  // A number of one case must not pass for that of the whole.
  const own = result.cases[result.selected];
  const isOwn = outline.numbers.every(({ value }) => Object.values(own.values).includes(value));
  const where = result.cases.length > 1 && isOwn ? ` (${plainSymbols(caseName(own))})` : '';
  return longestRun(numbers, () => where, most) ?? cutTo(numbers[0] + where, most);
}

export const cutTo = (text: string, most: number): string =>
  text.length <= most ? text : `${text.slice(0, most - 1).replace(/[ ,;:]+\S*$/, '')}…`;

/** For a hover: the answer, its numbers, and a line for each caution. */
export function summaryText(result: Result): string {
  const outline = outlineOf(result);
  const { answer, cautions } = outline;
  const warnings = cautions.slice(0, MOST_LINES).map(({ lead }) => `Warning: ${lead}`);
  return plainSymbols(
    [answer?.text, ...numbersOf(outline), ...verdictsOf(outline), ...warnings].filter(Boolean).join('\n'),
  );
}

/** Alarms and cautions. Notes are not counted, here as on the page. */
export function warningsText(result: Result): string | undefined {
  const { length } = outlineOf(result).cautions;
  return length > 0 ? formatCount(length, 'warning') : undefined;
}

export function statusText(status: Status | undefined): string {
  switch (status?.state) {
    case undefined:
      return 'Not run';
    case 'current':
      return 'Up to date';
    case 'running':
      return status.fraction === undefined
        ? 'Running…'
        : `Running… ${formatProgress(status.fraction, status.secondsLeft)}`;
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

/** An experiment's state and numbers in a few words, for the CodeLens and the sidebar. */
import { plainSymbols } from '../figures/drawing/subscripts';
import { formatCount } from '../numerics/wording';
import { caseName } from '../results/coordinates';
import { outlineOf, type Outline } from '../results/outline';
import { amountOf } from '../results/phrases';
import type { Result } from '../results/result';
import type { Status } from '../results/view-protocol';

const MOST_LINES = 8;

/** Titles in the editor turn $(name) into an icon, and the user's text must stay text. */
export const withoutIcons = (text: string) => text.replaceAll('$(', '$\u200b(');

const numbersOf = ({ numbers }: Outline) =>
  numbers.map((each) => plainSymbols(`${each.label}: ${amountOf(each)}`));

/** As many of the answer's numbers as fit in so many characters; if it has none, the start of its sentence. */
export function headlineText(result: Result, most: number): string {
  const outline = outlineOf(result);
  const numbers = numbersOf(outline);
  if (numbers.length === 0)
    return cutTo(plainSymbols(outline.answer?.text ?? formatCount(result.cases.length, 'case')), most);
  // A number of one case must not pass for that of the whole.
  const own = result.cases[result.selected];
  const isOwn = outline.numbers.every(({ value }) => Object.values(own.values).includes(value));
  const where = result.cases.length > 1 && isOwn ? ` (${plainSymbols(caseName(own))})` : '';
  const texts = numbers.map((_, i) => numbers.slice(0, i + 1).join(' · ') + where);
  return texts.findLast(({ length }) => length <= most) ?? cutTo(texts[0], most);
}

export const cutTo = (text: string, most: number): string =>
  text.length <= most ? text : `${text.slice(0, most - 1).replace(/[ ,;:]+\S*$/, '')}…`;

/** For a hover: the answer, its numbers, and a line for each caution. */
export function summaryText(result: Result): string {
  const outline = outlineOf(result);
  const { answer, cautions } = outline;
  const groups = (answer?.groups?.lines ?? [])
    .slice(0, MOST_LINES)
    .map(({ name, verdict }) => `${name}: ${verdict}`);
  const warnings = cautions.slice(0, MOST_LINES).map(({ lead }) => `Warning: ${lead}`);
  return plainSymbols(
    [answer?.text, ...numbersOf(outline), ...groups, ...warnings].filter(Boolean).join('\n'),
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

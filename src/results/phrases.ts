/** Parts of an outline in words, as the terminal and the report both give them. */
import { formatCount, formatNumber } from '../numerics/wording';
import { caseName } from './coordinates';
import type { GroupSummary, Headline, NextStep, Result } from './result';

export const amountOf = ({ value, unit }: Pick<Headline, 'value' | 'unit'>): string =>
  formatNumber(value) + (unit ? `${unit === '%' ? '' : ' '}${unit}` : '');

export const intervalOf = ({ interval }: Headline): string =>
  interval ? `95%: ${formatNumber(interval[0])} to ${formatNumber(interval[1])}` : '';

/** Each field as it would stand in the experiment, with the section that it goes into. */
export function additionsOf({ fields }: NextStep): string[] {
  return Object.entries(fields).map(([path, value]) => {
    const keys = path.split('.');
    const written = JSON.stringify({ [keys[keys.length - 1]]: value }, null, 1)
      .replace(/(?<=\[)\n *|\n *(?=\])/g, '')
      .replace(/\n */g, ' ')
      .slice(2, -2);
    return keys.length > 1 ? `in ${keys.slice(0, -1).join('.')}: ${written}` : written;
  });
}

export const otherGroups = ({ count }: GroupSummary, shown: number): string =>
  count > shown ? `The tables have ${formatCount(count - shown, 'more group')}.` : '';

export const caseOnShow = ({ cases, selected }: Result): string =>
  cases.length > 1
    ? `Of ${formatCount(cases.length, 'case')}, the detail is for ${caseName(cases[selected])}.`
    : '';

/** The head of a report: the answer, its numbers or groups, the next step, and a line for each caution. */
import { plainSymbols } from '../../figures/drawing/subscripts';
import { escapeMarkup, tag } from '../../figures/markup';
import type { Outline } from '../outline';
import { additionsOf, amountOf, intervalOf, otherGroups } from '../phrases';
import type { GroupSummary, Headline, NextStep } from '../result';
import { cautionText, type Caution } from '../warnings';
import { around, lowered, type Prose } from './prose';

const SEVERITY_NAMES = { alarm: 'Alarm', caution: 'Caution', note: 'Note' };

/** More would push the figures off the first page, and follow among the tables. */
export const MOST_FIRST_GROUPS = 12;

const numberHtml = (prose: Prose, number: Headline) =>
  around('div', undefined, [
    prose.element('span', number.label, 'soft'),
    tag('span', { class: 'amount' }, escapeMarkup(amountOf(number))),
    prose.element('span', intervalOf(number), 'soft'),
  ]);

/** @param reasons Whether they have a column, or show on hover. */
export function groupsHtml(prose: Prose, { columns, lines }: GroupSummary, reasons: boolean): string {
  const head = [
    '<th>Group</th>',
    ...columns.map((label) => tag('th', { class: 'number' }, prose.html(label))),
    `<th>Verdict</th>${reasons ? '<th>Why</th>' : ''}`,
  ];
  const rows = lines.map(({ name, cells, verdict, tone = '', reason }) =>
    around('tr', undefined, [
      tag('td', {}, lowered(name)),
      ...columns.map((_, j) => tag('td', { class: 'number' }, escapeMarkup(cells.at(j) ?? '–'))),
      tag('td', { class: `verdict ${tone}`, title: reason && plainSymbols(reason) }, lowered(verdict)),
      reasons ? tag('td', {}, prose.html(reason ?? '')) : '',
    ]),
  );
  const table = tag('thead', {}, around('tr', undefined, head)) + around('tbody', undefined, rows);
  return tag('div', { class: reasons ? 'scroll' : 'scroll groups' }, tag('table', {}, table));
}

const nextHtml = (prose: Prose, next: NextStep) =>
  around('p', 'next', [
    tag('b', {}, `Next: ${lowered(next.label)}.`),
    prose.html(next.reason),
    ...additionsOf(next).map((line) => `<br>${tag('code', {}, escapeMarkup(line))}`),
  ]);

const warningHtml = ({ severity }: Caution, content: string, id?: string) =>
  tag('li', { class: severity, id }, `${tag('b', {}, `${SEVERITY_NAMES[severity]}:`)} ${content}`);

/** In full. The cautions must come first, since their lines at the head link to them by their order. */
export const warningsHtml = (prose: Prose, warnings: Caution[]): string =>
  around(
    'ul',
    'warnings',
    warnings.map((each, i) => warningHtml(each, prose.html(cautionText(each)), `warning-${i + 1}`)),
  );

export function answerHtml(prose: Prose, { answer, numbers, cautions }: Outline): string {
  const groups = answer?.groups && {
    ...answer.groups,
    lines: answer.groups.lines.slice(0, MOST_FIRST_GROUPS),
  };
  const lines = cautions.map((each, i) => {
    const where = prose.element('span', each.where && `(${each.where})`, 'soft');
    const more = each.rest && tag('a', { class: 'more', href: `#warning-${i + 1}` }, 'More');
    return warningHtml(each, [prose.html(each.lead), where, more].filter(Boolean).join(' '));
  });
  return around('section', undefined, [
    prose.element('p', answer?.text, 'answer'),
    around(
      'div',
      'numbers',
      numbers.map((number) => numberHtml(prose, number)),
    ),
    groups ? groupsHtml(prose, groups, false) : '',
    prose.element('p', groups && otherGroups(groups, groups.lines.length), 'soft'),
    answer?.next ? nextHtml(prose, answer.next) : '',
    around('ul', 'warnings', lines),
  ]);
}

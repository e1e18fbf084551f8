/** Figures, tables and the method, as parts of a report. */
import { formatAxisLabel } from '../../figures/axis-label';
import type { Figure } from '../../figures/figure';
import { escapeMarkup, tag } from '../../figures/markup';
import { figureSvg } from '../../figures/svg';
import { formatNumber } from '../../numerics/wording';
import { isReading } from '../outline';
import type { Cell, Method, Table } from '../result';
import { around, lowered, type Prose } from './prose';

const FIGURE_SIZE = { width: 500, height: 310 };
/** A table with more columns is printed smaller. */
const MOST_COLUMNS = 10;

function figureHtml(prose: Prose, figure: Figure): string {
  const caption = [prose.html(figure.caption ?? ''), prose.element('span', figure.note, 'soft')];
  return around('figure', undefined, [
    prose.element('h3', figure.title),
    figureSvg(figure, { theme: 'light', title: false, ...FIGURE_SIZE }),
    around('figcaption', undefined, caption),
  ]);
}

export const figuresHtml = (prose: Prose, figures: Figure[]): string =>
  around(
    'div',
    'figures',
    figures.map((figure) => figureHtml(prose, figure)),
  );

export function tableHtml(prose: Prose, table: Table): string {
  const { title, caption, columns, rows } = table;
  const align = columns.map((_, j) =>
    rows.some((row) => typeof row[j] === 'number') ? 'number' : undefined,
  );
  // What was read is the user's own names, in which an underscore is no subscript.
  const words = isReading(table) ? escapeMarkup : lowered;
  const shown = (cell: Cell) => (typeof cell === 'number' ? formatNumber(cell, 5) : words(cell ?? '–'));
  const line = (name: string, cells: string[]) =>
    tag('tr', {}, cells.map((content, j) => tag(name, { class: align[j] }, content)).join(''));
  const head = columns.map((column) => prose.html(formatAxisLabel(column)));
  const body = rows.map((row) => line('td', row.map(shown))).join('\n');
  return [
    prose.element('h3', title),
    prose.element('p', caption, 'soft'),
    tag(
      'div',
      { class: columns.length > MOST_COLUMNS ? 'scroll wide' : 'scroll' },
      tag('table', {}, tag('thead', {}, line('th', head)) + tag('tbody', {}, body)),
    ),
  ].join('\n');
}

/** It lists the symbols that the page has used, so it is made last. */
export function methodHtml(prose: Prose, method?: Method): string {
  const steps = (method?.steps ?? []).map((step) => prose.element('p', step));
  const sources = (method?.sources ?? []).map((source) => tag('li', {}, escapeMarkup(source)));
  const symbols = [...prose.met].map(
    ([symbol, meaning]) => tag('dt', {}, lowered(symbol)) + tag('dd', {}, lowered(meaning)),
  );
  const headed = (title: string, content: string) => content && `<h3>${title}</h3>\n${content}`;
  return [
    ...steps,
    headed('Symbols', around('dl', undefined, symbols)),
    headed('Sources', around('ul', undefined, sources)),
  ]
    .filter(Boolean)
    .join('\n');
}

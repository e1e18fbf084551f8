/** A whole result as one page, with no script and nothing to fetch. */
import { formatAxisLabel } from '../figures/axis-label';
import { withSubscripts } from '../figures/drawing/subscripts';
import type { Figure } from '../figures/figure';
import { escapeMarkup, tag } from '../figures/markup';
import { figureSvg } from '../figures/svg';
import { formatNumber } from '../numerics/wording';
import type { Cell, Result, Table } from './result';
import { WORKBENCH_VERSION } from './version';
import { summariseWarnings } from './warnings';

const STYLE = `
body { font: 15px/1.5 system-ui, sans-serif; color: #222; background: #fff; max-width: 1180px; margin: 2rem auto; padding: 0 1rem }
h1 { font-size: 1.6rem; margin-bottom: 0 } h2 { font-size: 1.1rem; margin-top: 2rem }
ul { max-width: 60rem; padding-left: 1.2rem } li { margin: .3rem 0 }
.good::marker { content: "✓ "; color: #006e50 } .caution::marker { content: "! "; color: #ab4700; font-weight: bold }
.note, figcaption { color: #555; font-size: .87rem }
.figures { display: grid; grid-template-columns: repeat(auto-fill, minmax(min(100%, 460px), 1fr)); gap: 1.5rem }
figure { margin: 0; break-inside: avoid } figure > svg { width: 100%; height: auto }
.scroll { overflow-x: auto } table { border-collapse: collapse; font-size: .87rem; font-variant-numeric: tabular-nums }
th, td { padding: .2rem .7rem; text-align: left; border-bottom: 1px solid #e2e2e2 } .number { text-align: right }
pre { background: #f5f5f5; padding: 1rem; overflow-x: auto; font-size: .85rem }
`;

const plain = (name: string, text: string, className?: string) =>
  tag(name, { class: className }, escapeMarkup(text));

const prose = (name: string, text: string, className?: string) =>
  tag(
    name,
    { class: className },
    withSubscripts(escapeMarkup(text), (part) => `<sub>${part}</sub>`).join(''),
  );

function figureHtml(figure: Figure): string {
  return tag(
    'figure',
    {},
    figureSvg(figure, { theme: 'light' }) + (figure.caption ? prose('figcaption', figure.caption) : ''),
  );
}

function tableHtml({ title, caption, columns, rows }: Table): string {
  const align = columns.map((_, j) =>
    rows.some((row) => typeof row[j] === 'number') ? 'number' : undefined,
  );
  const shown = (cell: Cell) => (typeof cell === 'number' ? formatNumber(cell, 5) : (cell ?? '–'));
  const line = (name: string, cells: string[]) =>
    tag('tr', {}, cells.map((text, j) => prose(name, text, align[j])).join(''));
  const body =
    tag('thead', {}, line('th', columns.map(formatAxisLabel))) +
    tag('tbody', {}, rows.map((row) => line('td', row.map(shown))).join('\n'));
  return (
    plain('h2', title) +
    tag('div', { class: 'scroll' }, tag('table', {}, body)) +
    (caption ? prose('p', caption, 'note') : '')
  );
}

export function reportHtml(result: Result & { workbench?: string }, experimentText: string): string {
  const { title, kind, findings, cases, figures, tables } = result;
  const sentences = [
    ...findings,
    ...summariseWarnings(cases).map((warning) => ({ text: `Warning: ${warning}`, tone: 'caution' })),
  ];
  return [
    '<!DOCTYPE html>\n<html lang="en">\n<head>\n<meta charset="utf-8">',
    `<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">`,
    '<meta name="viewport" content="width=device-width, initial-scale=1">',
    plain('title', title),
    `<style>${STYLE}</style>\n</head>\n<body>`,
    plain('h1', title),
    plain(
      'p',
      `A ${kind} experiment, from Representation Error Workbench ${result.workbench || WORKBENCH_VERSION}.`,
      'note',
    ),
    tag('ul', {}, sentences.map(({ text, tone }) => prose('li', text, tone)).join('\n')),
    tag('div', { class: 'figures' }, figures.map(figureHtml).join('\n')),
    ...tables.map(tableHtml),
    experimentText && plain('h2', 'The experiment') + plain('pre', experimentText),
    '</body>\n</html>\n',
  ].join('\n');
}

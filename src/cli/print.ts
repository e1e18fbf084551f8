/** A result as text: the answer, the cautions, and then the evidence. */
import { sum } from 'd3-array';
import { plainSymbols } from '../figures/drawing/subscripts';
import { formatCount, formatList } from '../numerics/wording';
import { isReading, outlineOf, type Outline } from '../results/outline';
import { additionsOf, amountOf, caseOnShow, intervalOf, otherGroups } from '../results/phrases';
import type { GroupSummary, Headline, Result, Table } from '../results/result';
import { cautionText, type Caution } from '../results/warnings';
import { fitTable } from './fit-table';
import { hanging, inert, styled, thisTerminal, type Terminal } from './terminal';

export interface PrintOptions {
  /** By default a terminal gets the brief form, and a file or a program the full one. */
  full?: boolean;
  brief?: boolean;
  /** The brief form has so many rows of each table, where the tables are what was asked for. */
  rows?: number;
}

/** Of the brief form, so that the answer is still on the screen at its end. */
const MOST = { groups: 10, stackedGroups: 5, findings: 3 };
/** Longer lines of prose are hard to read. */
const WIDEST_PROSE = 110;

const prose = ({ width }: Terminal, text: string, mark = '') =>
  text && hanging(mark, plainSymbols(text), width && Math.min(width, WIDEST_PROSE));

/** For a program, a row stays on one line. */
function printTable(terminal: Terminal, table: Table): string {
  // What was read is the user's own names, in which an underscore is no subscript.
  const lower = isReading(table) ? (text: string) => text : plainSymbols;
  const plain = {
    id: table.id,
    title: '',
    columns: table.columns.map((column) => ({ ...column, label: plainSymbols(column.label) })),
    rows: table.rows.map((row) => row.map((cell) => (typeof cell === 'string' ? lower(cell) : cell))),
  };
  const body = fitTable(plain, (terminal.live && terminal.width) || Infinity, true, 5);
  const title = styled(terminal, 'strong', prose(terminal, table.title));
  return title ? `${title}\n${body}` : body;
}

function printNumbers(terminal: Terminal, numbers: Headline[]): string {
  const labels = numbers.map(({ label }) => inert(plainSymbols(label)));
  const widest = Math.max(...labels.map(({ length }) => length));
  const lines = numbers.map((number, i) => {
    const [label, amount, interval] = [labels[i].padEnd(widest), inert(amountOf(number)), intervalOf(number)];
    const after = interval && ` (${interval})`;
    return `  ${label}  ${amount}${after}`.length > (terminal.width ?? Infinity)
      ? prose(terminal, `${labels[i]}: ${amount}${after}`, '  ')
      : `  ${label}  ${styled(terminal, 'strong', amount)}${styled(terminal, 'faint', after)}`;
  });
  return lines.join('\n');
}

function groupTable({ columns, lines }: GroupSummary, reasons: boolean): Table {
  return {
    id: 'groups',
    title: '',
    columns: ['Group', ...columns, 'Verdict', ...(reasons ? ['Why'] : [])].map((label) => ({ label })),
    rows: lines.map(({ name, cells, verdict, reason = '' }) => [
      name,
      ...columns.map((_, j) => cells.at(j) ?? null),
      verdict,
      ...(reasons ? [reason] : []),
    ]),
  };
}

/** Each name above its numbers, so that a verdict stays by its group. Undefined unless only that form fits. */
function stackGroups(terminal: Terminal, { columns, rows, ...table }: Table): string | undefined {
  const { live, width = Infinity } = terminal;
  const linesOf = (first: number) =>
    printTable(
      { live: false, colours: false },
      { ...table, columns: columns.slice(first), rows: rows.map((row) => row.slice(first)) },
    ).split('\n');
  if (!live || linesOf(0)[1].length <= width) return undefined;
  const [head, rule, ...numbers] = linesOf(1).map((line) => `    ${line}`);
  if (rule.length > width) return undefined;
  const named = rows
    .slice(0, MOST.stackedGroups)
    .flatMap(([name], i) => [prose(terminal, String(name)), numbers[i]]);
  return [head, rule, ...named].join('\n');
}

function printGroups(terminal: Terminal, groups: GroupSummary, full: boolean): string {
  const lines = groups.lines.slice(0, full ? undefined : MOST.groups);
  const table = groupTable({ ...groups, lines }, full && lines.some(({ reason }) => reason));
  const stacked = full ? undefined : stackGroups(terminal, table);
  const shown = stacked ? Math.min(lines.length, MOST.stackedGroups) : lines.length;
  return [stacked ?? printTable(terminal, table), otherGroups(groups, shown)].filter(Boolean).join('\n');
}

function printAnswer(terminal: Terminal, { answer, numbers }: Outline, full: boolean): string[] {
  const { text = '', groups, next } = answer ?? {};
  const step = next && [
    prose(terminal, `${next.label}. ${next.reason}`, 'Next: '),
    ...additionsOf(next).map((line) => hanging('      ', line, terminal.width)),
  ];
  return [
    styled(terminal, 'strong', prose(terminal, text)),
    groups ? printGroups(terminal, groups, full) : printNumbers(terminal, numbers),
    step?.join('\n') ?? '',
  ];
}

function printWarning(terminal: Terminal, warning: Caution, full: boolean): string {
  const { severity, lead, where } = warning;
  const mark = severity === 'note' ? 'Note:' : 'Warning:';
  const text = prose(terminal, full ? cautionText(warning) : where ? `${lead} (${where})` : lead, `${mark} `);
  return styled(terminal, severity === 'note' ? 'faint' : severity, mark) + text.slice(mark.length);
}

/** A table of groups leaves no room for any. */
const briefFindings = ({ answer }: Outline) => (answer?.groups ? 0 : MOST.findings);

/** What the brief form leaves out, and how to get it. */
function leftOut(outline: Outline, rows: number): string {
  const { cautions, notes, findings, tables, readings } = outline;
  const shown = briefFindings(outline);
  const counts = [
    [findings.length - shown, shown > 0 ? 'more finding' : 'finding'],
    [notes.length, 'note'],
    rows > 0
      ? ([sum(tables, (table) => Math.max(0, table.rows.length - rows)), 'more row'] as const)
      : ([tables.length, 'table'] as const),
  ] as const;
  const parts = [
    ...(cautions.some(({ rest }) => rest)
      ? [`the rest of ${cautions.length > 1 ? 'each' : 'the'} warning`]
      : []),
    ...counts.flatMap(([count, noun]) => (count > 0 ? formatCount(count, noun) : [])),
    ...(readings.length > 0 ? ['what was read'] : []),
  ];
  return parts.length > 0 ? `--full adds ${formatList(parts)}.` : '';
}

export function printResult(result: Result, options: PrintOptions = {}, terminal = thisTerminal()): string {
  const full = options.full ?? !(options.brief ?? terminal.live);
  const outline = outlineOf(result);
  const { cautions, notes, findings, tables, readings } = outline;
  const warnings = (list: Caution[]) => list.map((each) => printWarning(terminal, each, full)).join('\n');
  const detail = caseOnShow(result);
  const { rows = 0 } = options;
  const heads = rows > 0 ? tables.map((table) => ({ ...table, rows: table.rows.slice(0, rows) })) : [];
  const footer = [detail && `${detail} --case chooses another.`, full ? '' : leftOut(outline, rows)];
  const blocks = [
    hanging('', result.title, terminal.width),
    ...printAnswer(terminal, outline, full),
    warnings(cautions),
    findings
      .slice(0, full ? undefined : briefFindings(outline))
      .map(({ text }) => prose(terminal, text, '• '))
      .join('\n'),
    full ? warnings(notes) : '',
    ...(full ? [...tables, ...readings] : heads).map((table) => printTable(terminal, table)),
    footer
      .filter(Boolean)
      .map((line) => styled(terminal, 'faint', prose(terminal, line)))
      .join('\n'),
  ];
  return `${blocks.filter(Boolean).join('\n\n')}\n`;
}

/** A result as text for a terminal. */
import { formatAxisLabel } from '../figures/axis-label';
import { formatCount, formatNumber } from '../numerics/wording';
import type { Cell, Result, Table } from '../results/result';
import { summariseWarnings } from '../results/warnings';

const MOST_ROWS = 60;
const MOST_WARNINGS = 20;

/** The user's text must not steer the terminal. */
export const printable = (text: string) => text.replace(/[^\P{Cc}\n]/gu, ' ');

const cellText = (cell: Cell) =>
  typeof cell === 'number' ? formatNumber(cell, 5) : (cell ?? '–').replaceAll('\n', ' ');

export function printTable({ title, columns, rows }: Table): string {
  const shown = rows.slice(0, MOST_ROWS);
  const texts = [columns.map(formatAxisLabel), ...shown.map((row) => row.map(cellText))];
  const widths = columns.map((_, j) => Math.max(...texts.map((row) => row[j].length)));
  const numeric = columns.map((_, j) => shown.some((row) => typeof row[j] === 'number'));
  const line = (row: string[]) =>
    row
      .map((text, j) => (numeric[j] ? text.padStart(widths[j]) : text.padEnd(widths[j])))
      .join('  ')
      .trimEnd();
  const hidden = rows.length - shown.length;
  const more = hidden > 0 ? [`… and ${formatCount(hidden, 'more row')}; --json gives them all.`] : [];
  const rule = widths.map((width) => '─'.repeat(width));
  return [title, line(texts[0]), line(rule), ...texts.slice(1).map(line), ...more].join('\n');
}

export function printResult({ title, findings, cases, tables }: Result): string {
  const warnings = summariseWarnings(cases).map((warning) => `Warning: ${warning}`);
  const hidden = warnings.splice(MOST_WARNINGS).length;
  if (hidden > 0) warnings.push(`… and ${formatCount(hidden, 'more warning')}; --json gives them all.`);
  const blocks = [title, findings.map(({ text }) => `• ${text}`).join('\n'), warnings.join('\n')];
  return `${printable([...blocks, ...tables.map(printTable)].filter(Boolean).join('\n\n'))}\n`;
}

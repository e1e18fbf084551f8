/** A result as text for a terminal. */
import { formatCount } from '../numerics/wording';
import type { Result, Table } from '../results/result';
import { summariseWarnings } from '../results/warnings';
import { fitTable, terminalWidth } from './fit-table';

const MOST_WARNINGS = 20;

/** The user's text must not steer the terminal. */
export const printable = (text: string) => text.replace(/[^\P{Cc}\n]/gu, ' ');

/** Only sentences are wrapped, and only in a terminal: a group's row of numbers stays on one line. */
function printTable(table: Table): string {
  const isText = table.rows.every((row) => row.every((cell) => typeof cell !== 'number'));
  const width = process.stdout.isTTY && isText ? terminalWidth() : undefined;
  return fitTable({ ...table, caption: undefined }, width ?? Infinity, true, 5);
}

export function printResult({ title, findings, cases, tables }: Result): string {
  const warnings = summariseWarnings(cases).map((warning) => `Warning: ${warning}`);
  const hidden = warnings.splice(MOST_WARNINGS).length;
  if (hidden > 0) warnings.push(`… and ${formatCount(hidden, 'more warning')}; --json gives them all.`);
  const blocks = [title, findings.map(({ text }) => `• ${text}`).join('\n'), warnings.join('\n')];
  return `${printable([...blocks, ...tables.map(printTable)].filter(Boolean).join('\n\n'))}\n`;
}

import { csvFormatRows } from 'd3-dsv';
import type { Cell } from './result';

/** A spreadsheet would run text that starts like a formula; a leading apostrophe keeps it text. */
const asText = (text: string) =>
  /^\s*[=+\-@]|^[\t\r]/.test(text) && !Number.isFinite(Number(text)) ? `'${text}` : text;

function cellText(cell: Cell | undefined): string {
  if (typeof cell === 'string') return asText(cell);
  return Number.isFinite(cell) ? String(cell) : '';
}

/** Numbers keep every digit; what is missing is empty. */
export function toCsv(rows: (Cell | undefined)[][]): string {
  return `${csvFormatRows(rows.map((row) => row.map(cellText)))}\n`;
}

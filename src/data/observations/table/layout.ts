/** Finds a table's delimiter and header from its first lines. */
import { DataError, type DataFile } from '../../data-file';
import { LF } from '../../text/lines';
import { meansNoNumber, parseNumber } from '../../text/numbers';
import { RowScanner } from '../../text/rows';
import { keyOf } from './names';

export interface TableLayout {
  delimiter: string;
  /** Without the empty names that trailing delimiters leave. */
  names: string[];
  headerLine: number;
  /** The first rows under the header. */
  sample: string[][];
}

interface Line {
  cells: string[];
  line: number;
  commented: boolean;
}

const DELIMITERS = ['\t', ',', ';', '|', ' '];
const SAMPLE_ROWS = 120;

export const isNumeric = (text: string) => (parseNumber(text, '.') ?? parseNumber(text, ',')) !== undefined;
const filledWidth = (cells: string[]) => cells.reduce((width, cell, i) => (cell ? i + 1 : width), 0);

/** A line that cannot be split in this way has no cells: it may be a title, and else reading refuses it. */
export function splitLine(text: string, delimiter: string): string[] {
  return firstLines(Buffer.concat([Buffer.from(text), Buffer.of(LF)]), delimiter, false)[0]?.cells ?? [];
}

function firstLines(head: Buffer, delimiter: string, withComments = true): Line[] {
  const row = new RowScanner('', delimiter);
  const lines: Line[] = [];
  row.feed(head);
  try {
    for (let rows = 0; rows < SAMPLE_ROWS && row.next();) {
      const { comment, line } = row;
      const cells = comment !== undefined && withComments ? splitLine(comment, delimiter) : row.cells();
      if (filledWidth(cells) === 0 || (line === 1 && /^sep=.?$/i.test(cells[0]))) continue;
      lines.push({ cells, line, commented: comment !== undefined });
      if (comment === undefined && cells.some((cell) => /^[+−-]?[.,]?\d/.test(cell))) rows++;
    }
  } catch (error) {
    if (!(error instanceof DataError)) throw error;
  }
  return lines;
}

/** The first of those with the greatest marks, which are compared in order. */
function best<T extends { marks: number[] }>(candidates: T[]): T | undefined {
  const lead = (a: T, b: T) => a.marks.map((mark, i) => mark - b.marks[i]).find((gap) => gap !== 0) ?? 0;
  return candidates.reduce<T | undefined>((a, b) => (a && lead(a, b) >= 0 ? a : b), undefined);
}

function bestHeader(head: Buffer, delimiter: string, known: Set<string>) {
  const lines = firstLines(head, delimiter);
  const rows = lines.filter(({ commented }) => !commented);
  const numeric = rows.filter(({ cells }) => cells.some(isNumeric));
  const last = numeric.slice(-20);
  const candidates = lines.flatMap(({ cells, line, commented }) => {
    const hits = cells.filter((cell) => known.has(keyOf(cell))).length;
    const words = cells.filter((cell) => !isNumeric(cell) && !meansNoNumber(cell)).length;
    if (words === 0 || (hits === 0 && cells.some(isNumeric))) return [];
    const width = filledWidth(cells);
    const fits = (row: Line) => row.cells.length >= width && filledWidth(row.cells) <= cells.length;
    const below = last.filter((row) => row.line > line);
    const fitting = 2 * below.filter(fits).length > below.length && (width > 1 || hits > 0);
    // A line with rows of numbers above it is no header, however it reads.
    const above = numeric.filter((row) => row.line < line && width > 1 && fits(row)).length;
    const marks = [above < 2, fitting, hits > 0, !commented, hits, words].map(Number);
    return [{ marks, names: cells.slice(0, width), headerLine: line, delimiter, rows }];
  });
  return best(candidates) ?? [];
}

function checkedDelimiter(given: string): string {
  const delimiter = /^(tab|\\t)$/i.test(given) ? '\t' : given;
  if (/^[\t -~]$/.test(delimiter) && !/["\w]/.test(delimiter)) return delimiter;
  const fix = 'Give one character, such as ",", ";", "\\t", or " " for any blanks.';
  throw new DataError('', `${JSON.stringify(given)} cannot be a delimiter.`, fix, { field: 'delimiter' });
}

/** @param known The keys of names that mark a line as the header. */
export function findLayout(file: DataFile, head: Buffer, known: string[], given?: string): TableLayout {
  const declared = given ?? /^"?sep=([,;|\t:])/i.exec(head.toString('latin1', 0, 8))?.[1];
  const delimiters = declared === undefined ? DELIMITERS : [checkedDelimiter(declared)];
  const keys = new Set(known);
  const candidates = delimiters.flatMap((delimiter) => bestHeader(head, delimiter, keys));
  // Blanks split a name of several words, so the count of words does not choose a delimiter.
  const header = best(candidates.map((each) => ({ ...each, marks: each.marks.slice(0, -1) })));
  if (!header) {
    const fix = 'Add a first line that names them, such as "station,omb,oma".';
    throw new DataError(`${file.name}:1`, 'No line names the columns.', fix);
  }
  const { delimiter, names, headerLine, rows } = header;
  const sample = rows.filter(({ line }) => line > headerLine).map(({ cells }) => cells);
  return { delimiter, names, headerLine, sample };
}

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
  /** The header was one cell short, and `names` starts with an empty one. Quotes make it sure that R wrote it. */
  rowNames?: 'quoted' | 'numbered';
  /** Only lines with this text in this column are rows, and they may go on beyond `names`. */
  only?: { column: number; text: string };
}

interface Line {
  cells: string[];
  line: number;
  commented: boolean;
  startsQuoted: boolean;
}

const DELIMITERS = ['\t', ',', ';', '|', ' '];
const SAMPLE_ROWS = 120;
const QUOTE = 34;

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
      lines.push({
        cells,
        line,
        commented: comment !== undefined,
        startsQuoted: row.bytes[row.starts[0] - 1] === QUOTE,
      });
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

/** R's write.table, and pandas with blanks for a delimiter, start each row with a name that the header lacks. */
function rowNamesUnder(header: Line, rows: Line[]): TableLayout['rowNames'] {
  const width = header.cells.length + 1;
  const below = rows.filter(({ line }) => line > header.line);
  // In files joined end to end, the header comes again and the names start afresh.
  const again = below.findIndex(({ cells }) => cells.length < width && cells.join() === header.cells.join());
  const own = again < 0 ? below : below.slice(0, again);
  if (2 * own.filter(({ cells }) => cells.length === width).length <= own.length) return undefined;
  if (!own.some(({ cells }) => cells[width - 1])) return undefined;
  if (new Set(own.map(({ cells }) => cells[0])).size < own.length) return undefined;
  // A date and its time of day, parted by a blank, also make a cell too many.
  const isClock = (cell: string, i: number, cells: string[]) =>
    /^\d\d?:\d\d/.test(cell) && /^\d+[-/.]\w+[-/.]\d+$/.test(cells[i - 1] ?? '');
  if (header.startsQuoted && own.every(({ startsQuoted }) => startsQuoted) && header.cells[0])
    return 'quoted';
  const numbered = own.every(({ cells }) => /^\d{1,7}$/.test(cells[0]) && !cells.some(isClock));
  return numbered && width > 2 && own.length > 2 ? 'numbered' : undefined;
}

function bestHeader(head: Buffer, delimiter: string, known: Set<string>) {
  const lines = firstLines(head, delimiter);
  const rows = lines.filter(({ commented }) => !commented);
  const numeric = rows.filter(({ cells }) => cells.some(isNumeric));
  const last = numeric.slice(-20);
  const candidates = lines.flatMap((header, i) => {
    const { cells, line, commented } = header;
    const hits = cells.filter((cell) => known.has(keyOf(cell))).length;
    const words = cells.filter((cell) => !isNumeric(cell) && !meansNoNumber(cell)).length;
    if (words === 0 || (hits === 0 && cells.some(isNumeric))) return [];
    const width = filledWidth(cells);
    const fits = (row: Line) => row.cells.length >= width && filledWidth(row.cells) <= cells.length;
    const below = last.filter((row) => row.line > line);
    // Under a wrong delimiter every line is a candidate, so few may get the full test.
    const widens = lines.slice(i + 1, i + 4).some((next) => next.cells.length === cells.length + 1);
    const rowNames = widens && i < SAMPLE_ROWS ? rowNamesUnder(header, rows) : undefined;
    const fitting =
      (rowNames !== undefined || 2 * below.filter(fits).length > below.length) && (width > 1 || hits > 0);
    // A line with rows of numbers above it is no header, however it reads.
    const above = numeric.filter((row) => row.line < line && width > 1 && fits(row)).length;
    const marks = [above < 2, fitting, hits > 0, !commented, hits, words].map(Number);
    const names = [...(rowNames ? [''] : []), ...cells.slice(0, width)];
    return [{ marks, names, headerLine: line, delimiter, rows, rowNames }];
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
  const { delimiter, names, headerLine, rows, rowNames } = header;
  const sample = rows.filter(({ line }) => line > headerLine).map(({ cells }) => cells);
  return { delimiter, names, headerLine, sample, rowNames };
}

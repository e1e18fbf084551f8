/** Reads the cells of a table's numeric columns, all with one decimal mark. */
import { DataError } from '../../data-file';
import {
  evidentMark,
  mayBeThousands,
  meansNoNumber,
  parseNumber,
  parsePlain,
  type DecimalMark,
} from '../../text/numbers';
import type { RowScanner } from '../../text/rows';
import type { ReadOptions } from '../observations';
import type { TableLayout } from './layout';
import { quoted } from './quoting';

/** Whether a cell is one of `data.missing`, in any letter case. */
export function listedTest({ missing = [] }: ReadOptions): (text: string) => boolean {
  const listed = new Set(missing.map((marker) => String(marker).trim().toLowerCase()));
  return (text) => listed.size > 0 && listed.has(text.toLowerCase());
}

export class NumberCells {
  /** How many cells held the asterisks of a Fortran overflow. */
  overflows = 0;
  /** Unknown for as long as only whole numbers have been seen. */
  private mark: DecimalMark | undefined;
  private markByte = -1;
  private readonly isListed: (text: string) => boolean;

  constructor(
    private readonly layout: TableLayout,
    columns: number[],
    private readonly options: ReadOptions,
  ) {
    this.isListed = listedTest(options);
    const cells = layout.sample.flatMap((row) => columns.map((column) => row[column] ?? ''));
    const telling = cells.find((cell) => !this.isListed(cell) && evidentMark(cell));
    this.setMark(options.decimal ?? evidentMark(telling ?? ''));
  }

  /** NaN if the cell is missing, and undefined if it is no number. */
  read(row: RowScanner, column: number): number | undefined {
    const value = parsePlain(row.bytes, row.starts[column], row.ends[column], this.markByte);
    if (!Number.isNaN(value) || row.starts[column] === row.ends[column]) return value;
    const text = row.text(column);
    if (text.startsWith('*')) this.overflows++;
    if (meansNoNumber(text) || this.isListed(text)) return NaN;
    const open = mayBeThousands(text) && this.options.decimal === undefined;
    if (this.mark === undefined) this.setMark(open ? this.usualMark(text) : evidentMark(text));
    if (open && !(this.mark && text.includes(this.mark))) throw this.ambiguity(row, column);
    return parseNumber(text, this.mark ?? '.');
  }

  /** For a column that is only compared: NaN if the cell is not a number. */
  readRoughly(row: RowScanner, column: number): number {
    const value = parsePlain(row.bytes, row.starts[column], row.ends[column], this.markByte);
    return Number.isNaN(value) ? (parseNumber(row.text(column), this.mark ?? '.') ?? NaN) : value;
  }

  /** The error for a cell that `read` found to be no number. */
  refusal(row: RowScanner, column: number): DataError {
    const text = row.text(column);
    const cell = `${quoted(text)} in the column ${quoted(this.layout.names[column])}`;
    if (evidentMark(text)) {
      const cause = `${cell} does not have the decimal mark "${this.mark}".`;
      return new DataError(
        row.place,
        cause,
        'Use one decimal mark throughout, and check "decimal" if it is set.',
      );
    }
    const fix = `Correct it; or, if it means missing, add "missing": [${quoted(text)}] to "data".`;
    return new DataError(row.place, `${cell} is not a number.`, fix);
  }

  /** A point is a decimal point unless commas are; semicolons are what goes with decimal commas. */
  private usualMark(text: string): DecimalMark | undefined {
    if (text.includes('.')) return '.';
    return this.layout.delimiter === ';' ? ',' : undefined;
  }

  private setMark(mark: DecimalMark | undefined): void {
    this.mark = mark;
    this.markByte = mark?.charCodeAt(0) ?? -1;
  }

  private ambiguity(row: RowScanner, column: number): DataError {
    const cell = `${quoted(row.text(column))} in the column ${quoted(this.layout.names[column])}`;
    const fix = 'Add "decimal": "," or "decimal": "." to "data".';
    return new DataError(row.place, `${cell} may be a decimal or a number of thousands.`, fix);
  }
}

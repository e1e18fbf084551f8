/** Streams a table once, and keeps the columns that were asked for. */
import type { Progress } from '../../../numerics/progress';
import { DataError, type DataFile } from '../../data-file';
import { requireRoom } from '../../limits';
import { readText } from '../../text/decode';
import { DistinctCells } from '../../text/distinct';
import { wholeLines } from '../../text/lines';
import { RowScanner } from '../../text/rows';
import { alarm, caution, type Warning } from '../../warning';
import { NumberColumn } from '../columns';
import type { ReadOptions } from '../observations';
import { findLayout, isNumeric, splitLine, type TableLayout } from './layout';
import { NumberCells } from './number-cells';

/** Row i holds cells.texts[codes[i]]. */
export interface TextColumn {
  name: string;
  codes: Float64Array;
  cells: Pick<DistinctCells, 'texts' | 'lines' | 'bytes'>;
}

export interface WantedColumns {
  numbers: number[];
  /** Numbers that are only compared with others, so that text among them is no fault. */
  rough?: number[];
  texts: number[];
}

/** The columns are found by their place in the header. */
export interface ScannedColumns {
  count: number;
  numbers: Map<number, Float64Array>;
  rough: Map<number, Float64Array>;
  texts: Map<number, TextColumn>;
  /** The types of the lines that `layout.only` passed over. */
  otherLines: string[];
  /** The cells of a row of units, if there is one. */
  units: string[];
  warnings: Warning[];
}

const HEAD_BYTES = 1 << 16;

const blocksOf = (file: DataFile, options: ReadOptions, progress?: Progress) =>
  wholeLines(file, readText(file, options.encoding, progress));

/** Undefined if the file is blank. */
export async function readLayout(file: DataFile, options: ReadOptions, known: string[]) {
  let head = Buffer.alloc(0);
  for await (const block of blocksOf(file, options)) {
    head = Buffer.concat([head, block]);
    if (head.length >= HEAD_BYTES) break;
  }
  const blank = head.length < HEAD_BYTES && head.every((byte) => byte <= 32);
  return blank ? undefined : findLayout(file, head, known, options.delimiter);
}

class Collector {
  private count = 0;
  /** How many rows start with "Total", and the last of them. */
  private totals = { rows: 0, row: -1, line: 0 };
  private units: string[] = [];
  private readonly commentedRows: number[] = [];
  private readonly warnings: Warning[] = [];
  private readonly parser: NumberCells;
  private readonly numbers: { column: number; value: number; values: NumberColumn }[];
  private readonly rough: { column: number; values: NumberColumn }[];
  private readonly otherLines = new Set<string>();
  private readonly texts: { column: number; cells: DistinctCells; codes: NumberColumn }[];

  constructor(
    private readonly layout: TableLayout,
    wanted: WantedColumns,
    options: ReadOptions,
  ) {
    this.parser = new NumberCells(layout, wanted.numbers, options);
    this.numbers = [...new Set(wanted.numbers)].map((column) => ({
      column,
      value: NaN,
      values: new NumberColumn(),
    }));
    this.rough = (wanted.rough ?? []).map((column) => ({ column, values: new NumberColumn() }));
    if (layout.rowNames === 'numbered') {
      const text = `The first cell of each row is taken for its number. The rows have one cell more than line ${layout.headerLine} has names. If a name is missing instead, add it.`;
      this.warnings.push(caution('row-numbers', text));
    }
    this.texts = [...new Set(wanted.texts)].map((column) => ({
      column,
      cells: new DistinctCells(),
      codes: new NumberColumn(),
    }));
  }

  take(row: RowScanner): void {
    if (row.comment !== undefined) return this.noteComment(row.comment, row.line);
    if (row.isEmptyFrom(0) || this.isOtherLine(row)) return;
    if (row.count !== this.layout.names.length && !this.mend(row)) return;
    for (const each of this.numbers) {
      const value = this.parser.read(row, each.column);
      if (value === undefined && this.isDecoration(row)) return;
      if (value === undefined) throw this.parser.refusal(row, each.column);
      each.value = value;
    }
    if (Number.isNaN(this.numbers[0]?.value) && (isRule(row) || (this.count === 0 && isUnitless(row))))
      return;
    for (const { values, value } of this.numbers) values.push(value);
    for (const { values, column } of this.rough) values.push(this.parser.readRoughly(row, column));
    for (const { codes, cells, column } of this.texts) codes.push(cells.codeOf(row, column));
    if (startsWithTotal(row)) this.totals = { rows: this.totals.rows + 1, row: this.count, line: row.line };
    if (++this.count % 2 ** 16 === 0) requireRoom(this.count, row.place);
  }

  finish(): ScannedColumns {
    const { count, units, warnings, commentedRows, parser } = this;
    if (commentedRows.length > 0)
      warnings.push(
        caution(
          'commented-rows',
          `Rows marked as comments are left out: ${commentedRows.length}, from line ${commentedRows[0]}.`,
        ),
      );
    if (this.totals.rows === 1 && this.totals.row === count - 1) {
      const text = `Line ${this.totals.line} starts with "Total", and is read as a row. If it sums the others, remove it.`;
      warnings.push(alarm('row-of-totals', text));
    }
    if (parser.overflows > 0)
      warnings.push(
        caution(
          'overflowed-cells',
          `Asterisks, which Fortran writes for a number too wide, are read as missing: ${parser.overflows}.`,
        ),
      );
    const numbers = new Map(this.numbers.map(({ column, values }) => [column, values.finish()]));
    const texts = new Map(
      this.texts.map(({ column, cells, codes }) => [
        column,
        { name: this.layout.names[column], cells, codes: codes.finish() },
      ]),
    );
    const rough = new Map(this.rough.map(({ column, values }) => [column, values.finish()]));
    return { count, numbers, rough, texts, units, otherLines: [...this.otherLines], warnings };
  }

  private isOtherLine(row: RowScanner): boolean {
    const { only, names } = this.layout;
    if (!only || row.count <= only.column) return false;
    const text = row.text(only.column);
    if (text !== only.text && text !== names[only.column]) this.otherLines.add(text);
    return text !== only.text;
  }

  /** A label such as #12 in the first column must not cost its row in silence. */
  private noteComment(comment: string, line: number): void {
    const cells = splitLine(comment, this.layout.delimiter);
    if (
      cells.length === this.layout.names.length &&
      this.numbers.some(({ column }) => isNumeric(cells[column]))
    )
      this.commentedRows.push(line);
  }

  /** Whether a row of the wrong width is a row all the same. It is refused unless it is only a rule. */
  private mend(row: RowScanner): boolean {
    const { names, delimiter, headerLine, only, rowNames } = this.layout;
    if (row.count > names.length && (only || row.isEmptyFrom(names.length))) return true;
    if (rowNames && row.cells().join() === names.slice(1).join()) return false;
    if (delimiter === ' ' && row.count === names.length + 1) {
      const clock = row.cells().findIndex((cell) => /^\d\d?:\d\d/.test(cell));
      if (clock > 0 && /^\d+[-/.]\w+[-/.]\d+$/.test(row.text(clock - 1))) {
        row.join(clock - 1);
        return true;
      }
    }
    if (isRule(row)) return false;
    const cause = `The row has ${row.count} ${row.count === 1 ? 'cell' : 'cells'}, but line ${headerLine} names ${names.length} columns.`;
    const fix =
      row.count > names.length
        ? 'Put quotes round any cell that holds the delimiter, and name every column.'
        : 'Write NA for a missing value, or start a note with #. If the file is cut short, copy it again.';
    throw new DataError(row.place, cause, fix);
  }

  /** A rule, the header again (as in files joined end to end), or the units under the header. */
  private isDecoration(row: RowScanner): boolean {
    const cells = row.cells();
    if (isRule(row) || this.layout.names.every((name, i) => name === cells[i])) return true;
    if (this.units.length > 0) return this.units.every((unit, i) => unit === cells[i]);
    if (this.count > 0 || cells.some((cell) => cell !== '1' && /^[+−-]?[.,]?\d/.test(cell))) return false;
    this.units = cells;
    if (!this.numbers.every(({ column }) => UNIT.test(cells[column])))
      this.warnings.push(
        caution('row-of-units', `Line ${row.line} has no numbers, and is taken for a row of units.`),
      );
    return true;
  }
}

const UNIT = /^([[(].*|.*[/°%^].*|.* .*-\d|[kmc1-]?|km|h?pa|deg.*|pp[mbt]v?|psu|kelvin)$/i;

const TOTAL = Buffer.from('total');

function startsWithTotal({ bytes, starts, ends }: RowScanner): boolean {
  if (ends[0] - starts[0] !== TOTAL.length) return false;
  for (let i = 0; i < TOTAL.length; i++) if ((bytes[starts[0] + i] | 32) !== TOTAL[i]) return false;
  return true;
}

const isRule = (row: RowScanner) => row.cells().every((cell) => /^([-=+_:|]{2,}|)$/.test(cell));

/** A row of units in which every unit is a dash. One dash alone is a missing value. */
const isUnitless = (row: RowScanner) => row.count > 1 && row.cells().every((cell) => /^-?$/.test(cell));

export async function scanTable(
  file: DataFile,
  layout: TableLayout,
  wanted: WantedColumns,
  options: ReadOptions,
  progress?: Progress,
): Promise<ScannedColumns> {
  const row = new RowScanner(file.name, layout.delimiter);
  const collector = new Collector(layout, wanted, options);
  for await (const block of blocksOf(file, options, progress)) {
    row.feed(block);
    while (row.next()) if (row.line > layout.headerLine) collector.take(row);
  }
  row.finish();
  return collector.finish();
}

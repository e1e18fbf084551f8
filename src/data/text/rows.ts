/** Finds the cells of each row in place, so that a column which nobody reads costs no string. */
import { DataError } from '../data-file';
import { decodeCell } from './decode';
import { CR, LF, LONGEST_LINE } from './lines';

const SPACE = 32;
const QUOTE = 34;
const COMMENT_STARTS = new Set(Buffer.from('#%!/'));
/** A spreadsheet's #N/A or #DIV/0! is a cell, not a comment. */
const COMMENT = /^(#(?!N\/A|NV\b|[A-Z/0]+[!?])|%|!|\/\/)/;

export class RowScanner {
  bytes: Buffer = Buffer.alloc(0);
  /** Cell i of the current row is bytes[starts[i]] up to bytes[ends[i]], without its blanks and quotes. */
  readonly starts: number[] = [];
  readonly ends: number[] = [];
  count = 0;
  /** Where the current row begins, from 1. */
  line = 0;
  /** The row's text, if it is a comment; it then has no cells. */
  comment: string | undefined;
  private position = 0;
  private nextLine = 1;
  private readonly delimiter: number;

  /** A delimiter of " " stands for any run of blanks. */
  constructor(
    private readonly fileName: string,
    delimiter: string,
  ) {
    this.delimiter = delimiter.charCodeAt(0);
  }

  get place(): string {
    return `${this.fileName}:${this.line}`;
  }

  /** Takes a block of whole lines. */
  feed(block: Buffer): void {
    const rest = this.bytes.subarray(this.position);
    if (rest.length > LONGEST_LINE) this.finish();
    this.bytes = rest.length > 0 ? Buffer.concat([rest, block]) : block;
    this.position = 0;
  }

  finish(): void {
    if (this.position >= this.bytes.length) return;
    const fix = 'Close the quote; or, if the file is cut short, copy it again.';
    throw new DataError(`${this.fileName}:${this.nextLine}`, 'A quote opens here and never closes.', fix);
  }

  /** Moves to the next row, unless that needs another block. */
  next(): boolean {
    const { bytes } = this;
    if (this.position >= bytes.length) return false;
    this.line = this.nextLine;
    this.comment = undefined;
    const first = this.skipBlanks(this.position);
    const end = this.isComment(first) ? this.takeComment(first) : this.takeCells(first);
    if (end < 0) {
      this.nextLine = this.line;
      return false;
    }
    this.position = end + (bytes[end] === CR && bytes[end + 1] === LF ? 2 : 1);
    this.nextLine++;
    return true;
  }

  text(cell: number): string {
    const text = decodeCell(this.bytes.subarray(this.starts[cell], this.ends[cell]));
    return text
      .replaceAll('""', '"')
      .replace(/^'(.*)'$/, '$1')
      .trim();
  }

  cells(): string[] {
    return Array.from({ length: this.count }, (_, cell) => this.text(cell));
  }

  /** Whether the cells from this one on are all empty. */
  isEmptyFrom(first: number): boolean {
    for (let cell = first; cell < this.count; cell++) if (this.ends[cell] > this.starts[cell]) return false;
    return true;
  }

  /** Makes one cell of this one and the next. */
  join(cell: number): void {
    this.starts.splice(cell + 1, 1);
    this.ends.splice(cell, 1);
    this.count--;
  }

  private isComment(at: number): boolean {
    const byte = this.bytes[at];
    return byte < 48 && COMMENT_STARTS.has(byte) && COMMENT.test(this.bytes.toString('latin1', at, at + 12));
  }

  private takeComment(start: number): number {
    let end = start;
    while (this.bytes[end] !== LF && this.bytes[end] !== CR) end++;
    this.comment = decodeCell(this.bytes.subarray(start, end)).replace(/^[#%!/]+ */, '');
    this.count = 0;
    return end;
  }

  private skipBlanks(from: number): number {
    const { bytes, delimiter } = this;
    for (let at = from; ; at++) {
      const byte = bytes[at];
      if (byte > SPACE || byte === LF || byte === CR || byte === 0) return at;
      if (byte === delimiter && byte !== SPACE) return at;
    }
  }

  /** Returns where the row's line break is, or −1 if a quote is still open. */
  private takeCells(first: number): number {
    const { bytes, delimiter, starts, ends } = this;
    const aligned = delimiter === SPACE;
    const other = aligned ? 9 : delimiter;
    let at = first;
    for (let count = 0; ;) {
      let start = at;
      let end: number;
      let byte = bytes[at];
      if (byte === QUOTE) {
        end = this.closingQuote(++start);
        if (end < 0) return -1;
        at = this.skipBlanks(end + 1);
        byte = bytes[at];
        if (!aligned && byte !== delimiter && byte !== LF && byte !== CR) throw this.strayQuote();
      } else {
        while (byte !== delimiter && (byte > CR || (byte !== LF && byte !== CR && byte !== other)))
          byte = bytes[++at];
        end = at;
        while (end > start && bytes[end - 1] <= SPACE && bytes[end - 1] > 0) end--;
        if (aligned) byte = bytes[(at = this.skipBlanks(at))];
      }
      starts[count] = start;
      ends[count++] = end;
      if (byte === LF || byte === CR) {
        this.count = count;
        return at;
      }
      if (!aligned && bytes[++at] <= SPACE) at = this.skipBlanks(at);
    }
  }

  private closingQuote(from: number): number {
    const { bytes } = this;
    for (let at = from; at < bytes.length; at++) {
      if (bytes[at] === QUOTE && bytes[++at] !== QUOTE) return at - 1;
      if (bytes[at] === LF || (bytes[at] === CR && bytes[at + 1] !== LF)) this.nextLine++;
    }
    return -1;
  }

  private strayQuote(): DataError {
    const fix = 'Close the quote at the end of its cell, and double any quote inside it.';
    return new DataError(this.place, 'A quoted cell has text after its closing quote.', fix);
  }
}

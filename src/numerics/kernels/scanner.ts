/** Reads the numbers of text records that all follow one pattern of lines, and stops at the first that does not. */
import { workspace, type Kernels } from './workspace';

/**
 * A number that its line goes on after; one that ends its line; any line but a blank one; or a line that starts with
 * a word of up to seven lower-case letters or digits. A pattern starts with a word, and a record counts only once that
 * word follows it.
 */
export type Step = 'number' | 'last number' | 'line' | { word: string };

const CODES = ['number', 'last number', 'line'];
const STEP_BYTES = 16;
const PADDING = 16;
/** A table of about so many numbers stays in the processor's cache. */
const TABLE = 4096;

export class Scanner {
  /** The lines of a record. */
  readonly lines: number;
  /** A row of the table has a record's numbers, and then the place of its last line break in the text. */
  readonly width: number;
  table: Float64Array = new Float64Array(0);
  private readonly pattern: Buffer;
  private loaded?: { kernels: Kernels; pattern: number; text: number };

  constructor(private readonly steps: Step[]) {
    this.lines = steps.filter((step) => step !== 'number').length;
    this.width = steps.filter((step) => step === 'number' || step === 'last number').length + 1;
    this.pattern = Buffer.alloc(STEP_BYTES * steps.length);
    steps.forEach((step, k) => {
      const at = STEP_BYTES * k;
      this.pattern[at] = typeof step === 'string' ? CODES.indexOf(step) : CODES.length;
      if (typeof step !== 'string') this.pattern[at + 4] = this.pattern.write(step.word, at + 8);
    });
  }

  /** The text ends with a line break. It and the table last only until any other kernel is used. */
  load(bytes: Uint8Array): void {
    const sizes = [
      this.pattern.length / 8,
      Math.ceil((bytes.length + PADDING) / 8),
      Math.max(TABLE, this.width),
    ];
    const [kernels, pattern, text, table] = workspace(...sizes);
    const memory = new Uint8Array(kernels.memory.buffer);
    memory.set(this.pattern, pattern.byteOffset);
    memory.set(bytes, text.byteOffset);
    memory.fill(0, text.byteOffset + bytes.length, text.byteOffset + text.byteLength);
    this.table = table;
    this.loaded = { kernels, pattern: pattern.byteOffset, text: text.byteOffset };
  }

  /** Fills the table from a place in the text, and gives its rows. */
  scan(from: number): number {
    const { loaded, steps, table, width } = this;
    const most = Math.floor(table.length / width);
    return (
      loaded?.kernels.scanRecords(
        loaded.pattern,
        steps.length,
        loaded.text,
        from,
        table.byteOffset,
        width,
        most,
      ) ?? 0
    );
  }
}

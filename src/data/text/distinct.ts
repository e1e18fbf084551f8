import type { RowScanner } from './rows';

/** Numbers the distinct cells of a column by their bytes, so that each is decoded and parsed once. */
export class DistinctCells {
  readonly texts: string[] = [];
  /** Where each first stands. */
  readonly lines: number[] = [];
  private readonly hashes: number[] = [];
  /** The bytes of cell k are store[offsets[k]] up to store[offsets[k + 1]]. */
  private readonly offsets = [0];
  private store = Buffer.alloc(1024);
  /** An open hash table of codes, at most half full. */
  private slots = new Int32Array(64).fill(-1);

  codeOf(row: RowScanner, cell: number): number {
    const { bytes } = row;
    const start = row.starts[cell];
    const end = row.ends[cell];
    let hash = 0;
    for (let at = start; at < end; at++) hash = Math.imul(hash ^ bytes[at], 0x9e3779b1) ^ (hash >>> 15);
    hash >>>= 2;
    const mask = this.slots.length - 1;
    for (let slot = hash & mask; this.slots[slot] >= 0; slot = (slot + 1) & mask) {
      const code = this.slots[slot];
      if (this.hashes[code] === hash && this.holds(code, bytes, start, end)) return code;
    }
    this.keep(bytes.subarray(start, end), hash);
    this.lines.push(row.line);
    return this.texts.push(row.text(cell)) - 1;
  }

  /** The bytes of all the distinct cells, end to end. */
  get bytes(): Buffer {
    return this.store.subarray(0, this.offsets[this.texts.length]);
  }

  private holds(code: number, bytes: Buffer, start: number, end: number): boolean {
    const shift = this.offsets[code] - start;
    if (this.offsets[code + 1] !== end + shift) return false;
    for (let at = start; at < end; at++) if (this.store[at + shift] !== bytes[at]) return false;
    return true;
  }

  private keep(cell: Buffer, hash: number): void {
    const code = this.hashes.push(hash) - 1;
    const end = this.offsets[code] + cell.length;
    if (end > this.store.length) this.store = Buffer.concat([this.store], 2 * end);
    this.store.set(cell, this.offsets[code]);
    this.offsets.push(end);
    if (2 * code < this.slots.length) return this.place(code);
    this.slots = new Int32Array(4 * this.slots.length).fill(-1);
    for (let each = 0; each <= code; each++) this.place(each);
  }

  private place(code: number): void {
    const mask = this.slots.length - 1;
    let slot = this.hashes[code] & mask;
    while (this.slots[slot] >= 0) slot = (slot + 1) & mask;
    this.slots[slot] = code;
  }
}

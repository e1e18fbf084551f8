/** A cursor over Fortran's sequential records, each of which has its length before and after it. */
import { DataError } from '../../data-file';
import { COPY_AGAIN, OUT_OF_BYTES } from './sequence';

export interface Framing {
  littleEndian: boolean;
  markBytes: number;
}

const SIGNATURE = 'obs_sequence';

/** How a binary sequence is framed, told from its first record; undefined for text. */
export function framingOf(head: Buffer): Framing | undefined {
  const markBytes = head.subarray(0, 8 + SIGNATURE.length).indexOf(SIGNATURE);
  if ((markBytes !== 4 && markBytes !== 8) || !head.subarray(0, markBytes).includes(0)) return undefined;
  return { littleEndian: head[0] !== 0, markBytes };
}

export class Records {
  view: DataView = new DataView(new ArrayBuffer(0));
  /** Where the next record's first mark is. */
  at = 0;
  /** The size of the record last taken. */
  size = 0;
  /** The two marks together. */
  readonly overhead: number;

  constructor(
    private readonly framing: Framing,
    private readonly place: () => string,
  ) {
    this.overhead = 2 * framing.markBytes;
  }

  markAt(at: number): number {
    const { littleEndian, markBytes } = this.framing;
    if (at + markBytes > this.view.byteLength) throw OUT_OF_BYTES;
    if (markBytes === 4) return this.view.getUint32(at, littleEndian);
    const [low, high] = littleEndian ? [at, at + 4] : [at + 4, at];
    return this.view.getUint32(low, littleEndian) + 2 ** 32 * this.view.getUint32(high, littleEndian);
  }

  /** Passes one record, and returns where its content starts. */
  take(expected: string, size?: number): number {
    this.size = this.markAt(this.at);
    if (size !== undefined && this.size !== size) throw this.unexpected(expected);
    const start = this.at + this.framing.markBytes;
    if (this.markAt(start + this.size) !== this.size) {
      throw this.corrupt(`The lengths before and after ${expected} differ.`);
    }
    this.at += this.size + this.overhead;
    return start;
  }

  integer(at: number): number {
    return this.view.getInt32(at, this.framing.littleEndian);
  }

  real(at: number, bytes: number): number {
    const { littleEndian } = this.framing;
    return bytes === 8 ? this.view.getFloat64(at, littleEndian) : this.view.getFloat32(at, littleEndian);
  }

  /** The record last taken, from `at` to its end. */
  text(at: number): string {
    const { buffer, byteOffset } = this.view;
    const end = this.at - this.framing.markBytes;
    return Buffer.from(buffer, byteOffset + at, end - at)
      .toString()
      .replaceAll('\0', ' ')
      .trim();
  }

  unexpected(expected: string): DataError {
    return this.corrupt(`Expected ${expected}, but found a record of ${this.size} bytes.`);
  }

  corrupt(cause: string): DataError {
    return new DataError(this.place(), cause, COPY_AGAIN);
  }
}

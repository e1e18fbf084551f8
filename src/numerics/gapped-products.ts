/** Sums of products between the columns of matrices that have gaps, each over the rows that have both columns. */
import { intsIn, loadKernels, workspace, type Kernels, type Workspace } from './kernels/workspace';

/** Slot i·size + j pairs x of column i with y of column j, each about its column's origin. */
export interface CrossSums {
  originX: Float64Array;
  originY: Float64Array;
  /** For each slot: the number of terms, Σx, Σy and Σxy. */
  n: Float64Array;
  x: Float64Array;
  y: Float64Array;
  xy: Float64Array;
}

/** A block in the kernels' memory. Once it is centred it has 0 in its gaps, which its words tell. */
interface Block {
  values: Float64Array;
  /** NaN until a column has had a value. Its first then serves, so that a large mean costs no digits. */
  origins: Float64Array;
  words: Int32Array;
}

/** How many rows each two columns share; and a column's sum over the rows that have another, strip by strip. */
interface Shared {
  n: Float64Array;
  strips: Float64Array;
  started: boolean;
}

/** Takes the products of b with itself, and of a with b, block by block. NaN is a gap, and a must have every gap of b. */
export class GappedProducts {
  private readonly kernels: Kernels;
  private readonly b: Block;
  private readonly a: Block;
  private readonly turned: Float64Array;
  private readonly bb: Float64Array;
  private readonly ab: Float64Array;
  /** Of b, in the blocks where a has just its gaps, as is usual; in the others; and in those again, with the gaps of a. */
  private readonly common: Shared;
  private readonly ofB: Shared;
  private readonly besideA: Shared;
  private readonly ofA: Shared;

  /** @param space Nothing else may use it until the sums have been taken. */
  constructor(
    readonly cols: number,
    readonly mostRows: number,
    space: Workspace = workspace,
  ) {
    const [each, strip] = [loadKernels().WORD_ROWS.value, loadKernels().STRIP.value];
    const wordCount = Math.ceil(mostRows / each);
    // The last strip of the last row reads past the end.
    const block = [wordCount * each * cols + strip, cols, wordCount * cols];
    const shared = [cols * cols, Math.ceil(cols / strip) * strip * cols];
    const lengths = [
      wordCount * cols,
      cols * cols,
      cols * cols,
      block,
      block,
      shared,
      shared,
      shared,
      shared,
    ];
    const [kernels, turned, bb, ab, ...rest] = space(...lengths.flat());
    [this.kernels, this.turned, this.bb, this.ab] = [kernels, turned, bb.fill(0), ab.fill(0)];
    [this.b, this.a] = [0, 1].map(() => {
      const [values, origins, words] = rest.splice(0, block.length);
      return { values, origins: origins.fill(NaN), words: intsIn(words) };
    });
    [this.common, this.ofB, this.besideA, this.ofA] = [0, 1, 2, 3].map(() => {
      const [n, strips] = rest.splice(0, shared.length);
      return { n, strips, started: false };
    });
  }

  /** Where the rows of the next block are to be written, for b and for a. */
  get next(): [b: Float64Array, a: Float64Array] {
    return [this.b.values, this.a.values];
  }

  private eachRow(rows: number, work: (start: number, word: number, bit: number) => void): void {
    const [{ cols }, each] = [this, this.kernels.WORD_ROWS.value];
    for (let row = 0; row < rows; row++)
      work(8 * cols * row, 4 * cols * Math.floor(row / each), 1 << (row % each));
  }

  /** Gives the words of these rows. */
  private centre({ values, origins, words }: Block, rows: number): Int32Array {
    const { cols, kernels } = this;
    const wordCount = Math.ceil(rows / kernels.WORD_ROWS.value);
    for (let j = 0; j < cols; j++)
      for (let at = j; at < rows * cols && Number.isNaN(origins[j]); at += cols) origins[j] = values[at];
    const own = words.subarray(0, wordCount * cols).fill(0);
    this.eachRow(rows, (start, word, bit) =>
      kernels.centreRow(cols, values.byteOffset + start, origins.byteOffset, own.byteOffset + word, bit),
    );
    return own;
  }

  private countPairs(words: Int32Array, { n }: Shared): void {
    const { cols, kernels } = this;
    const length = Math.ceil(words.length / cols / 2);
    const turned = intsIn(this.turned, 2 * length * cols).fill(0);
    for (let w = 0; w * cols < words.length; w++)
      for (let j = 0; j < cols; j++) turned[2 * length * j + w] = words[w * cols + j];
    for (let i = 0; i < cols; i++) kernels.countShared(cols, length, turned.byteOffset, i, n.byteOffset);
  }

  private share({ values }: Block, words: Int32Array, sums: Shared): void {
    const { cols, kernels } = this;
    if (!sums.started) [sums.n, sums.strips].forEach((each) => each.fill(0));
    sums.started = true;
    if (sums !== this.ofA) this.countPairs(words, sums);
    for (let first = 0; first < cols; first += kernels.STRIP.value) {
      const [from, to] = [values.byteOffset + 8 * first, sums.strips.byteOffset + 8 * first * cols];
      kernels.sumWhere(words.length / cols, cols, from, words.byteOffset, to);
    }
  }

  private multiply({ values }: Block, rows: number, into: Float64Array): void {
    const [{ cols }, left, right] = [this, values.byteOffset, this.b.values.byteOffset];
    this.kernels.product(
      cols,
      cols,
      rows,
      1,
      left,
      8,
      8 * cols,
      right,
      8 * cols,
      8,
      into.byteOffset,
      8 * cols,
      left === right,
    );
  }

  /** Adds the rows that were written to `next`. */
  add(rows: number, withA: boolean): void {
    const { a, b, cols } = this;
    const words = this.centre(b, rows);
    const own = withA ? this.centre(a, rows) : undefined;
    const same = own?.every((word, i) => word === words[i]);
    this.share(b, words, same ? this.common : this.ofB);
    this.multiply(b, rows, this.bb);
    if (!own?.some(Boolean)) return;
    if (!same) {
      this.eachRow(rows, (start, word, bit) =>
        this.kernels.keepInRow(cols, b.values.byteOffset + start, own.byteOffset + word, bit),
      );
      this.share(b, own, this.besideA);
    }
    this.share(a, own, this.ofA);
    this.multiply(a, rows, this.ab);
  }

  /** @param turn Slot (i, j) gets the sum of column j over the rows that have i, in place of the reverse. */
  private fromStrips(parts: Shared[], turn: boolean): Float64Array {
    const [{ cols }, width] = [this, this.kernels.STRIP.value];
    const [sums, down, across] = [new Float64Array(cols * cols), turn ? 1 : cols, turn ? cols : 1];
    for (const { strips } of parts)
      for (let i = 0; i < cols; i++) {
        const start = (i - (i % width)) * cols + (i % width);
        for (let j = 0; j < cols; j++) sums[i * down + j * across] += strips[start + j * width];
      }
    return sums;
  }

  private crossSums(left: Block, xy: Float64Array, all: Shared[], ofLeft = all): CrossSums {
    const { cols, kernels } = this;
    const started = (list: Shared[]) => list.filter((each) => each.started);
    const [parts, n] = [started(all), new Float64Array(cols * cols)];
    for (const { n: own } of parts) {
      kernels.mirror(cols, own.byteOffset, 8, 8 * cols);
      for (let slot = 0; slot < n.length; slot++) n[slot] += own[slot];
    }
    const [originX, originY] = [left, this.b].map(({ origins }) => origins.map((origin) => origin || 0));
    return {
      originX,
      originY,
      n,
      x: this.fromStrips(started(ofLeft), false),
      y: this.fromStrips(parts, true),
      xy: xy.slice(),
    };
  }

  /** Those of a with b are absent if a had no value. */
  sums(): { bb: CrossSums; ab?: CrossSums } {
    const { a, b, common, ofA } = this;
    this.kernels.mirror(this.cols, this.bb.byteOffset, 8, 8 * this.cols);
    return {
      bb: this.crossSums(b, this.bb, [common, this.ofB]),
      ab: ofA.started ? this.crossSums(a, this.ab, [common, this.besideA], [ofA]) : undefined,
    };
  }
}

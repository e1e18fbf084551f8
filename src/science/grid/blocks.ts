/** A fine grid cut into the cells of a coarse one. Blocks start at index 0, and a remainder is dropped. */

export interface Shape {
  rows: number;
  columns: number;
}

export class Blocks {
  /** The points of a block each way. A series has blocks of one row. */
  readonly size: Shape;
  readonly coarse: Shape;
  /** The fine grid without its remainder, which is what every array of points here covers. */
  readonly fine: Shape;
  readonly count: number;
  readonly points: number;
  /** For each point. */
  readonly blockOf: Int32Array;

  constructor(
    readonly whole: Shape,
    factor: number,
  ) {
    const size = (this.size = { rows: whole.rows === 1 ? 1 : factor, columns: factor });
    const coarse = (this.coarse = {
      rows: Math.floor(whole.rows / size.rows),
      columns: Math.floor(whole.columns / factor),
    });
    const { columns } = (this.fine = { rows: coarse.rows * size.rows, columns: coarse.columns * factor });
    this.count = coarse.rows * coarse.columns;
    this.points = this.fine.rows * columns;
    this.blockOf = new Int32Array(this.points).map(
      (_, p) => Math.floor(p / columns / size.rows) * coarse.columns + Math.floor((p % columns) / factor),
    );
  }

  crop(values: Float64Array, into: Float64Array = new Float64Array(this.points)): Float64Array {
    const { rows, columns } = this.fine;
    for (let j = 0; j < rows; j++)
      into.set(values.subarray(j * this.whole.columns, j * this.whole.columns + columns), j * columns);
    return into;
  }

  /** The weighted mean of each block's points; NaN where it has none. */
  average(values: Float64Array, weights: Float64Array): Float64Array {
    const { blockOf } = this;
    const [sums, totals] = [new Float64Array(this.count), new Float64Array(this.count)];
    for (let p = 0; p < values.length; p++) {
      if (Number.isNaN(values[p])) continue;
      sums[blockOf[p]] += weights[p] * values[p];
      totals[blockOf[p]] += weights[p];
    }
    for (let b = 0; b < sums.length; b++) sums[b] /= totals[b];
    return sums;
  }

  /** 1 at the one, two or four points in the middle of each block, and next to nothing elsewhere. */
  centreWeights(): Float64Array {
    const { size, fine } = this;
    const central = (index: number, length: number) => Math.abs((index % length) - (length - 1) / 2) < 1;
    return new Float64Array(this.points).map((_, p) =>
      central(Math.floor(p / fine.columns), size.rows) && central(p % fine.columns, size.columns) ? 1 : 1e-30,
    );
  }

  /** Each point gets its block's value. */
  expand(coarse: Float64Array, into: Float64Array): Float64Array {
    const { blockOf } = this;
    for (let p = 0; p < into.length; p++) into[p] = coarse[blockOf[p]];
    return into;
  }
}

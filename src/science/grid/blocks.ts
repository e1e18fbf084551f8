/** A fine grid cut into the cells of a coarse one. Blocks start at index 0, and a remainder is dropped. */

export interface Shape {
  rows: number;
  columns: number;
}

export class Blocks {
  /** The points of a block each way. A series has blocks of one row. */
  readonly size: Shape;
  readonly coarse: Shape;
  /** The fine grid without its remainder. */
  readonly fine: Shape;
  readonly whole: Shape;
  readonly count: number;
  readonly points: number;

  constructor({ rows, columns }: Shape, factor: number) {
    const size = (this.size = { rows: rows === 1 ? 1 : factor, columns: factor });
    const coarse = (this.coarse = {
      rows: Math.floor(rows / size.rows),
      columns: Math.floor(columns / factor),
    });
    this.whole = { rows, columns };
    this.fine = { rows: coarse.rows * size.rows, columns: coarse.columns * factor };
    this.count = coarse.rows * coarse.columns;
    this.points = this.fine.rows * this.fine.columns;
  }
}

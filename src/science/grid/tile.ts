/**
 * Some whole rows of blocks, which can be worked on apart from the rest. Rows are never cut, so a tile goes round the
 * globe if the grid does. An array of points covers the tile's own, without the remainder. An array of blocks also
 * covers a halo above and below, from which the points are predicted.
 */
import type { Blocks } from './blocks';

/** From `first` up to `end`. */
export interface Span {
  first: number;
  end: number;
}

export const widened = ({ first, end }: Span, by: number, length: number): Span => ({
  first: Math.max(0, first - by),
  end: Math.min(length, end + by),
});

export class Tile {
  /** The rows of blocks with the halo. */
  readonly held: Span;
  /** The fine grid's row at which the tile starts, and how many it has. */
  readonly firstRow: number;
  readonly rows: number;
  readonly points: number;

  /** @param own Rows of blocks; by default all. */
  constructor(
    readonly blocks: Blocks,
    readonly own: Span = { first: 0, end: blocks.coarse.rows },
    halo = 1,
  ) {
    this.held = widened(own, halo, blocks.coarse.rows);
    this.firstRow = own.first * blocks.size.rows;
    this.rows = (own.end - own.first) * blocks.size.rows;
    this.points = this.rows * blocks.fine.columns;
  }

  /** Where a row of blocks starts in an array of blocks. */
  startOf(row: number): number {
    return (row - this.held.first) * this.blocks.coarse.columns;
  }

  /** The tile's own points, from whole rows of the grid that start at row `top`. */
  crop(values: Float64Array, top = 0, into: Float64Array = new Float64Array(this.points)): Float64Array {
    const { fine, whole } = this.blocks;
    for (let j = 0; j < this.rows; j++) {
      const start = (this.firstRow + j - top) * whole.columns;
      into.set(values.subarray(start, start + fine.columns), j * fine.columns);
    }
    return into;
  }

  /** The weighted mean of each held block, from such rows; NaN where it has no points. */
  average(values: Float64Array, weights: Float64Array, top = 0): Float64Array {
    const { size, coarse, whole } = this.blocks;
    const means = new Float64Array(this.startOf(this.held.end));
    for (let row = this.held.first, b = 0; row < this.held.end; row++) {
      for (let column = 0; column < coarse.columns; column++) {
        let sum = 0;
        let total = 0;
        let start = (row * size.rows - top) * whole.columns + column * size.columns;
        for (let j = 0; j < size.rows; j++, start += whole.columns) {
          for (let p = start; p < start + size.columns; p++) {
            if (Number.isNaN(values[p])) continue;
            sum += weights[p] * values[p];
            total += weights[p];
          }
        }
        means[b++] = sum / total;
      }
    }
    return means;
  }

  /** Each point gets its block's value. */
  expand(values: Float64Array, into: Float64Array): Float64Array {
    const { size, coarse, fine } = this.blocks;
    for (let row = this.own.first, p = 0; row < this.own.end; row++) {
      for (let b = this.startOf(row), end = b + coarse.columns; b < end; b++)
        for (let i = 0; i < size.columns; i++) into[p++] = values[b];
      for (let j = 1; j < size.rows; j++, p += fine.columns) into.copyWithin(p, p - fine.columns, p);
    }
    return into;
  }
}

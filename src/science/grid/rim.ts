/** Bilinear interpolation beyond the outer block centres: round a periodic row, and otherwise in a straight line. */
import type { Tile } from './tile';

/** Where a fine index lies, in blocks from the first centre. */
const positionOf = (index: number, size: number) => (index + 0.5) / size - 0.5;

function rimPoints({ blocks: { fine, coarse, size }, firstRow, rows }: Tile): Int32Array {
  const beyond = (index: number, length: number, blocks: number) =>
    blocks > 1 && (positionOf(index, length) < 0 || positionOf(index, length) > blocks - 1);
  const columns = Array.from({ length: fine.columns }, (_, i) => i);
  const outer = columns.filter((i) => beyond(i, size.columns, coarse.columns));
  const points: number[] = [];
  for (let j = 0; j < rows; j++)
    for (const i of beyond(firstRow + j, size.rows, coarse.rows) ? columns : outer)
      points.push(j * fine.columns + i);
  return Int32Array.from(points);
}

/** The value so many times the way from an edge's block to another; the edge's own if the other is missing. */
const towards = (edge: number, other: number, share: number) =>
  Number.isNaN(other) ? edge : edge + share * (other - edge);

export function rimOf(tile: Tile, periodic: boolean) {
  const { coarse: shape, size, fine, whole } = tile.blocks;
  const { rows, columns } = shape;
  const points = rimPoints(tile);
  const values = new Float64Array(points.length);
  // A dropped remainder widens the gap between the last centre and the first.
  const round = size.columns / (size.columns + whole.columns - fine.columns);

  /** A block's value, with a ring of further blocks round the grid. */
  const valueAt = (coarse: Float64Array, j: number, i: number): number => {
    if (j < 0 || j >= rows) {
      const [edge, inner] = j < 0 ? [0, Math.min(1, rows - 1)] : [rows - 1, Math.max(0, rows - 2)];
      return towards(valueAt(coarse, edge, i), valueAt(coarse, inner, i), -1);
    }
    const start = tile.startOf(j);
    if (i >= 0 && i < columns) return coarse[start + i];
    const edge = i < 0 ? 0 : columns - 1;
    const own = coarse[start + edge];
    if (!periodic) return towards(own, coarse[start + Math.abs(edge - Math.min(1, columns - 1))], -1);
    const across = coarse[start + columns - 1 - edge];
    return Number.isNaN(own) ? across : own + round * (across - own);
  };

  /** At each of the points; valid until the next call. Missing blocks are passed over. */
  const predict = (coarse: Float64Array): Float64Array => {
    for (let k = 0; k < points.length; k++) {
      const y = positionOf(tile.firstRow + Math.floor(points[k] / fine.columns), size.rows);
      const x = positionOf(points[k] % fine.columns, size.columns);
      let sum = 0;
      let total = 0;
      for (let j = Math.floor(y); j < y + 1; j++)
        for (let i = Math.floor(x); i < x + 1; i++) {
          const value = valueAt(coarse, j, i);
          if (Number.isNaN(value)) continue;
          const weight = (1 - Math.abs(y - j)) * (1 - Math.abs(x - i));
          sum += weight * value;
          total += weight;
        }
      values[k] = sum / total;
    }
    return values;
  };
  return { points, predict };
}

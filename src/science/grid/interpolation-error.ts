/** The error of bilinear interpolation between the coarse cells, which is exact for a plane up to the grid's edges. */
import { bilinear } from './bilinear';
import type { Split, Splitter } from './coarsening';
import { PointMoments } from './point-moments';
import { rimOf } from './rim';
import { rowSums, type RowSums } from './row-sums';

const halvesOf = (points: number) => [new PointMoments(points), new PointMoments(points)] as const;

export class InterpolationError {
  /** Of the training samples and of the rest, for the interpolation that is level beyond the outer centres. */
  readonly level;
  /** The same where it differs from that. Keeping only these spares a pass over the grid, and its memory. */
  private readonly outer;
  private readonly rim;
  private readonly interpolate;

  constructor(
    private readonly splitter: Splitter,
    periodic: boolean,
  ) {
    this.interpolate = bilinear(splitter.tile);
    this.rim = rimOf(splitter.tile, periodic);
    this.level = halvesOf(splitter.tile.points);
    this.outer = halvesOf(this.rim.points.length);
  }

  /** @param scratch Room for a value at each point. */
  add({ observed, coarse }: Split, training: boolean, scratch: Float64Array): void {
    const { points, predict } = this.rim;
    const half = training ? 0 : 1;
    this.level[half].add(observed, this.interpolate(coarse, scratch));
    for (let k = 0; k < points.length; k++) scratch[k] = observed[points[k]];
    this.outer[half].add(scratch, predict(coarse));
  }

  /** The squares over all samples, their parts as in `subgridError`, and the held-out ones less the training bias. */
  sums() {
    const { weights, tile } = this.splitter;
    const { points } = this.rim;
    const [subgrid, fixed, representation, heldOut] = [0, 1, 2, 3].map(() => rowSums(tile.rows));
    for (let row = 0, p = 0, k = 0; row < tile.rows; row++) {
      let [total, squares, bias, heldTotal, heldSquares] = [0, 0, 0, 0, 0];
      for (const end = p + tile.blocks.fine.columns; p < end; p++) {
        const onRim = k < points.length && points[k] === p;
        const halves = onRim ? this.outer : this.level;
        const first = halves[0];
        const second = halves[1];
        const at = onRim ? k++ : p;
        const count = first.counts[at] + second.counts[at];
        if (count === 0) continue;
        total += weights[p] * count;
        squares += weights[p] * (first.squares[at] + second.squares[at]);
        bias += (weights[p] * (first.sums[at] + second.sums[at]) ** 2) / count;
        if (first.counts[at] === 0) continue;
        const trained = first.sums[at] / first.counts[at];
        heldTotal += weights[p] * second.counts[at];
        heldSquares +=
          weights[p] * (second.squares[at] - trained * (2 * second.sums[at] - second.counts[at] * trained));
      }
      [subgrid.sums[row], fixed.sums[row], representation.sums[row]] = [squares, bias, squares - bias];
      subgrid.weights[row] = fixed.weights[row] = representation.weights[row] = total;
      [heldOut.sums[row], heldOut.weights[row]] = [heldSquares, heldTotal];
    }
    return { subgrid, bias: fixed, representation, heldOut };
  }
}

/** The squares for a lone sample, which needs no sums at each point. */
export function loneInterpolation(
  { tile, weights }: Splitter,
  periodic: boolean,
  { observed, coarse }: Split,
): RowSums {
  const predicted = bilinear(tile)(coarse, new Float64Array(tile.points));
  const { points, predict } = rimOf(tile, periodic);
  predict(coarse).forEach((value, k) => (predicted[points[k]] = value));
  const squares = rowSums(tile.rows);
  for (let row = 0, p = 0; row < tile.rows; row++) {
    for (const end = p + tile.blocks.fine.columns; p < end; p++) {
      const error = observed[p] - predicted[p];
      if (Number.isNaN(error)) continue;
      squares.sums[row] += weights[p] * error * error;
      squares.weights[row] += weights[p];
    }
  }
  return squares;
}

/** The error of bilinear interpolation between the coarse cells, which is exact for a plane up to the grid's edges. */
import { bilinear } from './bilinear';
import type { Split, Splitter } from './coarsening';
import { PointMoments } from './point-moments';
import { rimOf } from './rim';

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
    this.interpolate = bilinear(splitter.blocks);
    this.rim = rimOf(splitter.blocks, periodic);
    this.level = halvesOf(splitter.blocks.points);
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

  /** The rms over all samples, its parts as in `subgridError`, and the held-out rms less the training bias. */
  errors() {
    const { weights } = this.splitter;
    const { points } = this.rim;
    let [total, squares, bias, heldTotal, heldSquares] = [0, 0, 0, 0, 0];
    for (let p = 0, k = 0; p < weights.length; p++) {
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
    const root = (sum: number, weight: number) => Math.sqrt(Math.max(0, sum) / weight);
    return {
      subgridRms: root(squares, total),
      biasRms: root(bias, total),
      representationRms: root(squares - bias, total),
      heldOutRms: root(heldSquares, heldTotal),
    };
  }
}

/** The rms for a lone sample, which needs no sums at each point. */
export function interpolationRms(
  { blocks, weights }: Splitter,
  periodic: boolean,
  { observed, coarse }: Split,
): number {
  const predicted = bilinear(blocks)(coarse, new Float64Array(blocks.points));
  const { points, predict } = rimOf(blocks, periodic);
  predict(coarse).forEach((value, k) => (predicted[points[k]] = value));
  let [squares, total] = [0, 0];
  for (let p = 0; p < predicted.length; p++) {
    const error = observed[p] - predicted[p];
    if (Number.isNaN(error)) continue;
    squares += weights[p] * error * error;
    total += weights[p];
  }
  return Math.sqrt(squares / total);
}

import { rowSums, type RowSums } from './row-sums';

/** The mean and the spread over samples, at each point, of the difference between two grids. */
export class PointMoments {
  readonly counts: Int32Array;
  readonly sums: Float64Array;
  readonly squares: Float64Array;

  constructor(points: number) {
    this.counts = new Int32Array(points);
    this.sums = new Float64Array(points);
    this.squares = new Float64Array(points);
  }

  add(values: Float64Array, less: Float64Array): void {
    const { counts, sums, squares } = this;
    for (let p = 0; p < counts.length; p++) {
      const difference = values[p] - less[p];
      if (Number.isNaN(difference)) continue;
      counts[p]++;
      sums[p] += difference;
      squares[p] += difference * difference;
    }
  }

  /** NaN at a point with no samples, as below. */
  means(): Float64Array {
    const { counts, sums } = this;
    const means = new Float64Array(counts.length);
    for (let p = 0; p < means.length; p++) means[p] = sums[p] / counts[p];
    return means;
  }

  /** The mean square at each point about the mean of some moments there; by default about 0. */
  meanSquares(about?: PointMoments, into: Float64Array = new Float64Array(this.counts.length)): Float64Array {
    const { counts, sums, squares } = this;
    for (let p = 0; p < into.length; p++) {
      const centre = about ? about.sums[p] / about.counts[p] : 0;
      into[p] = Math.max(0, (squares[p] - 2 * centre * sums[p]) / counts[p] + centre * centre);
    }
    return into;
  }

  /** For the mean over all samples and points. */
  pool(meanSquares: Float64Array, weights: Float64Array, rows: number): RowSums {
    const { counts } = this;
    const pooled = rowSums(rows);
    const columns = counts.length / rows;
    for (let row = 0; row < rows; row++) {
      let sum = 0;
      let total = 0;
      for (let p = row * columns; p < (row + 1) * columns; p++) {
        if (Number.isNaN(meanSquares[p])) continue;
        sum += weights[p] * counts[p] * meanSquares[p];
        total += weights[p] * counts[p];
      }
      pooled.sums[row] = sum;
      pooled.weights[row] = total;
    }
    return pooled;
  }
}

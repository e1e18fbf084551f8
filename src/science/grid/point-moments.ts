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
    return this.sums.map((sum, p) => sum / this.counts[p]);
  }

  /** The mean square about a value at each point; by default about 0. */
  meanSquares(about?: Float64Array): Float64Array {
    return this.squares.map((squares, p) => {
      const centre = about ? about[p] : 0;
      return Math.max(0, (squares - 2 * centre * this.sums[p]) / this.counts[p] + centre * centre);
    });
  }

  /** The root of the mean over all samples and points. */
  pool(meanSquares: Float64Array, weights: Float64Array): number {
    let sum = 0;
    let total = 0;
    meanSquares.forEach((value, p) => {
      if (Number.isNaN(value)) return;
      sum += weights[p] * this.counts[p] * value;
      total += weights[p] * this.counts[p];
    });
    return Math.sqrt(sum / total);
  }
}

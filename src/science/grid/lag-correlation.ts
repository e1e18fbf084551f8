import type { Shape } from './blocks';

/** The correlation of anomalies at some lags in one direction of a grid, over pairs that have both. */
export class LagCorrelation {
  private readonly sums: { products: number; first: number; second: number }[];

  constructor(
    private readonly shape: Shape,
    private readonly direction: keyof Shape,
    readonly lags: number[],
  ) {
    this.sums = lags.map(() => ({ products: 0, first: 0, second: 0 }));
  }

  add(anomalies: Float64Array): void {
    const { rows, columns } = this.shape;
    this.lags.forEach((lag, k) => {
      const [down, across] = this.direction === 'rows' ? [lag, 0] : [0, lag];
      const step = down * columns + across;
      let products = 0;
      let first = 0;
      let second = 0;
      for (let j = 0; j < rows - down; j++) {
        for (let p = j * columns, end = p + columns - across; p < end; p++) {
          const product = anomalies[p] * anomalies[p + step];
          if (Number.isNaN(product)) continue;
          products += product;
          first += anomalies[p] * anomalies[p];
          second += anomalies[p + step] * anomalies[p + step];
        }
      }
      this.sums[k].products += products;
      this.sums[k].first += first;
      this.sums[k].second += second;
    });
  }

  /** NaN at a lag with no pairs, or no variance. */
  correlations(): number[] {
    return this.sums.map(({ products, first, second }) => products / Math.sqrt(first) / Math.sqrt(second));
  }
}

/** A weighted mean over a grid, summed for each row first so that it does not depend on the tiles. Plain data. */
export interface RowSums {
  sums: Float64Array;
  weights: Float64Array;
}

export const rowSums = (rows: number): RowSums => ({
  sums: new Float64Array(rows),
  weights: new Float64Array(rows),
});

/** The root of the mean, from the tiles in order. NaN if nothing has any weight. */
export function rootMean(tiles: RowSums[]): number {
  let [sum, weight] = [0, 0];
  for (const { sums, weights } of tiles) {
    for (let row = 0; row < sums.length; row++) {
      sum += sums[row];
      weight += weights[row];
    }
  }
  return Math.sqrt(Math.max(0, sum) / weight);
}

import type { PointMoments } from './point-moments';

/**
 * What the model misses, split into a bias, ⟨v⟩ of Hodyss & Nichols (2.17), and a random error about it.
 * `bias` and `variance` are for each point. One sample cannot tell the two apart.
 */
export function subgridError(missed: PointMoments, weights: Float64Array, rows: number) {
  const bias = missed.means();
  // One array holds each square in turn, and ends as the variance.
  const squares = missed.meanSquares();
  const subgrid = missed.pool(squares, weights, rows);
  for (let p = 0; p < bias.length; p++) squares[p] = bias[p] * bias[p];
  const fixed = missed.pool(squares, weights, rows);
  const variance = missed.meanSquares(missed, squares);
  return {
    bias,
    variance,
    sums: { subgrid, bias: fixed, representation: missed.pool(variance, weights, rows) },
  };
}

import type { PointMoments } from './point-moments';

/**
 * What the model misses, split into a bias, ⟨v⟩ of Hodyss & Nichols (2.17), and a random error about it.
 * `bias` and `variance` are for each point. One sample cannot tell the two apart.
 */
export function subgridError(missed: PointMoments, weights: Float64Array, samples: number) {
  const bias = missed.means();
  const variance = missed.meanSquares(bias);
  const squaredBias = bias.map((value) => value * value);
  return {
    bias,
    variance,
    subgridRms: missed.pool(missed.meanSquares(), weights),
    biasRms: missed.pool(squaredBias, weights),
    representationRms: samples > 1 ? missed.pool(variance, weights) : undefined,
  };
}

/** What the sums of a group's departures say, beside Desroziers' estimates. */
import type { CostSums } from './desroziers';
import type { Estimate } from './intervals';
import { centred, countOf, meanProduct, meansOf, U, uncentred, type Moments } from './moments';

export const sigmaOf = (variance?: number) =>
  variance !== undefined && variance >= 0 ? Math.sqrt(variance) : undefined;

/** An interval that reaches below zero is cut there. */
export function rootOf(estimate?: Estimate, divisor = 1): Estimate | undefined {
  if (!estimate || estimate.value < 0) return undefined;
  const root = (variance: number) => Math.sqrt(Math.max(0, variance) / divisor);
  const { value, interval } = estimate;
  return { value: root(value), interval: interval && [root(interval[0]), root(interval[1])] };
}

export const meanSquare = (moments: Moments, which = U) => Math.max(0, meanProduct(moments, which, which));

/** The kurtosis is the excess over a Gaussian's. */
export function shapeOf(moments: Moments) {
  const central = centred(moments);
  const variance = meanSquare(central);
  const varied = countOf(moments) > 3 && variance > 1e-28 * meanSquare(uncentred(moments));
  return {
    mean: meansOf(moments)[0],
    rms: Math.sqrt(meanSquare(uncentred(moments))),
    deviation: Math.sqrt(variance),
    skewness: varied ? meanProduct(central, U, U, U) / variance ** 1.5 : undefined,
    kurtosis: varied ? meanProduct(central, U, U, U, U) / variance ** 2 - 3 : undefined,
  };
}

/** The estimated σ_o over the assigned, over the rows that have both. */
export function sigmaFactor(
  varianceO: Estimate | undefined,
  { p, assigned }: CostSums,
): Estimate | undefined {
  return p > 0 ? rootOf(varianceO, assigned / p) : undefined;
}

/** The variance of O−B over the assigned σ_o² + σ_b², whose sum over the same rows is given. */
export const consistencyRatio = (omb: Moments, assigned: number) =>
  (countOf(omb) * meanSquare(omb)) / assigned;

/** What O−B leaves for σ_o² if the assigned σ_b is right. */
export const residualVariance = (varianceOmb: number, assignedVarianceB: number) =>
  varianceOmb - assignedVarianceB;

/** Hollingsworth & Lönnberg (1986): the covariance of O−B, extrapolated to zero distance, is σb². */
import { scanMinimise } from '../../numerics/optimise';
import { correlationFunction } from '../correlation';
import type { Covariogram } from './pairs';

export const FIT_SHAPES = ['gaussian', 'soar', 'exponential'] as const;
export type FitShape = (typeof FIT_SHAPES)[number];

export interface Fit {
  shape: FitShape;
  varianceB: number;
  varianceO: number;
  length: number;
  /** The root of the pair-weighted mean squared residual. */
  misfit: number;
  /** The end of the search at which the length lies, if it does. */
  bound?: 'short' | 'long';
}

/** Minimises Σ pairs·(covariance − σb²ρ(distance))² over the first bins, of which it needs two. */
export function fitCovariance(
  curve: Covariogram,
  shape: FitShape,
  bins = curve.pairs.length,
): Fit | undefined {
  if (bins < 2) return undefined;
  const { pairs, distance, covariance } = curve;
  const total = (term: (k: number) => number) =>
    pairs.slice(0, bins).reduce((sum, n, k) => sum + n * term(k), 0);
  // σb² enters linearly, so only the length is searched for, in units of the data's own range.
  const range = distance[bins - 1];
  const solve = (relativeLength: number) => {
    const rho = distance.map(correlationFunction({ shape, length: relativeLength * range }));
    const varianceB = total((k) => rho[k] * covariance[k]) / total((k) => rho[k] ** 2);
    return { varianceB, cost: total((k) => (covariance[k] - varianceB * rho[k]) ** 2) };
  };
  const [low, high] = [distance[0] / range / 4, 100];
  const best = scanMinimise((length) => solve(length).cost, low, high, { log: true, points: 120 });
  const { varianceB, cost } = solve(best.x);
  const side = best.x < Math.sqrt(low * high) ? 'short' : 'long';
  return {
    shape,
    varianceB,
    varianceO: curve.variance - varianceB,
    length: best.x * range,
    misfit: Math.sqrt(cost / total(() => 1)),
    bound: best.onBound ? side : undefined,
  };
}

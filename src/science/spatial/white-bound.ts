/** Uncorrelated error is in the difference of every pair, so half the mean squared difference of the nearest bounds it. */
import { dot, sum } from '../../numerics/vectors';
import { samplingError } from './sampling-error';
import type { Curve, Variogram } from './variogram';

export interface WhiteBound {
  variance: number;
  /** The mean distance of the pairs behind it. */
  distance: number;
  /** A variance above this exceeds the bound by more than chance. */
  limit: number;
}

/** An excess below this share is not worth a warning. */
const SLACK = 0.05;

/** From the pairs that are nearer than `within`, or else from the nearest bin. */
export function whiteBound(variogram: Variogram, within: number): WhiteBound | undefined {
  const { distance, replicates } = variogram;
  if (distance.length === 0) return undefined;
  const pairs = variogram.pairs.map((count, bin) => (bin === 0 || distance[bin] < within ? count : 0));
  const nearOf = ({ halfSquare }: Curve) => dot(pairs, halfSquare) / sum(pairs);
  const variance = nearOf(variogram);
  const scatter =
    samplingError(
      variance,
      replicates.map((curves) => curves.map(nearOf)),
      0.99,
    ) ?? 0;
  const margin = Math.max(scatter, variance * Math.max(SLACK, 3 * Math.sqrt(2 / sum(pairs))));
  return { variance, distance: dot(pairs, distance) / sum(pairs), limit: variance + margin };
}

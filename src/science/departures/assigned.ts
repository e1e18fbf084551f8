/** Sums of the errors that the assimilation assigned. */
import { momentsOf } from './moments';

/** Counts of the rows that have an assigned σ_o, σ_b or both, and their sums of assigned variances. */
export type Assigned = Record<'countO' | 'varianceO' | 'countB' | 'varianceB' | 'varianceBoth', number>;

/** `explained` has the moments of O−B in the rows that have both assigned errors. */
export function assignedSums(omb: Float64Array, sigmaO?: Float64Array, sigmaB?: Float64Array) {
  let countO = 0;
  let varianceO = 0;
  let countB = 0;
  let varianceB = 0;
  let varianceBoth = 0;
  let countBoth = 0;
  const both = new Float64Array(sigmaO && sigmaB ? omb.length : 0);
  for (let i = 0; (sigmaO ?? sigmaB) && i < omb.length; i++) {
    const o = sigmaO ? sigmaO[i] : NaN;
    const b = sigmaB ? sigmaB[i] : NaN;
    if (o > 0) {
      countO++;
      varianceO += o * o;
    }
    if (b >= 0) {
      countB++;
      varianceB += b * b;
    }
    if (o > 0 && b >= 0) {
      both[countBoth++] = omb[i];
      varianceBoth += o * o + b * b;
    }
  }
  return {
    assigned: { countO, varianceO, countB, varianceB, varianceBoth },
    explained: countBoth > 0 ? momentsOf(both.subarray(0, countBoth)) : undefined,
  };
}

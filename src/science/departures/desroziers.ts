/** Diagnostics in observation space (Desroziers et al. 2009, §3-5). b is O−B, a is O−A, and b − a is A−B. */
import { designOf, estimateProduct, type Dependence, type ProductEstimate } from './intervals';
import { meanProduct, U, V, type Combination, type Moments } from './moments';

const INCREMENT: Combination = [1, -1];

/** Each estimate is the mean product of two of b, a and b − a. */
const FACTORS = {
  varianceO: [V, U], // (5)
  varianceB: [INCREMENT, U], // (4)
  varianceA: [INCREMENT, V], // (6)
} as const;

/** One estimate without its interval, which needs the moments to the second order only. */
export const desroziersValue = (moments: Moments, name: keyof typeof FACTORS) =>
  meanProduct(moments, ...FACTORS[name]);

interface Desroziers {
  varianceO: ProductEstimate;
  varianceB: ProductEstimate;
  varianceA: ProductEstimate;
  /** How many blocks of cycles the intervals rest on; 0 if there are too few. */
  blocks: number;
  /** The same for clusters of stations. */
  clusters: number;
  lessStationMeans: boolean;
}

/** @param moments Of b and a, about the means that are to be removed. */
export function desroziers(moments: Moments, dependence: Dependence = {}): Desroziers {
  const design = designOf(moments, dependence);
  return {
    varianceO: estimateProduct(moments, design, ...FACTORS.varianceO),
    varianceB: estimateProduct(moments, design, ...FACTORS.varianceB),
    varianceA: estimateProduct(moments, design, ...FACTORS.varianceA),
    blocks: design.blocks.length,
    clusters: design.clusters.length,
    lessStationMeans: design.removed === 'station',
  };
}

/** Sums over the p rows that have O−A and an assigned σo, of raw departures divided by that σo. */
export interface CostSums {
  p: number;
  aa: number;
  ab: number;
  /** Σσo². */
  assigned: number;
}

export function costSums(b: Float64Array, a: Float64Array, sigmaO?: Float64Array): CostSums {
  let p = 0;
  let aa = 0;
  let ab = 0;
  let assigned = 0;
  for (let row = 0; sigmaO && row < b.length; row++) {
    if (!(sigmaO[row] > 0)) continue;
    const variance = sigmaO[row] * sigmaO[row];
    p++;
    aa += (a[row] * a[row]) / variance;
    ab += (a[row] * b[row]) / variance;
    assigned += variance;
  }
  return { p, aa, ab, assigned };
}

export function costDiagnostics({ p, aa, ab }: CostSums) {
  // Tr(R⁻¹HAHᵀ), by (6) and (8), which holds if the assigned R is right.
  const dfs = ab - aa;
  // The same with R scaled as (5) asks. For a scalar gain k this is pk whatever was assigned.
  const dfsRescaled = ab > 0 && aa > 0 ? (p * dfs) / ab : undefined;
  return {
    jo: aa / 2,
    dfs,
    dfsRescaled,
    // s_o² = J_o / E[J_o], where E[2J_o] = p − Tr(HK) (§3.1).
    ivanov: dfsRescaled === undefined ? undefined : aa / (p - dfsRescaled),
  };
}

/** The estimates of analysis error variance. */
import type { TimeSums } from './analysis';

export const ESTIMATES = [
  'crossValidation',
  'menardPassive',
  'menard',
  'desroziers',
  'hollingsworthLonnberg',
  'perceived',
] as const;
export type EstimateName = (typeof ESTIMATES)[number];

function total(times: readonly TimeSums[]): TimeSums {
  const all = { rows: 0, bb: 0, aa: 0, ab: 0, cc: 0, cb: 0, perceived: 0, activeShare: 0 };
  for (const each of times) {
    all.rows += each.rows;
    all.bb += each.bb;
    all.aa += each.aa;
    all.ab += each.ab;
    all.cc += each.cc;
    all.cb += each.cb;
    all.perceived += each.perceived;
    all.activeShare += each.activeShare;
  }
  return all;
}

export function estimate(times: readonly TimeSums[], ratio: number) {
  const sums = total(times);
  const [bb, aa, ab, cc, cb] = [sums.bb, sums.aa, sums.ab, sums.cc, sums.cb].map((each) => each / sums.rows);
  const varianceB = bb / (1 + ratio);
  const varianceO = ratio * varianceB;
  const analysisVariance: Record<EstimateName, number> = {
    crossValidation: cc - varianceO, // (7)
    menardPassive: varianceB - (bb - 2 * cb + cc), // (21)
    menard: varianceB - (bb - 2 * ab + aa), // (19)
    desroziers: ab - aa, // (20)
    hollingsworthLonnberg: varianceO - aa, // (18)
    perceived: (varianceB * sums.perceived) / sums.rows, // (23)
  };
  return {
    count: sums.rows,
    varOmb: bb,
    varianceB,
    varianceO,
    chiSquare: ab / varianceO, // (26), since (HBHᵀ + R)⁻¹d = (O−A)/σ_o²
    activeVarOma: aa,
    passiveVarOma: cc,
    passiveIncrement: bb - 2 * cb + cc,
    activeShare: sums.activeShare / sums.rows,
    analysisVariance,
  };
}

export type Estimates = ReturnType<typeof estimate>;

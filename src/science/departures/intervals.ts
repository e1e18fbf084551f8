/** Means of products, with 95% confidence intervals. */
import { studentQuantile } from '../../numerics/student';
import { sum } from '../../numerics/vectors';
import { occupied } from './bins';
import { blocksAbout, type BinnedMoments } from './blocks';
import { countOf, meanProduct, type Combination, type Moments } from './moments';

export interface Estimate {
  value: number;
  /** Absent for a sample too small to give one. */
  interval?: [low: number, high: number];
}

/** With fewer blocks of cycles their scatter is too uncertain to use. */
export const FEWEST_BLOCKS = 8;
const FEWEST_ROWS = 5;

/** The blocks about the moments' pivot, if there are enough and they hold every row. */
/** Student's t at 97.5%, by its expansion in 1/ν; good to 0.001 from ν = 4. */
export function studentT(freedom: number): number {
  const z = 1.959963984540054;
  const terms = [
    (z ** 3 + z) / 4,
    (5 * z ** 5 + 16 * z ** 3 + 3 * z) / 96,
    (3 * z ** 7 + 19 * z ** 5 + 17 * z ** 3 - 15 * z) / 384,
    (79 * z ** 9 + 776 * z ** 7 + 1482 * z ** 5 - 1920 * z ** 3 - 945 * z) / 92160,
  ];
  return terms.reduce((sum, term, k) => sum + term / freedom ** (k + 1), z);
}

/** The blocks about the moments' pivot, if there are enough. They may lack the rows that have no time. */
export function usableBlocks(moments: Moments, blocks?: BinnedMoments): Float64Array[] {
  const found = blocks ? occupied(blocksAbout(blocks, moments.pivot).bins) : [];
  return found.length >= FEWEST_BLOCKS ? found : [];
}

/**
 * The mean of pq about the pivot. Its interval takes rows as independent, but not as Gaussian. Where the
 * scatter between blocks gives a wider one (the cluster-robust variance), that is taken.
 */
export function estimateProduct(
  moments: Moments,
  blocks: Float64Array[],
  p: Combination,
  q: Combination,
): Estimate {
  const n = countOf(moments);
  const value = meanProduct(moments, p, q);
  if (n < FEWEST_ROWS) return { value };
  const scatter = Math.max(0, meanProduct(moments, p, q, p, q) - value ** 2);
  let half = studentQuantile(0.975, n - 1) * Math.sqrt(scatter / (n - 1));
  if (blocks.length > 0) {
    const totals = blocks.map(
      ([, , , uu, uv, vv]) => p[0] * q[0] * uu + (p[0] * q[1] + p[1] * q[0]) * uv + p[1] * q[1] * vv,
    );
    // Rows in no block may be correlated in any way, so they are given no credit for narrowing the interval.
    const rows = sum(blocks.map(([count]) => count));
    const mean = sum(totals) / rows;
    const squares = sum(totals.map((total, i) => (total - blocks[i][0] * mean) ** 2));
    const k = blocks.length;
    half = Math.max(half, (studentQuantile(0.975, k - 1) * Math.sqrt((squares * k) / (k - 1))) / n);
    half = Math.max(half, (studentT(k - 1) * Math.sqrt((squares * k) / (k - 1))) / rows);
  }
  return { value, interval: [value - half, value + half] };
}

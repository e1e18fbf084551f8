/** Means of products, with 95% confidence intervals. */
import { studentQuantile } from '../../numerics/student';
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
export function usableBlocks(moments: Moments, blocks?: BinnedMoments): Float64Array[] {
  const found = blocks ? occupied(blocksAbout(blocks, moments.pivot).bins) : [];
  const rows = found.reduce((sum, [n]) => sum + n, 0);
  return found.length >= FEWEST_BLOCKS && rows === countOf(moments) ? found : [];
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
    let squares = 0;
    for (const [rows, , , uu, uv, vv] of blocks) {
      const total = p[0] * q[0] * uu + (p[0] * q[1] + p[1] * q[0]) * uv + p[1] * q[1] * vv;
      squares += (total - rows * value) ** 2;
    }
    const k = blocks.length;
    half = Math.max(half, (studentQuantile(0.975, k - 1) * Math.sqrt((squares * k) / (k - 1))) / n);
  }
  return { value, interval: [value - half, value + half] };
}

/** The moments of u and v, to the second order, in blocks of consecutive cycles. */
import { mergeBins, placeRows, type Bins } from './bins';
import type { Moments, Pivot } from './moments';

/** Each bin holds n, Σu, Σv, Σuu, Σuv and Σvv about the pivot, then the sum of the coordinate. */
export interface BinnedMoments {
  pivot: Pivot;
  bins: Bins;
}

export function blocksOf(
  along: Float64Array,
  [u, v]: [Float64Array, Float64Array],
  pivot: Pivot,
  most: number,
): BinnedMoments | undefined {
  const placed = placeRows([along], most, 7);
  if (!placed) return undefined;
  const { bins, starts } = placed;
  const { sums } = bins;
  const [pu, pv] = pivot;
  for (let row = 0; row < starts.length; row++) {
    const at = starts[row];
    if (at < 0) continue;
    const x = u[row] - pu;
    const y = v[row] - pv;
    sums[at]++;
    sums[at + 1] += x;
    sums[at + 2] += y;
    sums[at + 3] += x * x;
    sums[at + 4] += x * y;
    sums[at + 5] += y * y;
    sums[at + 6] += along[row];
  }
  return { pivot, bins };
}

export function blocksAbout({ pivot: old, bins }: BinnedMoments, pivot: Pivot): BinnedMoments {
  const [du, dv] = [old[0] - pivot[0], old[1] - pivot[1]];
  const sums = bins.sums.slice();
  for (let at = 0; at < sums.length; at += bins.depth) {
    const n = sums[at];
    const u = sums[at + 1];
    const v = sums[at + 2];
    sums[at + 1] += n * du;
    sums[at + 2] += n * dv;
    sums[at + 3] += du * (2 * u + n * du);
    sums[at + 4] += du * v + dv * u + n * du * dv;
    sums[at + 5] += dv * (2 * v + n * dv);
  }
  return { pivot, bins: { ...bins, sums } };
}

export function mergeBlocks(first?: BinnedMoments, second?: BinnedMoments): BinnedMoments | undefined {
  if (!first || !second) return first ?? second;
  const bins = mergeBins(first.bins, blocksAbout(second, first.pivot).bins);
  return bins && { pivot: first.pivot, bins };
}

/** One bin's sums as moments. Those above the second order are not known, and are 0. */
export function momentsOfBin([n, u, v, uu, uv, vv]: Float64Array, pivot: Pivot): Moments {
  const sums = new Array<number>(25).fill(0);
  [sums[0], sums[5], sums[1], sums[10], sums[6], sums[2]] = [n, u, v, uu, uv, vv];
  return { pivot, sums };
}

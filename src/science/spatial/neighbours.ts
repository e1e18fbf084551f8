/** The inner loop of every sum over pairs: a place's neighbours, in bins of distance. */
import { workspace } from '../../numerics/kernels/workspace';
import { EARTH_RADIUS } from './geometry';
import { partnersOf } from './layers';
import type { Places } from './places';

export interface Binning {
  binWidth: number;
  maxDistance: number;
}

/** A distance within rounding of a bin's edge is on it, so that a regular grid bins alike in any unit. */
const SNAP = 1 + 1e-12;
/** Unit vectors closer than this are one place written in two ways, such as 180°E and 180°W. */
const SAME_PLACE = 1e-14 ** 2;

export const binCount = ({ binWidth, maxDistance }: Binning) => Math.ceil(maxDistance / binWidth / SNAP);

/**
 * `scan` adds to `near`, for each bin, the count, Σx, Σy and Σr of the neighbours of place i in a run of places.
 * @param totals Each place's count, Σx, Σy and count again.
 */
export function scanner(places: Places, totals: Float64Array, binning: Binning) {
  const { geographic, vectors, reach, count, levels } = places;
  const bins = binCount(binning);
  const arrays = [...vectors, totals, levels?.values ?? []];
  const [kernels, near, ...copies] = workspace(
    4 * bins,
    count + 1,
    count + 1,
    count + 1,
    totals.length,
    count + 1,
  );
  const [u, v, w, sums, heights] = arrays.map((array, k) => {
    copies[k].set(array);
    return copies[k].byteOffset;
  });
  const [radius, least] = geographic ? [EARTH_RADIUS, SAME_PLACE] : [0, 0];
  const [perKm, limit] = [SNAP / binning.binWidth, Math.min(binning.maxDistance / binning.binWidth, bins)];
  const [to, most] = [near.fill(0).byteOffset, reach * reach];
  const scan = (i: number, start: number, end: number) => {
    if (!levels)
      return kernels.sumNeighbours(
        u,
        v,
        w,
        sums,
        to,
        radius,
        least,
        most,
        perKm,
        limit,
        0,
        0,
        0,
        i,
        start,
        end,
      );
    const [low, high] = partnersOf(levels, levels.values[i]);
    kernels.sumNeighbours(
      u,
      v,
      w,
      sums,
      to,
      radius,
      least,
      most,
      perKm,
      limit,
      heights,
      low,
      high,
      i,
      start,
      end,
    );
  };
  return { near, scan };
}

import { noProgress, partOf, type Progress } from '../../../numerics/progress';
import type { Positions } from '../../../science/spatial/geometry';
import {
  binCount,
  emptyPairSums,
  mergePairSums,
  sumPairs,
  type Binning,
  type PairSums,
} from '../../../science/spatial/pairs';
import { indexPlaces } from '../../../science/spatial/places';

/** Plain data. It depends on the bins, but not on the shape. */
export interface SpatialSums {
  omb: PairSums;
  /** O−A with O−B, over the rows that have both. */
  desroziers: PairSums;
  /** Rows without a valid position. */
  unplaced: number;
}

/** One group's used rows at one analysis time. Missing positions and O−A are NaN. */
interface SpatialRows extends Positions {
  omb: ArrayLike<number>;
  oma?: ArrayLike<number>;
}

export function emptySpatial(binning: Binning): SpatialSums {
  const bins = binCount(binning);
  return { omb: emptyPairSums(bins), desroziers: emptyPairSums(bins), unplaced: 0 };
}

export function addSpatial(
  sums: SpatialSums,
  rows: SpatialRows,
  binning: Binning,
  progress: Progress = noProgress,
): void {
  const { omb, oma } = rows;
  const places = indexPlaces(rows, binning.maxDistance);
  for (const place of places.placeOf) if (place < 0) sums.unplaced++;
  mergePairSums(sums.omb, sumPairs(places, omb, omb, binning, partOf(progress, 0, oma ? 0.5 : 1)));
  if (oma) mergePairSums(sums.desroziers, sumPairs(places, oma, omb, binning, partOf(progress, 0.5, 1)));
}

/** Adds `from` to `into`. They must come from different analysis times. */
export function mergeSpatial(into: SpatialSums, from: SpatialSums): void {
  mergePairSums(into.omb, from.omb);
  mergePairSums(into.desroziers, from.desroziers);
  into.unplaced += from.unplaced;
}

import { indices, tabulate } from '../../numerics/vectors';
import { chord } from '../spatial/chords';
import type { Vectors } from '../spatial/geometry';

export interface Part {
  /** In their own order, so that thinning meets them as it would in the whole. */
  members: Int32Array;
  /** The chord from the centre to the farthest. */
  radius: number;
}

/** So many points that are nearest to one of them. Unlike a random sample, they are as dense as the network. */
export function compactPart(points: Vectors, centre: number, count: number): Part {
  const distances = tabulate(points[0].length, (i) => chord(points, i, points, centre));
  const nearest = indices(distances.length)
    .sort((a, b) => distances[a] - distances[b])
    .slice(0, count);
  return { members: Int32Array.from(nearest).sort(), radius: distances[nearest[nearest.length - 1]] };
}

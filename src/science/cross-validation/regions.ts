/** Compact groups of points, whose statistics are nearly independent of each other. */
import { greatest } from 'd3-array';
import { indices, pick } from '../../numerics/vectors';
import { spanOf } from '../spatial/chords';
import type { Vectors } from '../spatial/geometry';

/** Cuts the points across their longest side, again and again, into so many equal regions. None is empty. */
export function regionsOf(vectors: Vectors, count: number, points = indices(vectors[0].length)): number[][] {
  if (count === 1 || points.length < 2) return [points];
  const axis = greatest(vectors, (each) => spanOf(pick(each, points))) ?? vectors[0];
  const sorted = [...points].sort((a, b) => axis[a] - axis[b]);
  const low = count >> 1;
  const cut = Math.max(1, Math.floor((sorted.length * low) / count));
  return [
    ...regionsOf(vectors, low, sorted.slice(0, cut)),
    ...regionsOf(vectors, count - low, sorted.slice(cut)),
  ];
}

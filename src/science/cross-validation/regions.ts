/** Compact groups of points, whose statistics are nearly independent of each other. */
import { greatest } from 'd3-array';
import { indices } from '../../numerics/vectors';
import { extentOf, pickVectors } from '../spatial/chords';
import type { Vectors } from '../spatial/geometry';

/** Halves the points across their longest side, so many times over. No region is empty. */
export function regionsOf(
  vectors: Vectors,
  halvings: number,
  points = indices(vectors[0].length),
): number[][] {
  if (halvings === 0 || points.length < 2) return [points];
  const picked = pickVectors(vectors, points);
  const span = (k: number) => extentOf([picked[k], picked[k], picked[k]]);
  const axis = vectors[greatest([0, 1, 2], span) ?? 0];
  const sorted = [...points].sort((a, b) => axis[a] - axis[b]);
  const half = sorted.length >> 1;
  return [sorted.slice(0, half), sorted.slice(half)].flatMap((part) =>
    regionsOf(vectors, halvings - 1, part),
  );
}

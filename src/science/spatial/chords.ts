/** Points in space, in km, and the straight lines between them. */
import { pick } from '../../numerics/vectors';
import { EARTH_RADIUS, toVectors, type Positions, type Vectors } from './geometry';

/** Cartesian coordinates in km. Distances between them are chords, which keeps B positive definite. */
export function inSpace(positions: Positions): Vectors {
  const vectors = toVectors(positions);
  return positions.geographic
    ? (vectors.map((axis) => axis.map((u) => u * EARTH_RADIUS)) as Vectors)
    : vectors;
}

export const pickVectors = (vectors: Vectors, sites: ArrayLike<number>) =>
  vectors.map((axis) => pick(axis, sites)) as Vectors;

export function chord(a: Vectors, i: number, b: Vectors, j: number): number {
  const du = a[0][i] - b[0][j];
  const dv = a[1][i] - b[1][j];
  const dw = a[2][i] - b[2][j];
  return Math.sqrt(du * du + dv * dv + dw * dw);
}

export function spanOf(axis: Float64Array): number {
  let [low, high] = [Infinity, -Infinity];
  for (let i = 0; i < axis.length; i++) {
    low = Math.min(low, axis[i]);
    high = Math.max(high, axis[i]);
  }
  return high - low;
}

/** The diagonal of the box that holds the points. */
export function extentOf(vectors: Vectors): number {
  return Math.hypot(...vectors.map(spanOf));
}

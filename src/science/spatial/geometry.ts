/** Points on the sphere and in the plane, in a form that makes distances cheap. */

export const EARTH_RADIUS = 6371;
export const RADIANS = Math.PI / 180;

/** On the sphere, x is longitude and y latitude, in degrees. In the plane both are in km. */
export interface Positions {
  geographic: boolean;
  x: ArrayLike<number>;
  y: ArrayLike<number>;
}

export const isPlaced = ({ geographic, x, y }: Positions, row: number) =>
  Number.isFinite(x[row] + y[row]) && !(geographic && Math.abs(y[row]) > 90);

/** Cartesian coordinates: unit vectors on the sphere, and (x, y, 0) in the plane. */
export type Vectors = [Float64Array, Float64Array, Float64Array];

export function toVectors({ geographic, x, y }: Positions): Vectors {
  const vectors: Vectors = [Float64Array.from(x), Float64Array.from(y), new Float64Array(x.length)];
  if (!geographic) return vectors;
  for (let i = 0; i < x.length; i++) {
    const longitude = (x[i] * Math.PI) / 180;
    const latitude = (y[i] * Math.PI) / 180;
    vectors[0][i] = Math.cos(latitude) * Math.cos(longitude);
    vectors[1][i] = Math.cos(latitude) * Math.sin(longitude);
    vectors[2][i] = Math.sin(latitude);
  }
  return vectors;
}

/** The chord between unit vectors that lie so many km apart. */
export function chordOf(distance: number): number {
  return 2 * Math.sin(Math.min(distance / (2 * EARTH_RADIUS), Math.PI / 2));
}

/** The great-circle distance in km, from the squared chord between unit vectors. */
function arcOf(squaredChord: number): number {
  return 2 * EARTH_RADIUS * Math.asin(Math.sqrt(Math.min(squaredChord / 4, 1)));
}

/** The distance in km between two of the points. */
export function distanceBetween([u, v, w]: Vectors, geographic: boolean, i: number, j: number): number {
  const squared = (u[i] - u[j]) ** 2 + (v[i] - v[j]) ** 2 + (w[i] - w[j]) ** 2;
  return geographic ? arcOf(squared) : Math.sqrt(squared);
}

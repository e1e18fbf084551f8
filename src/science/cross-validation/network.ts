/** A station network whose stations come and go. */
import { zeros, type Matrix } from '../../numerics/matrix';
import { correlationFunction, type Correlation } from '../correlation';
import { EARTH_RADIUS, toVectors, type Positions, type Vectors } from '../spatial/geometry';

/** The rows of one analysis time. No site occurs twice. */
export interface SiteCycle {
  time: number;
  sites: Int32Array;
  /** O−B less its mean. */
  omb: Float64Array;
  /** Each row's fold, from 0, where the data assign one. */
  folds?: Int32Array;
}

export interface Network {
  geographic: boolean;
  stations: string[];
  /** A station has a site for each place that it has been, and another for a second row at one time. */
  sites: { x: Float64Array; y: Float64Array; station: Int32Array };
  times: SiteCycle[];
}

/** Cartesian coordinates in km. Distances between them are chords, which keeps B positive definite. */
export function inSpace(positions: Positions): Vectors {
  const vectors = toVectors(positions);
  return positions.geographic
    ? (vectors.map((axis) => axis.map((u) => u * EARTH_RADIUS)) as Vectors)
    : vectors;
}

export const siteVectors = ({ geographic, sites }: Network) => inSpace({ geographic, ...sites });

export function pickVectors(vectors: Vectors, sites: ArrayLike<number>): Vectors {
  return vectors.map((axis) => {
    const picked = new Float64Array(sites.length);
    for (let i = 0; i < sites.length; i++) picked[i] = axis[sites[i]];
    return picked;
  }) as Vectors;
}

export function chord(a: Vectors, i: number, b: Vectors, j: number): number {
  const du = a[0][i] - b[0][j];
  const dv = a[1][i] - b[1][j];
  const dw = a[2][i] - b[2][j];
  return Math.sqrt(du * du + dv * dv + dw * dw);
}

/** C between two sets of points, or within one. */
export function correlationBetween(model: Correlation, rows: Vectors, columns = rows): Matrix {
  const rho = correlationFunction(model);
  const c = zeros(rows[0].length, columns[0].length);
  const { cols, data } = c;
  const symmetric = rows === columns;
  for (let i = 0; i < c.rows; i++) {
    for (let j = 0, end = symmetric ? i + 1 : cols; j < end; j++) {
      data[i * cols + j] = rho(chord(rows, i, columns, j));
      if (symmetric) data[j * cols + i] = data[i * cols + j];
    }
  }
  return c;
}

/** The diagonal of the box that holds the points. */
export function extentOf(vectors: Vectors): number {
  const span = (axis: Float64Array) =>
    axis.reduce((a, b) => Math.max(a, b)) - axis.reduce((a, b) => Math.min(a, b));
  return Math.hypot(...vectors.map(span));
}

/** A station network whose stations come and go. */
import { decayBetween } from '../../numerics/decay';
import { zeros, type Matrix } from '../../numerics/matrix';
import { correlationFunction, type Correlation } from '../correlation';
import { chord, inSpace } from '../spatial/chords';
import type { Vectors } from '../spatial/geometry';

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

export const siteVectors = ({ geographic, sites }: Network) => inSpace({ geographic, ...sites });

/** C between two sets of points, or within one. */
export function correlationBetween(model: Correlation, rows: Vectors, columns = rows): Matrix {
  const { shape, length } = model;
  if (shape !== 'damped-cosine' && length > 0)
    return decayBetween(
      { length, slope: Number(shape === 'soar'), squared: shape === 'gaussian' },
      rows,
      columns,
    );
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

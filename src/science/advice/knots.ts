/** Covariances as tables that are linear between knots. The knots are even in r/(r + scale), and so reach any distance. */
import { zeros, type Matrix } from '../../numerics/matrix';
import { tabulate } from '../../numerics/vectors';
import { chord } from '../spatial/chords';
import type { Vectors } from '../spatial/geometry';
import type { Scale } from '../spatial/scales';
import { covarianceOf } from './terms';

export const KNOTS = 512;

/** Where a distance lies among the knots: below the last, even if it is huge. */
export const positionOf = (r: number, scale: number) =>
  Math.min(((KNOTS - 1) * r) / (r + scale), KNOTS - 1.000001);

export function tableOf(terms: Scale[], scale: number): Float64Array {
  const covariance = covarianceOf(terms);
  return tabulate(KNOTS, (knot) => (knot < KNOTS - 1 ? covariance((scale * knot) / (KNOTS - 1 - knot)) : 0));
}

/** Gives the matrix of any covariance between some places. Their distances are found once. */
export type Covariances = (terms: Scale[]) => Matrix;

export function covariancesAt(places: Vectors, scale: number): Covariances {
  const n = places[0].length;
  const positions = new Float64Array(n * n);
  for (let i = 0; i < n; i++)
    for (let j = 0; j < i; j++)
      positions[i * n + j] = positions[j * n + i] = positionOf(chord(places, i, places, j), scale);
  return (terms) => {
    const [table, matrix] = [tableOf(terms, scale), zeros(n)];
    for (let at = 0; at < positions.length; at++) {
      const knot = positions[at] | 0;
      matrix.data[at] = table[knot] + (positions[at] - knot) * (table[knot + 1] - table[knot]);
    }
    return matrix;
  };
}

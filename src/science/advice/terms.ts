/** Covariances that are sums of scales. */
import { findRoot, scanMinimise } from '../../numerics/optimise';
import { indices } from '../../numerics/vectors';
import { correlationFunction } from '../correlation';
import { FIT_SHAPES } from '../spatial/hollingsworth-lonnberg';
import type { Scale } from '../spatial/scales';

export interface Extent {
  sigma: number;
  /** The distance at which the correlation is a half, which compares across shapes. */
  halfDistance: number;
}

export function covarianceOf(terms: Scale[]): (r: number) => number {
  const correlations = terms.map(correlationFunction);
  return (r) => terms.reduce((sum, { variance }, k) => sum + variance * correlations[k](r), 0);
}

export function extentOf(terms: Scale[]): Extent {
  const covariance = covarianceOf(terms);
  const far = 10 * Math.max(...terms.map(({ length }) => length));
  return {
    sigma: Math.sqrt(covariance(0)),
    halfDistance: findRoot((r) => covariance(r) - covariance(0) / 2, 0, far) ?? far,
  };
}

/** The one scale that is most like the sum. `gap` is their greatest difference, as a share of the variance. */
export function oneTermFor(terms: Scale[]): { term: Scale; gap: number } {
  const [covariance, { halfDistance }] = [covarianceOf(terms), extentOf(terms)];
  const variance = covariance(0);
  const distances = indices(40, 1).map((k) => (k * halfDistance) / 10);
  const values = distances.map(covariance);
  const [best] = FIT_SHAPES.map((shape) => {
    const gapOf = (length: number) => {
      const rho = correlationFunction({ shape, length });
      return Math.max(...distances.map((r, k) => Math.abs(rho(r) - values[k] / variance)));
    };
    return { shape, ...scanMinimise(gapOf, halfDistance / 4, 4 * halfDistance, { log: true }) };
  }).sort((a, b) => a.value - b.value);
  return { term: { variance, shape: best.shape, length: best.x }, gap: best.value };
}

/** Gaussian densities, which may be singular, and Bayes' rule for them. */
import { symmetricEigen } from '../../numerics/eigen';
import {
  add,
  diagonal,
  fromFunction,
  identity,
  row,
  scaleColumns,
  scaleRows,
  subtract,
  zeros,
  type Matrix,
} from '../../numerics/matrix';
import { apply, multiply, multiplyTransposed, sandwich } from '../../numerics/products';
import { pseudoInverse } from '../../numerics/pseudo-inverse';
import { addVectors, dot, subtractVectors } from '../../numerics/vectors';

export interface Gaussian {
  mean: Float64Array;
  covariance: Matrix;
}

interface Posterior extends Gaussian {
  gain: Matrix;
  /** The value conditioned on has a non-zero density. If not, its impossible part was ignored. */
  possible: boolean;
}

/** Variances below this, in units of each variable's own, count as zero. */
export const CUTOFF = 1e-13;

export const variances = (p: Matrix) => diagonal(p).map((v) => Math.max(v, 0));
export const deviations = (p: Matrix) => variances(p).map(Math.sqrt);

export function normalDensity(x: number, mean: number, sigma: number): number {
  return Math.exp(-0.5 * ((x - mean) / sigma) ** 2) / (sigma * Math.sqrt(2 * Math.PI));
}

/** The density at (u, v) of two variables, as that of the first times that of the second given the first. */
export function bivariateDensity([x, y]: number[], xx: number, xy: number, yy: number) {
  return (u: number, v: number) =>
    normalDensity(u, x, Math.sqrt(xx)) *
    normalDensity(v, y + (xy / xx) * (u - x), Math.sqrt(yy - xy ** 2 / xx));
}

/** The most that the standard deviation of weights·x can be, whatever the correlations: its natural scale. */
export const largestDeviation = (weights: Float64Array, spread: Float64Array) =>
  dot(weights.map(Math.abs), spread);

/** The density of a·x plus noise of covariance r. */
export function image({ mean, covariance }: Gaussian, a: Matrix, r = zeros(a.rows)): Gaussian {
  return { mean: apply(a, mean), covariance: add(sandwich(a, covariance), r) };
}

/** The Moore-Penrose inverse of a covariance. Rank is judged in units of `sizes`, so mixed scales survive. */
export function invertCovariance(a: Matrix, sizes = deviations(a), cutoff = CUTOFF): Matrix {
  const units = sizes.map((size) => (size > 0 ? 1 / size : 1));
  const { values, vectors } = symmetricEigen(scaleRows(scaleColumns(a, units), units));
  const v = scaleRows(vectors, units);
  const inverse = multiplyTransposed(
    scaleColumns(
      v,
      values.map((x) => (x > cutoff ? 1 / x : 0)),
    ),
    v,
  );
  const dropped = values.filter((x) => x <= cutoff).length;
  if (dropped === 0) return inverse;
  // Scaling tilts the null space; projecting it out again gives the inverse of least norm.
  const kernel = fromFunction(a.rows, dropped, (i, j) => v.data[i * a.rows + j]);
  return sandwich(subtract(identity(a.rows), multiply(kernel, pseudoInverse(kernel))), inverse);
}

/** The density of x given y = a·x + noise of covariance r. */
export type Condition = (prior: Gaussian, a: Matrix, y: ArrayLike<number>, r?: Matrix) => Posterior;

/** The climatology sets the scale of rounding, which a collapsed prior no longer shows. */
export function conditioner(climate: Gaussian, cutoff = CUTOFF): Condition {
  const spread = deviations(climate.covariance);
  return (prior, a, y, r = zeros(a.rows)) => {
    const seen = image(prior, a, r);
    const noise = deviations(r);
    const sizes = deviations(seen.covariance).map((s, i) =>
      noise[i] > 0 ? s : largestDeviation(row(a, i), spread),
    );
    const inverse = invertCovariance(seen.covariance, sizes, cutoff);
    const gain = multiply(multiplyTransposed(prior.covariance, a), inverse);
    const innovation = subtractVectors(y, seen.mean);
    const explained = apply(seen.covariance, apply(inverse, innovation));
    const kept = subtract(identity(a.cols), multiply(gain, a));
    return {
      mean: addVectors(prior.mean, apply(gain, innovation)),
      covariance: add(sandwich(kept, prior.covariance), sandwich(gain, r)),
      gain,
      possible: innovation.every((d, i) => Math.abs(d - explained[i]) <= 1e-6 * (sizes[i] + Math.abs(y[i]))),
    };
  };
}

/** The gain of one patch for any multiple of its assigned σ_o, from one eigendecomposition. */
import { symmetricEigen } from '../../numerics/eigen';
import { frobeniusDot, scaleColumns, scaleRows, trace, zeros, type Matrix } from '../../numerics/matrix';
import { multiplyTransposed, transposedMultiply } from '../../numerics/products';
import type { Vectors } from '../spatial/geometry';
import { squaredDistance } from './sample';

/** With D the assigned σ_o and D⁻¹BD⁻¹ = UΛUᵀ, the gain for f·D is right·diag(λ/(λ + f²))·leftᵀ. */
export interface PatchGain {
  values: Float64Array;
  /** D⁻¹U and DU. */
  left: Matrix;
  right: Matrix;
}

export function covarianceMatrix(places: Vectors, covariance: (r: number) => number): Matrix {
  const n = places[0].length;
  const matrix = zeros(n);
  for (let i = 0; i < n; i++)
    for (let j = 0; j <= i; j++)
      matrix.data[i * n + j] = matrix.data[j * n + i] = covariance(Math.sqrt(squaredDistance(places, i, j)));
  return matrix;
}

export function patchGain(background: Matrix, sigmaO: Float64Array): PatchGain {
  const inverse = sigmaO.map((sigma) => 1 / sigma);
  const { values, vectors } = symmetricEigen(scaleColumns(scaleRows(background, inverse), inverse));
  return { values: values.map((value) => Math.max(value, 0)), left: scaleRows(vectors, inverse), right: scaleRows(vectors, sigmaO) };
}

/** The weight that each mode of the observations gets. */
export const weightsAt = ({ values }: PatchGain, factor: number) => values.map((value) => value / (value + factor ** 2));

export const gainAt = (gain: PatchGain, factor: number) =>
  multiplyTransposed(scaleColumns(gain.right, weightsAt(gain, factor)), gain.left);

/** The trace of Liu & Rabier (21), (I − K)B(I − K)ᵀ + KRKᵀ, for any B and R. */
export function errorOfGain(gain: Matrix): (background: Matrix, observations: Matrix) => number {
  const squared = transposedMultiply(gain, gain);
  return (background, observations) =>
    trace(background) - 2 * frobeniusDot(gain, background) + frobeniusDot(squared, background) + frobeniusDot(squared, observations);
}

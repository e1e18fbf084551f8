/** The gain of one patch for any multiple of its assigned σ_o, from one eigendecomposition. */
import { symmetricEigen } from '../../numerics/eigen';
import {
  addDiagonal,
  scaleColumns,
  scaleRows,
  submatrix,
  transpose,
  type Matrix,
} from '../../numerics/matrix';
import { solveSemidefinite } from '../../numerics/semidefinite';
import { pick } from '../../numerics/vectors';

/** With D the assigned σ_o and D⁻¹BD⁻¹ = UΛUᵀ, the gain for f·D is right·diag(λ/(λ + f²))·leftᵀ. */
export interface PatchGain {
  values: Float64Array;
  /** D⁻¹U and DU. */
  left: Matrix;
  right: Matrix;
}

export function patchGain(background: Matrix, sigmaO: Float64Array): PatchGain {
  const inverse = sigmaO.map((sigma) => 1 / sigma);
  const { values, vectors } = symmetricEigen(scaleColumns(scaleRows(background, inverse), inverse));
  return {
    values: values.map((value) => Math.max(value, 0)),
    left: scaleRows(vectors, inverse),
    right: scaleRows(vectors, sigmaO),
  };
}

/** The weight that each mode of the observations gets. */
export const weightsAt = ({ values }: PatchGain, factor: number) =>
  values.map((value) => value / (value + factor ** 2));

/** The rows of the gain B(B + R)⁻¹ at some places, from the observations at others. R is diagonal. */
export function gainOf(background: Matrix, variances: Float64Array, at: number[], from: number[]): Matrix {
  const innovations = addDiagonal(submatrix(background, from, from), pick(variances, from));
  return transpose(solveSemidefinite(innovations, submatrix(background, from, at)).solution);
}

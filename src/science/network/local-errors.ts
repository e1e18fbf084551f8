/** The true analysis error variance at each place: the diagonal of Liu & Rabier (21). */
import { add, addDiagonal, transpose } from '../../numerics/matrix';
import { partOf, type Progress } from '../../numerics/progress';
import { solveSemidefinite } from '../../numerics/semidefinite';
import {
  aboveRounding,
  diagonalOfProduct,
  eachStripe,
  NEGLIGIBLE,
  rowDots,
  rowsOf,
  whitener,
} from './algebra';
import { isWhite, observe, observeColumns, observeRows, varianceOf, type Covariances } from './covariances';
import type { Errors, System } from './system';

/** A = B − 2·K·HB + K·S·Kᵀ, with S the actual covariance of O−B. */
export function localVariances(system: System, progress: Progress): Float64Array {
  const { covariances, actual, assumed, selection } = system;
  progress(0);
  const toPlaces = observeRows(selection, covariances.of(assumed.background));
  const between = observeColumns(selection, toPlaces);
  const expected = isWhite(assumed.observations)
    ? addDiagonal(between, varianceOf(assumed.observations))
    : add(between, observe(selection, covariances.of(assumed.observations)));
  const gain = transpose(solveSemidefinite(expected, toPlaces, NEGLIGIBLE).solution);
  const s = observe(selection, covariances.of([...actual.background, ...actual.observations]));
  const added = diagonalOfProduct(gain, s, gain, progress);
  const removed = rowDots(gain, observeColumns(selection, covariances.of(actual.background)));
  const varianceB = varianceOf(actual.background);
  return added.map((value, i) => aboveRounding(varianceB - 2 * removed[i] + value, varianceB));
}

/** A = B − B·(B + R)⁺·B, to which (21) reduces with every observation and the right covariances. */
export function optimalVariances(covariances: Covariances, actual: Errors, progress: Progress): Float64Array {
  progress(0);
  const whiten = whitener(
    covariances.of([...actual.background, ...actual.observations]),
    partOf(progress, 0, 0.3),
  );
  const b = covariances.of(actual.background);
  const varianceB = varianceOf(actual.background);
  const variances = new Float64Array(covariances.count).fill(varianceB);
  eachStripe(b.rows, partOf(progress, 0.3, 1), (first, end) => {
    const { rows, cols, data } = whiten(transpose(rowsOf(b, first, end)));
    for (let i = 0; i < rows; i++)
      for (let j = 0; j < cols; j++) variances[first + j] -= data[i * cols + j] ** 2;
  });
  return variances.map((value) => aboveRounding(value, varianceB));
}

/**
 * Moments given the forecast state, from samples. Among neighbouring forecasts a linear fit removes the
 * spread that comes only from the neighbourhood's own width.
 */
import { column, type Matrix } from '../../numerics/matrix';
import { partsOf, type Progress } from '../../numerics/progress';
import { indices, mean, tabulate } from '../../numerics/vectors';
import { deviations } from './gaussian';
import { moments, pickRows, regress, type SampleMoments } from './samples';

function within(
  members: ArrayLike<number>,
  forecasts: Matrix,
  y: Matrix,
  at: ArrayLike<number>,
): SampleMoments {
  const { residuals, predict } = regress(pickRows(forecasts, members), pickRows(y, members));
  return { ...moments(residuals), mean: predict(at) };
}

/** The samples nearest a state, nearest first, and whether it lies among them. */
export function neighbours(forecasts: Matrix, state: ArrayLike<number>) {
  const { rows, cols, data } = forecasts;
  const spread = deviations(moments(forecasts).covariance).map(
    (s, i) => s || 1e-9 * Math.abs(data[i]) || 1e-9,
  );
  const distances = tabulate(rows, (s) =>
    spread.reduce((sum, unit, i) => sum + ((data[s * cols + i] - state[i]) / unit) ** 2, 0),
  );
  const count = Math.ceil(2 * rows ** 0.6);
  const reach = distances.toSorted()[count - 1];
  const near = indices(rows).filter((s) => distances[s] <= reach);
  near.sort((a, b) => distances[a] - distances[b]);
  const sides = (i: number) => near.map((s) => Math.sign(data[s * cols + i] - state[i]));
  const surrounded = indices(cols).every(
    (i) => Math.min(...new Set(sides(i))) <= 0 && Math.max(...new Set(sides(i))) >= 0,
  );
  // Samples strewn over a surface of up to M dimensions thin out towards the state no faster than this.
  const close = distances[near[0]] <= reach * (20 / count) ** (2 / cols);
  return { near, possible: surrounded && close };
}

/** (2.10b, 2.14) at a state. The errors add the change on halving the neighbourhood to that of sampling. */
export function givenState(
  near: number[],
  forecasts: Matrix,
  y: Matrix,
  state: ArrayLike<number>,
): SampleMoments {
  const all = within(near, forecasts, y, state);
  const half = within(near.slice(0, near.length >> 1), forecasts, y, state);
  const widen = (error: Float64Array, a: Float64Array, b: Float64Array) =>
    error.map((e, i) => Math.hypot(e, a[i] - b[i]));
  return {
    ...all,
    meanError: widen(all.meanError, all.mean, half.mean),
    covarianceError: {
      ...all.covariance,
      data: widen(all.covarianceError.data, all.covariance.data, half.covariance.data),
    },
  };
}

/** Equally filled cells of forecast space, by halving along each component in turn. */
function partition(forecasts: Matrix, members: number[], depth: number, progress: Progress): number[][] {
  if (depth === 0) return [members];
  const { cols, data } = forecasts;
  const axis = depth % cols;
  const sorted = members.toSorted((a, b) => data[a * cols + axis] - data[b * cols + axis]);
  const middle = sorted.length >> 1;
  // Each level of halving costs about the same.
  const [own, ...halves] = partsOf(progress, [2, depth - 1, depth - 1]);
  own(1);
  return [sorted.slice(0, middle), sorted.slice(middle)].flatMap((half, i) =>
    partition(forecasts, half, depth - 1, halves[i]),
  );
}

export interface ForecastCell extends SampleMoments {
  state: Float64Array;
}

/** The moments of y in each cell, and for each sample the part of y that its forecast does not explain. */
export function givenEachState(
  forecasts: Matrix,
  y: Matrix,
  progress: Progress,
): { cells: ForecastCell[]; residuals: Matrix } {
  const depth = Math.max(0, Math.min(6, Math.floor(Math.log2(y.rows / (100 * (forecasts.cols + 1))))));
  const residuals = { ...y, data: new Float64Array(y.data.length) };
  const [dividing, fitting] = partsOf(progress, [3, 1]);
  const cells = partition(forecasts, indices(y.rows), depth, dividing).map((members, i) => {
    fitting(i / 2 ** depth);
    const states = pickRows(forecasts, members);
    const fit = regress(states, pickRows(y, members));
    members.forEach((s, k) =>
      residuals.data.set(fit.residuals.data.subarray(k * y.cols, (k + 1) * y.cols), s * y.cols),
    );
    const state = tabulate(states.cols, (i) => mean(column(states, i)));
    return { ...moments(fit.residuals), mean: fit.predict(state), state };
  });
  return { cells, residuals };
}

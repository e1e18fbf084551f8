import { cholesky, choleskySolve } from './cholesky';
import { fromFunction, type Matrix } from './matrix';
import { indices, tabulate } from './vectors';

/** Keeps columns that are nearly alike from making the equations singular. */
const RIDGE = 1e-12;

/**
 * The x ≥ 0 that minimises |Ax − y|², given AᵀA and Aᵀy, by Lawson and Hanson's method of active sets.
 * A column of zeros gets 0.
 */
export function nonNegativeLeastSquares({ rows: n, data }: Matrix, right: ArrayLike<number>): Float64Array {
  const unit = tabulate(n, (i) => (data[i * (n + 1)] > 0 ? 1 / Math.sqrt(data[i * (n + 1)]) : 0));
  const gram = (i: number, j: number) => unit[i] * data[i * n + j] * unit[j] + (i === j ? RIDGE : 0);
  const target = unit.map((size, i) => size * right[i]);
  const negligible = 1e-10 * Math.max(0, ...target);
  const x = new Float64Array(n);
  let free: number[] = [];

  /** Moves towards the best point of the free columns, and lets go of each that reaches zero on the way. */
  function descend(): void {
    while (free.length > 0) {
      const factor = cholesky(fromFunction(free.length, free.length, (i, j) => gram(free[i], free[j])));
      if (!factor) return void free.pop();
      const goal = choleskySolve(
        factor,
        Float64Array.from(free, (i) => target[i]),
      );
      const room = free.map((i, k) => (goal[k] > 0 ? 1 : x[i] / (x[i] - goal[k]) || 0));
      const step = Math.min(...room);
      free.forEach((i, k) => (x[i] = goal[k] <= 0 && room[k] === step ? 0 : x[i] + step * (goal[k] - x[i])));
      if (goal.every((value) => value > 0)) return;
      free = free.filter((i, k) => goal[k] > 0 || x[i] > 0);
    }
  }

  for (let round = 0; round < 10 * n; round++) {
    const slopes = indices(n).map((i) =>
      free.includes(i) ? 0 : free.reduce((rest, j) => rest - gram(i, j) * x[j], target[i]),
    );
    const steepest = slopes.indexOf(Math.max(...slopes));
    if (!(slopes[steepest] > negligible)) break;
    free.push(steepest);
    descend();
    if (!free.includes(steepest)) break;
  }
  return x.map((value, i) => value * unit[i]);
}

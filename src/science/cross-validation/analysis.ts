/** Optimal interpolation at each time, verified at active and passive stations (Ménard & Deshaies-Jacques §2). */
import { choleskySolve } from '../../numerics/cholesky';
import { dot, sum } from '../../numerics/vectors';
import type { Batch } from './batches';
import { heldOutSets, type WithheldSet, type Withholding } from './folds';
import type { SiteCycle } from './network';
import { factorise, Precision, type Union } from './precision';

/** Sums over one time's rows, with b = O−B, a = O−A, and c = O−A where the row is passive. */
export interface TimeSums {
  rows: number;
  bb: number;
  aa: number;
  ab: number;
  cc: number;
  cb: number;
  /** Of the perceived variance (23), in units of σ_b². */
  perceived: number;
  /** Of the share of the other rows that were active when each row was passive. */
  activeShare: number;
}

export interface Analysis {
  sums: TimeSums;
  /** For each row. */
  activeOma: Float64Array;
  passiveOma: Float64Array;
  perceived: Float64Array;
}

/** Leaving out the rows E gives (O−A)_E = (W_EE)⁻¹ (W d)_E, so no fold needs an analysis of its own. */
function passiveResiduals(precision: Precision, diagonal: Float64Array, sets: WithheldSet[]): Float64Array {
  const { weights } = precision;
  const residuals = new Float64Array(weights.length);
  if (sum(sets.map(({ rows }) => rows.length ** 2)) > weights.length ** 2) precision.formWhole();
  for (const { rows, passive } of sets) {
    if (rows.length === 1) {
      residuals[rows[0]] = weights[rows[0]] / diagonal[rows[0]];
      continue;
    }
    const solved = choleskySolve(
      factorise(precision.block(rows)),
      Float64Array.from(rows, (row) => weights[row]),
    );
    for (let k = 0; k < passive; k++) residuals[rows[k]] = solved[k];
  }
  return residuals;
}

export function analyseTime(
  batch: Batch,
  union: Union,
  cycle: SiteCycle,
  gamma: number,
  withholding: Withholding,
): Analysis {
  const b = cycle.omb;
  const precision = new Precision(union, cycle);
  const diagonal = precision.diagonal();
  const sets = heldOutSets(batch, cycle, withholding);
  // (2): O−A = R (HBHᵀ + R)⁻¹ d.
  const a = precision.weights.map((w) => gamma * w);
  const c = passiveResiduals(precision, diagonal, sets);
  // (23) at the stations: HAHᵀ = R − R (HBHᵀ + R)⁻¹ R.
  const perceived = diagonal.map((w) => gamma * (1 - gamma * w));
  const active = sum(sets.map(({ rows, passive }) => passive * (b.length - rows.length)));
  const sums = {
    rows: b.length,
    bb: dot(b, b),
    aa: dot(a, a),
    ab: dot(a, b),
    cc: dot(c, c),
    cb: dot(c, b),
    perceived: sum(perceived),
    activeShare: active / Math.max(1, b.length - 1),
  };
  return { sums, activeOma: a, passiveOma: c, perceived };
}

/** −2 ln L of one time's innovations, less a constant that does not depend on the correlation. */
export function devianceOfTime(union: Union, cycle: SiteCycle, varianceB: number): number {
  const { weights, logDeterminant } = new Precision(union, cycle);
  return logDeterminant + dot(cycle.omb, weights) / varianceB;
}

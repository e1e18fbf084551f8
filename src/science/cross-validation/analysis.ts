/** Optimal interpolation at each time, verified at active and passive stations (Ménard & Deshaies-Jacques §2). */
import { choleskySolve } from '../../numerics/cholesky';
import { noProgress, partOf, type Progress } from '../../numerics/progress';
import { dot, pick, scaleVector, sum, tabulate } from '../../numerics/vectors';
import { coreRows, type Batch } from './batches';
import { heldOutSets, isAlone, type WithheldSet, type Withholding } from './folds';
import type { SiteCycle } from './network';
import { factorise, Precision, withSpreads, type Union } from './precision';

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
function passiveResiduals(precision: Precision, sets: WithheldSet[], progress: Progress): Float64Array {
  const { weights, diagonal } = precision;
  // That is the answer for a row that is withheld alone.
  const residuals = tabulate(weights.length, (row) => weights[row] / diagonal[row]);
  if (sets.reduce((size, { rows }) => size + rows.length ** 2, 0) > weights.length ** 2)
    precision.formWhole();
  sets.forEach(({ rows, passive }, k) => {
    if (rows.length === 1) return;
    const factor = factorise(precision.block(rows), partOf(progress, k / sets.length, (k + 1) / sets.length));
    progress((k + 1) / sets.length);
    const solved = choleskySolve(factor, pick(weights, rows));
    for (let i = 0; i < passive; i++) residuals[rows[i]] = solved[i];
  });
  return residuals;
}

/** @param activeShare Its sum over the rows. */
export function summarise(b: Float64Array, rows: Omit<Analysis, 'sums'>, activeShare: number): Analysis {
  const { activeOma: a, passiveOma: c, perceived } = rows;
  const sums = {
    rows: b.length,
    bb: dot(b, b),
    aa: dot(a, a),
    ab: dot(a, b),
    cc: dot(c, c),
    cb: dot(c, b),
    perceived: sum(perceived),
    activeShare,
  };
  return { sums, activeOma: a, passiveOma: c, perceived };
}

/** The analyses of the batch's times, at the rows of its core. */
export function analyseTimes(
  batch: Batch,
  union: Union,
  gamma: number,
  withholding: Withholding,
  progress = noProgress,
): Analysis[] {
  const { length } = batch.times;
  return Array.from(withSpreads(union, batch.times), ([cycle, spread], t) => {
    progress(t / length);
    const [core, all] = [coreRows(batch, cycle), cycle.sites.length];
    const alone = isAlone(batch, cycle, withholding);
    const sets = alone ? [] : heldOutSets(batch, cycle, withholding);
    const wanted = { rows: core, blocks: false };
    let active = alone ? core * (all - 1) : 0;
    for (const { rows } of sets) {
      wanted.blocks ||= rows.length > 1;
      for (const row of rows) wanted.rows = Math.max(wanted.rows, row + 1);
    }
    for (const { rows, passive } of sets)
      for (let i = 0; i < passive; i++) if (rows[i] < core) active += all - rows.length;
    const precision = new Precision(union, cycle, spread, wanted);
    const rows = {
      // (2): O−A = R (HBHᵀ + R)⁻¹ d.
      activeOma: scaleVector(precision.weights.subarray(0, core), gamma),
      passiveOma: passiveResiduals(precision, sets, partOf(progress, t / length, (t + 1) / length)).slice(
        0,
        core,
      ),
      // (23) at the stations: HAHᵀ = R − R (HBHᵀ + R)⁻¹ R.
      perceived: tabulate(core, (i) => gamma * (1 - gamma * precision.diagonal[i])),
    };
    return summarise(cycle.omb.subarray(0, core), rows, active / Math.max(1, all - 1));
  });
}

/** −2 ln L of each time's innovations, less a constant that does not depend on the correlation. */
export function deviances(
  union: Union,
  times: SiteCycle[],
  varianceB: number,
  progress = noProgress,
): number[] {
  return Array.from(withSpreads(union, times), ([cycle, spread], t) => {
    progress(t / times.length);
    const { quadratic, logDeterminant } = new Precision(union, cycle, spread, { rows: 0, blocks: false });
    return logDeterminant + quadratic / varianceB;
  });
}

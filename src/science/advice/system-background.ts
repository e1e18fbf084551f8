/**
 * The B that the assimilation used. Its increment at the observations is A−B = HBHᵀR⁻¹(O−A), so B is found by regressing
 * the increments on sums of (O−A)/σ_o² over the neighbours. Observations that the file does not hold leave a residual, and
 * the regression then finds what is left of B once they have been assimilated.
 */
import { fromRows, zeros } from '../../numerics/matrix';
import { nonNegativeLeastSquares } from '../../numerics/non-negative';
import { applyTransposed, multiplyTransposed, transposedMultiply } from '../../numerics/products';
import { createRandom } from '../../numerics/random';
import { dot, indices } from '../../numerics/vectors';
import { FIT_SHAPES } from '../spatial/hollingsworth-lonnberg';
import type { Scale } from '../spatial/scales';
import { KNOTS, positionOf, tableOf } from './knots';
import type { Patch } from './patches';
import type { Analysis } from './sample';

export interface SystemBackground {
  terms: Scale[];
  /** That of the knots on which it was found. */
  scale: number;
  /** The share of the increments' sum of squares that the regression explains. */
  explained: number;
  /** HBHᵀR⁻¹(O−A) at one row of an analysis. */
  increment(analysis: Analysis, row: number): number;
}

/** Above this share of the increments, the file is taken to hold all that was assimilated. */
export const WHOLE = 0.95;

const MOST_ROWS = 1500;
/** Lengths from a sixteenth of the scale to sixteen times it. */
const OCTAVES = 4;
const STEPS_AN_OCTAVE = 4;

/** Adds each row's (O−A)/σ_o² to the two knots beside its distance from one row. */
function spreadOverKnots(
  { places: [u, v, w], oma, sigmaO }: Analysis,
  row: number,
  scale: number,
  knots: Float64Array,
) {
  for (let j = 0; j < oma.length; j++) {
    const r = Math.sqrt((u[j] - u[row]) ** 2 + (v[j] - v[row]) ** 2 + (w[j] - w[row]) ** 2);
    const position = positionOf(r, scale);
    const knot = position | 0;
    const weight = oma[j] / (sigmaO[j] * sigmaO[j]);
    knots[knot] += (knot + 1 - position) * weight;
    knots[knot + 1] += (position - knot) * weight;
  }
  return knots;
}

/** @param scale About how far background errors are shared, in km. */
export function findSystemBackground(patches: Patch[], scale: number): SystemBackground {
  const all = patches.flatMap(({ visits }) =>
    visits.flatMap(({ analysis, rows }) => rows.map((row) => ({ analysis, row }))),
  );
  const chosen = createRandom(1, 'increments').shuffle(all).slice(0, MOST_ROWS);
  const sums = zeros(chosen.length, KNOTS);
  chosen.forEach(({ analysis, row }, i) =>
    spreadOverKnots(analysis, row, scale, sums.data.subarray(i * KNOTS, (i + 1) * KNOTS)),
  );
  const increments = Float64Array.from(chosen, ({ analysis, row }) => analysis.omb[row] - analysis.oma[row]);

  const steps = OCTAVES * STEPS_AN_OCTAVE;
  const candidates = FIT_SHAPES.flatMap((shape) =>
    indices(2 * steps + 1, -steps).map((step) => ({ shape, length: scale * 2 ** (step / STEPS_AN_OCTAVE) })),
  );
  const predictors = multiplyTransposed(
    sums,
    fromRows(candidates.map((each) => tableOf([{ ...each, variance: 1 }], scale))),
  );
  const right = applyTransposed(predictors, increments);
  const variances = nonNegativeLeastSquares(transposedMultiply(predictors, predictors), right);

  const terms = candidates.flatMap((each, k) =>
    variances[k] > 0 ? [{ ...each, variance: variances[k] }] : [],
  );
  const [table, knots] = [tableOf(terms, scale), new Float64Array(KNOTS)];
  return {
    terms,
    scale,
    explained: Math.min(1, dot(variances, right) / dot(increments, increments) || 0),
    increment: (analysis, row) => dot(table, spreadOverKnots(analysis, row, scale, knots.fill(0))),
  };
}

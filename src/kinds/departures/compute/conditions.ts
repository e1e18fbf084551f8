/** Whether a group meets the conditions of its estimates, as far as its departures show. */
import { studentQuantile } from '../../../numerics/student';
import { roleOf } from '../../../observations/groups';
import { HOLD_ERROR } from '../../../observations/selection-effects';
import { findCut } from '../../../science/departures/cut-tails';
import type { Estimate } from '../../../science/departures/intervals';
import {
  centred,
  countOf,
  meanProduct,
  U,
  uncentred,
  V,
  type Combination,
  type Moments,
} from '../../../science/departures/moments';
import { meanSquare, rootOf } from '../../../science/departures/statistics';
import type { Experiment } from '../schema';
import { SCALES, type ConditionSums } from './condition-sums';
import type { GroupSums } from './group-sums';
import type { GroupStatistics } from './statistics';

/** From fewer rows nothing is concluded: σ is then uncertain by a quarter or more. */
export const FEWEST_TO_JUDGE = 30;
/** A cut that lowers σ by less is not worth a word. */
const LEAST_LOSS = 0.01;
/** Two factors for σ_o disagree if one is so many times the other. */
const DISAGREEMENT = 1.15;

/** The standard error of a sum of n terms, from the sum of their squares. */
const errorOfSum = (sum: number, squares: number, n: number) =>
  Math.sqrt((Math.max(0, squares - (sum * sum) / n) * n) / (n - 1));

/** Of the scales in which O−B has an edge, the one in which it loses most. */
function cutOf({ extremes }: ConditionSums) {
  const cuts = SCALES.flatMap((scale) => {
    const sample = extremes[scale];
    const cut = typeof sample === 'object' ? findCut(sample) : undefined;
    return cut && cut.loss >= LEAST_LOSS ? [{ ...cut, scale }] : [];
  });
  // Where σ_o is nearly the same in every row, the scales tie, and the plainest is kept.
  return cuts.length > 0 ? cuts.reduce((best, cut) => (cut.loss > 1.01 * best.loss ? cut : best)) : undefined;
}

/** DFS is Tr(HK), which lies between 0 and the rows. Noise takes it this far outside in under 1 of 2,000 groups. */
function isImpossible(dfs: number, p: number, { dfsSquares }: ConditionSums): boolean {
  const outside = Math.max(-dfs, dfs - p) - 1e-6 * p;
  return outside > 0 && outside > studentQuantile(0.9999, p - 1) * errorOfSum(dfs, dfsSquares, p);
}

/** s_o² is the mean of raw (O−A)(O−B)/σ_o², and the factor's square is a ratio of means, about the mean removed. */
function disagreementOf(
  { cost, paired, conditions }: GroupSums,
  { value, interval }: Estimate,
  ivanov: number,
) {
  const root = Math.sqrt(ivanov);
  const apart = (other: number) => Math.abs(Math.log(other / value));
  if (!interval || apart(root) < Math.log(DISAGREEMENT)) return undefined;
  const ownError = errorOfSum(cost.ab, conditions.ivanovSquares, cost.p) / cost.p / (2 * root);
  if (Math.abs(root - value) < 3 * Math.hypot(ownError, (interval[1] - interval[0]) / 4)) return undefined;
  const withBias = Math.sqrt((meanProduct(uncentred(paired), U, V) * cost.p) / cost.assigned);
  const biased = countOf(paired) === cost.p && apart(withBias) > apart(root) / 2;
  const cause: 'bias' | 'rows' | 'weights' = biased
    ? 'bias'
    : countOf(paired) > 1.1 * cost.p
      ? 'rows'
      : 'weights';
  return { factor: value, root, cause };
}

const isConstant = (omb: Moments) => meanSquare(centred(omb)) <= 1e-24 * meanSquare(uncentred(omb));

/** What O−A is in every row, but for rounding, if that makes it no analysis departure. */
function trivialOma(paired: Moments): 'omb' | 'zero' | undefined {
  if (countOf(paired) < FEWEST_TO_JUDGE) return undefined;
  const raw = uncentred(paired);
  const isNil = (part: Combination) => meanProduct(raw, part, part) < 1e-10 * meanProduct(raw, U, U);
  return isNil([1, -1]) ? 'omb' : isNil(V) ? 'zero' : undefined;
}

export function conditionsOf(sums: GroupSums, statistics: GroupStatistics, { groupBy = [] }: Experiment) {
  const { conditions, explained } = sums;
  const { desroziers, factor, cost } = statistics;
  const binnedBy = groupBy.map(roleOf).find((role) => HOLD_ERROR.includes(role));
  const constant = statistics.counts.used >= FEWEST_TO_JUDGE && isConstant(sums.omb);
  // Such bins cause each of the faults below, and have a warning of their own.
  const judged = !binnedBy && !constant && cost && cost.p >= FEWEST_TO_JUDGE ? cost : undefined;
  return {
    /** The diagnosed σ_b over the assigned. */
    factorB:
      conditions.varianceB > 0
        ? rootOf(desroziers?.varianceB, conditions.varianceB / conditions.countB)
        : undefined,
    /** The rows behind the consistency ratio. */
    explainedCount: explained ? countOf(explained) : 0,
    /** A role of `groupBy` that holds the rows' own errors. */
    binnedBy,
    cut: binnedBy === 'omb' || binnedBy === 'oma' ? undefined : cutOf(conditions),
    /** O−B is the same in every row. */
    constant,
    trivialOma: constant ? undefined : trivialOma(sums.paired),
    impossibleDfs: judged && isImpossible(judged.dfs, judged.p, conditions) ? judged : undefined,
    disagreement: judged?.ivanov && factor ? disagreementOf(sums, factor, judged.ivanov) : undefined,
  };
}

export type Conditions = ReturnType<typeof conditionsOf>;

/** The true B and R of a patch, by each reading of a fit, and the error that an analysis then has. */
import { add, addDiagonal, diagonal, frobeniusDot, submatrix, type Matrix } from '../../numerics/matrix';
import { multiply } from '../../numerics/products';
import { indices, mean, sum, tabulate, pick } from '../../numerics/vectors';
import { samePlaceScale, type Scales } from '../spatial/scales';
import type { Covariances } from './knots';
import { gainOf } from './patch-gain';
import type { Share } from './patches';

/** The departures cannot tell whose error the short scale and the bias are. */
export const OWNERS = ['observations', 'background'] as const;
export type Owner = (typeof OWNERS)[number];

export interface Truth {
  background: Matrix;
  observations: Matrix;
}

/** The other groups have no fit here, so each is given its diagnosed variance, but no less than this share of its assigned one. */
const LEAST_SHARE = 0.05;

function whitesOf({ groups, sigmaO, visits, own }: Share, { white, short }: Scales): Float64Array {
  const diagnosed = new Map([[groups[own[0]], white]]);
  for (const group of new Set(groups)) {
    if (diagnosed.has(group)) continue;
    const members = indices(groups.length).filter((i) => groups[i] === group);
    const products = visits.flatMap(({ analysis: { omb, oma }, rows }) =>
      members.map((i) => omb[rows[i]] * oma[rows[i]]),
    );
    diagnosed.set(
      group,
      Math.max(mean(products) - (short?.variance ?? 0), LEAST_SHARE * mean(pick(sigmaO, members)) ** 2),
    );
  }
  return tabulate(groups.length, (i) => diagnosed.get(groups[i]) ?? white);
}

/** The bias is left out. */
export function truthsAt(share: Share, covariances: Covariances, fit: Scales): Record<Owner, Truth> {
  const [near, far] = [fit.short, fit.long].map((scale) => covariances(scale ? [scale] : []));
  const { samePlace = 0 } = fit;
  const whites = whitesOf(share, fit).map((white) => Math.max(0, white - samePlace));
  const unshared = addDiagonal(covariances(samePlace > 0 ? [samePlaceScale(samePlace)] : []), whites);
  return {
    observations: { background: far, observations: add(near, unshared) },
    background: { background: add(far, near), observations: unshared },
  };
}

/** Liu & Rabier (21), summed over the group's own places, for the analysis that assumes this B and these variances. */
export function errorWith(
  { own }: Share,
  assumed: Matrix,
  variances: Float64Array,
): (truth: Truth) => number {
  const all = indices(variances.length);
  const gain = gainOf(assumed, variances, own, all);
  return ({ background, observations }) =>
    sum(pick(diagonal(background), own)) -
    2 * frobeniusDot(gain, submatrix(background, own, all)) +
    frobeniusDot(gain, multiply(gain, add(background, observations)));
}

/** The assigned variances, with the group's own σ_o times a factor. */
export function variancesOf({ sigmaO, own }: Share, factor = 1): Float64Array {
  const variances = sigmaO.map((sigma) => sigma ** 2);
  for (const i of own) variances[i] *= factor ** 2;
  return variances;
}

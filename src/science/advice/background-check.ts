/** Whether the system's B is far from what the departures show, and what mending it would gain. */
import { cholesky, choleskySolve } from '../../numerics/cholesky';
import { addDiagonal, transpose, type Matrix } from '../../numerics/matrix';
import { sum } from '../../numerics/vectors';
import type { Scale, Scales } from '../spatial/three-scales';
import { OWNERS, truthAt, type Owner } from './error-curve';
import { covarianceMatrix, errorOfGain, gainAt, patchGain } from './patch-gain';
import type { Patch } from './patches';
import { covarianceOf, extentOf, type Extent } from './terms';

export interface BackgroundCheck {
  system: Extent;
  /** By whose error the short scale is. */
  found: Record<Owner, Extent>;
  /** The fall in rms error from the fitted B with a diagonal R, beyond what any σ_o gives, under the less hopeful reading. */
  gain: number;
}

const MOST_PATCHES = 3;
/** A diagonal R makes up for a shared error by counting it more than once. */
const TIMES_COUNTED = [1, 2.5, 6];

function errorWith(background: Matrix, observations: Matrix, assigned: number): number {
  const factor = cholesky(addDiagonal(background, assigned));
  return factor ? errorOfGain(transpose(choleskySolve(factor, background)))(background, observations) : Infinity;
}

/** @param factors The best multiple of σ_o under each reading, with the system's B. */
export function checkBackground(patches: Patch[], system: Scale[], fit: Scales, factors: Record<Owner, number>): BackgroundCheck | undefined {
  const { white, short, long } = fit;
  if (!long) return undefined;
  const errors = patches.slice(0, MOST_PATCHES).map((patch) => {
    const [gain, truth] = [patchGain(covarianceMatrix(patch.places, covarianceOf(system)), patch.sigmaO), truthAt(patch, fit)];
    return OWNERS.map((owner) => {
      const assigned = short && owner === 'observations' ? TIMES_COUNTED.map((times) => white + times * short.variance) : [white];
      return {
        asItIs: errorOfGain(gainAt(gain, factors[owner]))(...truth[owner]),
        mended: Math.min(...assigned.map((variance) => errorWith(...truth[owner], variance))),
      };
    });
  });
  const gains = OWNERS.map((_, k) => 1 - Math.sqrt(sum(errors.map((each) => each[k].mended)) / sum(errors.map((each) => each[k].asItIs))));
  return {
    system: extentOf(system),
    found: { observations: extentOf([long]), background: extentOf(short ? [long, short] : [long]) },
    gain: Math.max(0, Math.min(...gains)) || 0,
  };
}

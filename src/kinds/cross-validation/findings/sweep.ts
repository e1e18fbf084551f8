import { formatNumber } from '../../../numerics/wording';
import type { View } from '../../../results/result';
import type { Estimates } from '../../../science/cross-validation/estimates';
import type { SweepAxis, SweptCase } from '../../kind';
import { caseLabel } from '../../shared/case-label';
import { leastOf } from '../../shared/families';
import type { Experiment } from '../schema';

/** What the passive variance ranks. Any other field changes the stations that are verified, or those that verify them. */
export const RANKED = /^(ratio$|correlation\b)/;

export function summarise(cases: SweptCase<Experiment, Estimates>[], axes: SweepAxis[]): Partial<View> {
  const other = axes.find(({ path, length }) => length > 1 && !RANKED.test(path));
  if (other) {
    const text = `The passive var(O−A) ranks only γ and the correlation. This sweep varies ${other.path}, so its least value marks no best choice.`;
    return { findings: [{ text }] };
  }
  const best = leastOf(cases, [...cases.keys()], (each) => each.passiveVarOma);
  if (best === undefined) return {};
  const { at, scalars } = cases[best];
  const text = `Of the sweep, ${caseLabel(at, axes)} has the least passive var(O−A), ${formatNumber(scalars.passiveVarOma)}. That is the best analysis among them if withheld stations share no error with the others.`;
  return { findings: [{ text }] };
}

import { formatNumber } from '../../../numerics/wording';
import type { View } from '../../../results/result';
import type { Estimates } from '../../../science/cross-validation/estimates';
import type { SweepAxis, SweptCase } from '../../kind';
import { caseLabel } from '../../shared/case-label';
import { leastOf } from '../../shared/families';
import type { Experiment } from '../schema';

export function summarise(cases: SweptCase<Experiment, Estimates>[], axes: SweepAxis[]): Partial<View> {
  const best = leastOf(cases, [...cases.keys()], (each) => each.passiveVarOma);
  if (best === undefined) return {};
  const { at, scalars } = cases[best];
  const text = `Of the sweep, ${caseLabel(at, axes)} has the least passive var(O−A), ${formatNumber(scalars.passiveVarOma)}.`;
  return { findings: [{ text }] };
}

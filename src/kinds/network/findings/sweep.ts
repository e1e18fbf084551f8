import type { View } from '../../../results/result';
import type { SweepAxis, SweptCase } from '../../kind';
import { caseLabel } from '../../shared/case-label';
import { leastOf } from '../../shared/families';
import type { Experiment } from '../schema';
import type { Scalars } from '../values';
import { withUnit } from './words';

/** The fields that a user can choose. The actual errors and the places are not theirs to pick the best of. */
export const CHOICES = /^(inflation|thin|superob|assumed)\b/;

export function summarise(
  cases: SweptCase<Experiment, Scalars>[],
  axes: SweepAxis[],
  unit?: string,
): Partial<View> {
  if (!axes.every(({ path }) => CHOICES.test(path))) return {};
  const best = leastOf(cases, [...cases.keys()], ({ rms }) => rms);
  if (best === undefined) return {};
  const { at, scalars } = cases[best];
  const atEnd = axes.some(({ path, numeric, length }) => {
    const [own, all] = [Number(at[path]), cases.map((each) => Number(each.at[path]))];
    // Nothing lies below a distance or a sigma of 0.
    return numeric && length > 1 && (own === Math.max(...all) || (own === Math.min(...all) && own > 0));
  });
  const end = atEnd ? ' That lies at an end of the sweep, so a better value may lie beyond.' : '';
  const text = `If the actual covariances are as stated, ${caseLabel(at, axes)} has the least analysis error of the sweep, ${withUnit(scalars.rms, unit)}.${end}`;
  return { findings: [{ text }] };
}

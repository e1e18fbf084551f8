import { squaredUnit } from '../../../numerics/units';
import type { Estimates } from '../../../science/cross-validation/estimates';
import type { Summary, SweepAxis, SweptCase } from '../../kind';
import { bestAnswer, rangeAnswer, variesOnly } from '../../shared/sweep-answer';
import type { Experiment } from '../schema';

/** What the passive variance ranks. Any other field changes the stations that are verified, or those that verify them. */
export const RANKED = /^(ratio$|correlation\b)/;

export function summarise(
  cases: SweptCase<Experiment, Estimates>[],
  axes: SweepAxis[],
  unit?: string,
): Partial<Summary> {
  const first = ['swept-residuals', 'swept-estimates', 'swept-consistency', 'passive-active'];
  const measure = {
    name: 'misfit variance at withheld stations',
    label: 'misfit variance',
    of: ({ passiveVarOma }: Estimates) => passiveVarOma,
    unit: squaredUnit(unit),
  };
  if (variesOnly(axes, RANKED)) {
    const { answer, headline } = bestAnswer(cases, axes, measure, 'If close stations share no error');
    const text = 'The misfit is O−A. Its least variance marks the best analysis among the cases.';
    return { answer, headline, findings: [{ text }], first };
  }
  const text =
    'The misfit is O−A, and its variance ranks only γ and the correlation. This sweep changes the test itself, so its least value marks no best choice.';
  return { ...rangeAnswer(cases, axes, measure), findings: [{ text }], first };
}

import type { Summary, SweepAxis, SweptCase } from '../../kind';
import { bestAnswer, rangeAnswer, variesOnly } from '../../shared/sweep-answer';
import type { Experiment } from '../schema';
import type { Scalars } from '../values';
import { CONDITION } from './words';

/** The fields that a user can choose. The actual errors and the places are not theirs to pick the best of. */
export const CHOICES = /^(inflation|thin|superob|assumed)\b/;

export function summarise(
  cases: SweptCase<Experiment, Scalars>[],
  axes: SweepAxis[],
  unit?: string,
): Partial<Summary> {
  const measure = { name: 'analysis error', of: ({ rms }: Scalars) => rms, unit };
  const first = ['swept-error', 'swept-desroziers', 'swept-inflation', 'gains'];
  if (!variesOnly(axes, CHOICES)) return { ...rangeAnswer(cases, axes, measure, CONDITION), first };
  const { answer, headline = [], best = 0 } = bestAnswer(cases, axes, measure, CONDITION);
  const { optimalRms, kept } = cases[best].scalars;
  const beside = [
    { label: 'Optimal', value: optimalRms, unit },
    { label: 'Observations kept', value: kept },
  ];
  return { answer, headline: [...headline, ...beside], first };
}

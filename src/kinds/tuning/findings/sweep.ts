/** What is said of a sweep as a whole. */
import { greatest } from 'd3-array';
import { formatNumber as f, formatPercent } from '../../../numerics/wording';
import type { Summary, SweepAxis, SweptCase } from '../../kind';
import { caseInWords } from '../../shared/case-label';
import { fitting, rangeAnswer, variesOnly } from '../../shared/sweep-answer';
import type { Experiment } from '../schema';
import type { Scalars } from '../values';
import { CLOSE, isClose } from './iteration';

const isRight = ({ sigmaB = NaN, sigmaO = NaN, actualB, actualO }: Scalars) =>
  isClose(sigmaB, actualB) && isClose(sigmaO, actualO);

export function summarise(cases: SweptCase<Experiment, Scalars>[], axes: SweepAxis[]): Partial<Summary> {
  if (cases[0].scalars.impact && variesOnly(axes, /^(impact|model)\b/))
    return {
      ...rangeAnswer(cases, axes, { name: 'forecast impact', of: (s) => s.impact?.[0] }),
      first: ['impact-forms', 'impact'],
    };
  // These fields leave the iteration alone, so the selected case speaks for itself.
  if (variesOnly(axes, /^(subsets|cycle|model|seed)\b/)) return {};
  const wrong = cases.filter(({ scalars }) => !isRight(scalars));
  const right = cases.length - wrong.length;
  const share = right === 0 ? 'none of the' : wrong.length === 0 ? 'all' : `${f(right)} of the`;
  const lead = `Tuning finds both errors to within ${formatPercent(CLOSE)} in ${share} ${f(cases.length)} cases`;
  const summary = {
    headline: [
      { label: 'Cases tuned right', value: right },
      { label: 'Cases', value: cases.length },
    ],
    first: ['tuned', 'rate', 'map', 'convergence'],
  };
  const worst = greatest(wrong, ({ scalars: s }) =>
    Math.max(Math.abs((s.sigmaO ?? Infinity) - s.actualO), Math.abs((s.sigmaB ?? Infinity) - s.actualB)),
  );
  if (!worst) return { ...summary, answer: { text: `${lead}.`, tone: 'good' } };
  const text = fitting(`${lead}, and is furthest out with ${caseInWords(worst.at, axes)}.`, `${lead}.`);
  return { ...summary, answer: { text, tone: 'caution' } };
}

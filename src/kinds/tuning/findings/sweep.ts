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
  const { subsets, cycle } = cases[0].experiment;
  if (subsets && variesOnly(axes, /^subsets\b/))
    return rangeAnswer(cases, axes, {
      name: "worst miss of a set's diagnosis",
      label: 'miss',
      of: (s) => s.worstSetMiss,
      unit: '%',
    });
  if (cycle && variesOnly(axes, /^(cycle|model)\b/))
    return rangeAnswer(cases, axes, {
      name: 'correlation of successive innovations',
      label: 'correlation',
      of: (s) => s.laggedCorrelation,
    });
  const wrong = cases.filter(({ scalars }) => !isRight(scalars));
  const right = cases.length - wrong.length;
  const share =
    wrong.length === 0 ? 'every case' : `${right === 0 ? 'none' : f(right)} of the ${f(cases.length)} cases`;
  const lead = `Tuning finds both errors to within ${formatPercent(CLOSE)} in ${share}`;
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

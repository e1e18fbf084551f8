/** What is said of a sweep as a whole. */
import { greatest } from 'd3-array';
import type { Summary, SweepAxis, SweptCase } from '../../kind';
import { caseInWords } from '../../shared/case-label';
import { fitting, rangeAnswer, variesOnly } from '../../shared/sweep-answer';
import type { Experiment } from '../schema';
import type { Scalars } from '../values';
import { excessInWords, NEGLIGIBLE } from './answer';

type Cases = SweptCase<Experiment, Scalars>[];

/** A sweep of more points than this has curves worth leading with. */
const FEW = 3;

/** Where leaving representation error out of the gain costs most. Undefined if it costs nothing anywhere. */
function worstCost(cases: Cases, axes: SweepAxis[]): Partial<Summary> | undefined {
  const worst = greatest(cases, ({ scalars }) => scalars.instrumentExcess ?? 0);
  const excess = worst?.scalars.instrumentExcess ?? 0;
  if (!worst || !(excess > NEGLIGIBLE && Number.isFinite(excess))) return undefined;
  const [subject, cost] = ['A gain with instrument error alone', `${excessInWords(excess)} the optimal one`];
  const { instrument, optimal } = worst.scalars.analysisVariance;
  const text = fitting(
    `${subject} costs most with ${caseInWords(worst.at, axes)}, where its analysis error variance is ${cost}.`,
    `${subject} leaves, at worst, an analysis error variance ${cost}.`,
  );
  return {
    answer: { text },
    headline: [
      { label: 'Analysis variance there', value: instrument },
      { label: 'With the optimal gain', value: optimal },
    ],
  };
}

export function summarise(cases: Cases, axes: SweepAxis[]): Partial<Summary> {
  const range = (name: string, of: (scalars: Scalars) => number | undefined) =>
    rangeAnswer(cases, axes, { name, of });
  if (variesOnly(axes, /^(simulation|seed)\b/) && cases[0].experiment.simulation)
    return {
      ...range('simulated variance', (s) => s.simulatedVariance),
      first: ['error-variances', 'simulation'],
    };
  if (variesOnly(axes, /^truth\.mean/))
    return {
      ...range('rms bias of the innovations', (s) => s.meanInnovationRms),
      first: ['mean-innovation', 'mean-innovation-rms'],
    };
  const cost = worstCost(cases, axes);
  if (variesOnly(axes, /^observations\b/))
    return {
      ...(cost ?? range('optimal analysis variance', (s) => s.analysisVariance.optimal)),
      first: ['analysis-error', 'gain', 'error-variances'],
    };
  // Smoothing leaves representation error as it is, and changes what the innovations show.
  const smoothing = variesOnly(axes, /^model\.(beta|transfer)/);
  return {
    ...(smoothing
      ? range('variance that innovations show', (s) => s.effectiveVariance)
      : range('representation variance', (s) => s.representationVariance)),
    findings: cost?.answer ? [cost.answer] : [],
    first:
      cases.length > FEW
        ? ['error-variances', 'analysis-error', 'covariance', 'kernel']
        : ['covariance', 'kernel', 'representation'],
  };
}

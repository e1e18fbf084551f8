/** What is drawn and said of a sweep as a whole. */
import { formatNumber, formatPercent } from '../../../numerics/wording';
import type { Case, Finding, View } from '../../../results/result';
import type { SweepAxis, SweepCurve } from '../../kind';
import { caseLabel } from '../../shared/case-label';
import { ANALYSIS_AXIS, GAIN_LABELS, GAIN_NAMES } from '../figures/gains';

export const curves: SweepCurve[] = [
  {
    id: 'analysis-error',
    title: 'Analysis error of each gain',
    caption:
      'The true error, measured from S x_t, of the optimal gain (3.4) and of the usual gain with three choices of R.',
    y: ANALYSIS_AXIS,
    values: Object.fromEntries(GAIN_NAMES.map((name) => [`analysisVariance.${name}`, GAIN_LABELS[name]])),
  },
  {
    id: 'error-variances',
    title: 'Representation variance',
    caption: 'The mean diagonals of (4.10), (3.5d) and P_bb.',
    y: { label: 'Variance', unit: 'state units²' },
    values: {
      representationVariance: 'R_f − R_i',
      effectiveVariance: 'R*_f − R_i',
      biasVariance: 'P_bb',
      'simulation.variance': 'Simulated R*_f − R_i',
    },
  },
  {
    id: 'mean-innovation-rms',
    title: 'Mean innovation',
    y: { label: 'Rms of the mean innovation', unit: 'state units', min: 0 },
    values: { meanInnovationRms: 'Mean innovation' },
  },
];

/** The cases with the least and the greatest finite measure. */
function extremes(cases: Case[], axes: SweepAxis[], measure: (values: Case['values']) => number) {
  const sorted = cases
    .map(({ at, values }) => ({ where: caseLabel(at, axes), value: measure(values) }))
    .filter(({ value }) => Number.isFinite(value))
    .sort((a, b) => a.value - b.value);
  return { least: sorted.at(0), most: sorted.at(-1) };
}

export function summarise(cases: Case[], axes: SweepAxis[]): Partial<View> {
  const findings: Finding[] = [];
  const { least, most } = extremes(cases, axes, (values) => Number(values.representationVariance));
  if (least && most && least.value < 0.99 * most.value) {
    const [high, low] = [most, least].map(({ value, where }) => `${formatNumber(value)} at ${where}`);
    findings.push({ text: `Over the sweep, the representation variance runs from ${high} to ${low}.` });
  }
  const worst = extremes(cases, axes, (values) => {
    const optimal = Number(values['analysisVariance.optimal']);
    const exact = optimal <= 1e-12 * Number(values.forecastVariance);
    return exact ? NaN : Number(values['analysisVariance.instrument']) / optimal;
  }).most;
  if (worst && worst.value > 1.005) {
    const cost =
      worst.value < 2 ? `${formatPercent(worst.value - 1)} above` : `${formatNumber(worst.value, 2)} times`;
    findings.push({
      text: `Using R_i alone costs most at ${worst.where}, where the analysis error variance is ${cost} the optimal gain's.`,
    });
  }
  return { findings };
}

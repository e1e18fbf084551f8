import { FORMS } from '../../../science/tuning/impact';
import type { SweepCurve } from '../../kind';
import type { Scalars } from '../values';
import { ESTIMATOR_LABELS, ESTIMATORS, FORM_LABELS, SIGMA, VARIANCE } from './labels';

export const curves: SweepCurve<Scalars>[] = [
  {
    id: 'tuned',
    title: 'Tuned standard deviations',
    y: SIGMA,
    lines: [
      { name: 'tuned.sigmaB', label: 'σ_b', of: (s) => s.sigmaB },
      { name: 'tuned.sigmaO', label: 'σ_o', of: (s) => s.sigmaO },
    ],
  },
  {
    id: 'rate',
    title: 'Error left by each iteration',
    y: { label: 'G′ at the fixed point' },
    lines: [{ name: 'convergenceRate', label: 'G′', of: (s) => s.convergenceRate }],
  },
  {
    id: 'analysis-error',
    title: 'Analysis error and its estimates',
    y: VARIANCE,
    lines: ESTIMATORS.map((name) => ({
      name: `analysisVariance.${name}`,
      label: ESTIMATOR_LABELS[name],
      of: (s) => s.analysisVariance[name],
    })),
  },
  {
    id: 'impact-forms',
    title: 'Forecast impact',
    y: VARIANCE,
    lines: FORMS.map((name, i) => ({
      name: `impact.assumed.${name}`,
      label: FORM_LABELS[i],
      of: (s) => s.impact?.[i],
    })),
  },
];

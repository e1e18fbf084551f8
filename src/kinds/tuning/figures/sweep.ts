import { COLOURS } from '../../../figures/colours';
import { FORMS } from '../../../science/tuning/impact';
import type { SweepCurve } from '../../kind';
import { DESROZIERS, MENARD } from '../../shared/papers';
import type { Scalars } from '../values';
import { ESTIMATOR_COLOURS, ESTIMATOR_LABELS, ESTIMATORS, FORM_LABELS, SIGMA, VARIANCE } from './labels';

export const curves: SweepCurve<Scalars>[] = [
  {
    id: 'tuned',
    title: 'Errors after the iteration',
    caption: 'See where each tuned error leaves the dotted line of its actual value.',
    note: DESROZIERS.cite('§4'),
    y: SIGMA,
    lines: [
      {
        name: 'tuned.sigmaO',
        label: 'Tuned observation error',
        part: 'observations',
        colour: COLOURS.observation,
        of: (s) => s.sigmaO,
      },
      {
        label: 'Actual observation error',
        part: 'observations',
        colour: COLOURS.observation,
        dash: 'dotted',
        of: (s) => s.actualO,
      },
      {
        name: 'tuned.sigmaB',
        label: 'Tuned background error',
        part: 'background',
        colour: COLOURS.background,
        of: (s) => s.sigmaB,
      },
      {
        label: 'Actual background error',
        part: 'background',
        colour: COLOURS.background,
        dash: 'dotted',
        of: (s) => s.actualB,
      },
    ],
  },
  {
    id: 'rate',
    title: 'Error left by each iteration',
    caption: 'Near the fixed point. The closer to 1, the slower the tuning.',
    note: DESROZIERS.cite('§4'),
    y: { label: 'Share of the distance left' },
    lines: [
      {
        name: 'convergenceRate',
        label: 'Share left',
        colour: COLOURS.observation,
        of: (s) => s.convergenceRate,
      },
    ],
  },
  {
    id: 'analysis-error',
    title: 'Analysis error variance',
    caption: 'For the first analysis. Compare each estimate with the actual variance.',
    note: MENARD.cite('eqs. 18 to 20'),
    y: VARIANCE,
    lines: ESTIMATORS.map((name) => ({
      name: `analysisVariance.${name}`,
      label: ESTIMATOR_LABELS[name],
      colour: ESTIMATOR_COLOURS[name],
      of: (s) => s.analysisVariance[name],
    })),
  },
  {
    id: 'impact-forms',
    title: 'Forecast impact',
    caption: 'With the assumed gain. Compare each form with the exact change.',
    note: DESROZIERS.cite('§5.3'),
    y: VARIANCE,
    lines: FORMS.map((name, i) => ({
      name: `impact.assumed.${name}`,
      label: FORM_LABELS[i],
      of: (s) => s.impact?.[i],
    })),
  },
];

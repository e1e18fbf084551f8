import type { SweepCurve } from '../../kind';
import type { Scalars } from '../values';

export const curves: SweepCurve<Scalars>[] = [
  {
    id: 'variances',
    title: 'Representation and posterior variance',
    caption: 'Means over the observations, and over the forecast components after the last cycle.',
    y: { label: 'Variance' },
    lines: [
      { name: 'representationVariance', label: 'Representation error', of: (s) => s.representationVariance },
      { name: 'finalForecastVariance', label: 'Forecast posterior', of: (s) => s.finalForecastVariance },
    ],
  },
];

import { COLOURS } from '../../../figures/colours';
import type { SweepCurve } from '../../kind';
import type { Scalars } from '../values';

export const curves: SweepCurve<Scalars>[] = [
  {
    id: 'variances',
    title: 'Error variance',
    caption: 'Means over the observations, and over the forecast components after the last cycle.',
    y: { label: 'Variance' },
    lines: [
      {
        name: 'representationVariance',
        label: 'Representation error',
        colour: COLOURS.representation,
        of: (s) => s.representationVariance,
      },
      {
        name: 'finalForecastVariance',
        label: 'Forecast posterior',
        colour: COLOURS.analysis,
        of: (s) => s.finalForecastVariance,
      },
    ],
  },
];

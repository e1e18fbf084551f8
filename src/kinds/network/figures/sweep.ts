import type { SweepCurve } from '../../kind';
import { CHOICES } from '../findings/sweep';
import type { Scalars } from '../values';
import { errorAxis } from './curves';

export const curves: SweepCurve<Scalars>[] = [
  {
    id: 'swept-error',
    title: 'True analysis error',
    caption: 'Liu & Rabier (21), over all places.',
    y: errorAxis(),
    inDataUnit: true,
    optimum: CHOICES,
    lines: [
      { name: 'analysisRms.assumed', label: 'As written', of: (each) => each.rms },
      { name: 'best.analysisRms', label: 'With the best inflation', of: (each) => each.bestRms },
      { name: 'analysisRms.optimal', label: 'Optimal', of: (each) => each.optimalRms },
    ],
  },
  {
    id: 'swept-desroziers',
    title: 'What the Desroziers diagnostic would report',
    y: { label: 'σ_o' },
    inDataUnit: true,
    lines: [
      { name: 'desroziers.sigmaO', label: 'Diagnosed', of: (each) => each.desroziersSigma },
      { name: 'actual.sigmaO', label: 'Actual, at one place', of: (each) => each.actualSigma },
    ],
  },
  {
    id: 'swept-inflation',
    title: 'The best inflation',
    y: { label: 'Inflation of σ_o' },
    lines: [{ name: 'best.inflation', label: 'Best inflation', of: (each) => each.bestInflation }],
  },
];

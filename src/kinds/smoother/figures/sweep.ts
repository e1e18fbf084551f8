import type { SweepCurve } from '../../kind';
import { GAIN_NAMES, type Scalars } from '../values';
import { ANALYSIS_AXIS, GAIN_LABELS } from './gains';

export const curves: SweepCurve<Scalars>[] = [
  {
    id: 'analysis-error',
    title: 'Analysis error of each gain',
    caption:
      'The true error, measured from S x_t, of the optimal gain (3.4) and of the usual gain with three choices of R.',
    y: ANALYSIS_AXIS,
    lines: GAIN_NAMES.map((name) => ({
      name: `analysisVariance.${name}`,
      label: GAIN_LABELS[name],
      of: (s) => s.analysisVariance[name],
    })),
  },
  {
    id: 'error-variances',
    title: 'Representation variance',
    caption: 'The mean diagonals of (4.10), (3.5d) and P_bb.',
    y: { label: 'Variance', unit: 'state units²' },
    lines: [
      { name: 'representationVariance', label: 'R_f − R_i', of: (s) => s.representationVariance },
      { name: 'effectiveVariance', label: 'R*_f − R_i', of: (s) => s.effectiveVariance },
      { name: 'biasVariance', label: 'P_bb', of: (s) => s.biasVariance },
      { name: 'simulation.variance', label: 'Simulated R*_f − R_i', of: (s) => s.simulatedVariance },
    ],
  },
  {
    id: 'mean-innovation-rms',
    title: 'Mean innovation',
    y: { label: 'Rms of the mean innovation', unit: 'state units', min: 0 },
    lines: [{ name: 'meanInnovationRms', label: 'Mean innovation', of: (s) => s.meanInnovationRms }],
  },
];

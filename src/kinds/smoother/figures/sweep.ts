import { COLOURS } from '../../../figures/colours';
import type { SweepCurve } from '../../kind';
import { RIVAL } from '../../shared/drawing';
import { HODYSS } from '../../shared/papers';
import { GAIN_NAMES, type Scalars } from '../values';
import { ANALYSIS_AXIS, GAIN_CAPTION, GAINS } from './gains';

export const curves: SweepCurve<Scalars>[] = [
  {
    id: 'analysis-error',
    title: 'Analysis error variance',
    caption: GAIN_CAPTION,
    note: HODYSS.cite('eq. 3.4'),
    y: ANALYSIS_AXIS,
    lines: GAIN_NAMES.map((name) => ({
      name: `analysisVariance.${name}`,
      ...GAINS[name],
      part:
        name === 'optimal' || name === 'instrument' ? 'the best gain and the simplest' : 'the other gains',
      of: (s) => s.analysisVariance[name],
    })),
  },
  {
    id: 'error-variances',
    title: 'Representation variance',
    caption:
      'Means over the observations. Where the first two part, innovation statistics miss the true variance.',
    note: HODYSS.cite('R_f − R_i of eq. 4.10, R*_f − R_i of eq. 3.5d and P_bb'),
    y: { label: 'Variance', unit: 'state units²' },
    lines: [
      {
        name: 'representationVariance',
        label: 'Actual',
        part: 'actual and in innovations',
        colour: COLOURS.representation,
        of: (s) => s.representationVariance,
      },
      {
        name: 'effectiveVariance',
        label: 'What innovations show',
        part: 'actual and in innovations',
        colour: RIVAL[0],
        dash: 'dashed',
        of: (s) => s.effectiveVariance,
      },
      {
        name: 'biasVariance',
        label: 'Bias',
        colour: COLOURS.bias,
        dash: 'dotted',
        of: (s) => s.biasVariance,
      },
      { name: 'simulation.variance', label: 'Simulated', colour: RIVAL[1], of: (s) => s.simulatedVariance },
    ],
  },
  {
    id: 'mean-innovation-rms',
    title: 'Mean innovation',
    y: { label: 'Rms of the mean innovation', unit: 'state units', min: 0 },
    lines: [
      {
        name: 'meanInnovationRms',
        label: 'Mean innovation',
        colour: COLOURS.bias,
        of: (s) => s.meanInnovationRms,
      },
    ],
  },
];

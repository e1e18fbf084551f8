import { COLOURS } from '../../../figures/colours';
import type { SweepCurve } from '../../kind';
import { DESROZIERS, LIU } from '../../shared/papers';
import { CHOICES } from '../findings/sweep';
import type { Scalars } from '../values';
import { errorAxis } from './curves';

export const curves: SweepCurve<Scalars>[] = [
  {
    id: 'swept-error',
    title: 'True analysis error',
    caption: 'Over all places, kept or not. The gap to the optimal line is what is left to gain.',
    note: LIU.cite('eq. 21'),
    y: errorAxis(),
    inDataUnit: true,
    optimum: CHOICES,
    lines: [
      { name: 'analysisRms.assumed', label: 'As written', colour: COLOURS.analysis, of: (each) => each.rms },
      {
        name: 'best.analysisRms',
        label: 'With the best inflation',
        colour: COLOURS.analysis,
        dash: 'dashed',
        of: (each) => each.bestRms,
      },
      {
        name: 'analysisRms.optimal',
        label: 'Optimal',
        colour: COLOURS.truth,
        dash: 'dotted',
        of: (each) => each.optimalRms,
      },
    ],
  },
  {
    id: 'swept-desroziers',
    title: 'Observation error',
    caption: 'Compare what the Desroziers diagnostic would report with the actual error of one observation.',
    note: DESROZIERS.cite('§4'),
    y: { label: 'σ_o' },
    inDataUnit: true,
    lines: [
      {
        name: 'desroziers.sigmaO',
        label: 'Diagnosed',
        colour: COLOURS.observation,
        of: (each) => each.desroziersSigma,
      },
      {
        name: 'actual.sigmaO',
        label: 'Actual',
        colour: COLOURS.truth,
        dash: 'dotted',
        of: (each) => each.actualSigma,
      },
    ],
  },
  {
    id: 'swept-inflation',
    title: 'The best inflation',
    caption: 'The factor on the assumed σ_o that gives each case its least analysis error.',
    y: { label: 'Inflation of σ_o' },
    lines: [
      {
        name: 'best.inflation',
        label: 'Best inflation',
        colour: COLOURS.observation,
        of: (each) => each.bestInflation,
      },
    ],
  },
];

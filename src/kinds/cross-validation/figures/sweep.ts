import { COLOURS } from '../../../figures/colours';
import { ESTIMATES, type EstimateName, type Estimates } from '../../../science/cross-validation/estimates';
import type { SweepCurve, SweepLine } from '../../kind';
import { RIVAL } from '../../shared/drawing';
import { MENARD } from '../../shared/papers';
import { RANKED } from '../findings/sweep';
import { ESTIMATE_LABELS } from '../findings/labels';

const LOOKS: Record<EstimateName, Pick<SweepLine, 'colour' | 'dash' | 'part'>> = {
  crossValidation: { colour: COLOURS.analysis, part: 'withheld stations' },
  menardPassive: { colour: RIVAL[0], part: 'withheld stations' },
  menard: { colour: RIVAL[0], dash: 'dashed' },
  desroziers: { colour: RIVAL[1], dash: 'dashed' },
  hollingsworthLonnberg: { colour: COLOURS.instrument, dash: 'dashed' },
  perceived: { colour: COLOURS.analysis, dash: 'dashed' },
};

export const curves: SweepCurve<Estimates>[] = [
  {
    id: 'swept-residuals',
    title: 'Misfit at withheld stations',
    caption:
      'The variance of O−A holds the analysis error and the observation error. Only a sweep of γ or the correlation has a best case.',
    note: MENARD.cite('eq. 7'),
    y: { label: 'Variance of O−A' },
    inDataUnit: 'squared',
    lines: [
      {
        name: 'passive.varOma',
        label: 'Withheld',
        colour: COLOURS.analysis,
        of: (each) => each.passiveVarOma,
      },
    ],
    optimum: RANKED,
  },
  {
    id: 'swept-active',
    title: 'Misfit at used stations',
    caption: 'A closer fit here need not mean a better analysis.',
    y: { label: 'Variance of O−A' },
    inDataUnit: 'squared',
    lines: [
      {
        name: 'active.varOma',
        label: 'Used',
        colour: COLOURS.analysis,
        dash: 'dashed',
        of: (each) => each.activeVarOma,
      },
    ],
  },
  {
    id: 'swept-estimates',
    title: 'Analysis error variance',
    caption:
      'Cross-validation and Ménard’s withheld estimate are for withheld stations, and the rest for those that were used.',
    note: MENARD.cite('eqs. 7, 18 to 21 and 23'),
    y: { label: 'Variance' },
    inDataUnit: 'squared',
    lines: ESTIMATES.map((name) => ({
      ...LOOKS[name],
      name: `analysisVariance.${name}`,
      label: ESTIMATE_LABELS[name],
      of: (each) => each.analysisVariance[name],
    })),
  },
  {
    id: 'swept-consistency',
    title: 'Innovation consistency',
    caption: 'The further from 1, the worse the assumed B and R fit the innovations.',
    note: MENARD.cite('eq. 26'),
    y: { label: 'χ²/N' },
    lines: [{ name: 'chiSquare', label: 'χ²/N', colour: COLOURS.background, of: (each) => each.chiSquare }],
  },
];

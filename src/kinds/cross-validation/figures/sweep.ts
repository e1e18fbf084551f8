import { ESTIMATES, type Estimates } from '../../../science/cross-validation/estimates';
import type { SweepCurve } from '../../kind';
import { RANKED } from '../findings/sweep';
import { ESTIMATE_LABELS } from '../findings/warnings';

export const curves: SweepCurve<Estimates>[] = [
  {
    id: 'swept-residuals',
    title: 'var(O−A) at passive stations',
    caption:
      'Over γ or L, its minimum is that of the true analysis error (7), if withheld stations share no error with the others.',
    y: { label: 'var(O−A)' },
    lines: [{ name: 'passive.varOma', label: 'Passive', of: (each) => each.passiveVarOma }],
    optimum: RANKED,
  },
  {
    id: 'swept-active',
    title: 'var(O−A) at active stations',
    y: { label: 'var(O−A)' },
    lines: [{ name: 'active.varOma', label: 'Active', of: (each) => each.activeVarOma }],
  },
  {
    id: 'swept-estimates',
    title: 'Estimates of analysis error variance',
    y: { label: 'Variance' },
    lines: ESTIMATES.map((name) => ({
      name: `analysisVariance.${name}`,
      label: ESTIMATE_LABELS[name],
      of: (each) => each.analysisVariance[name],
    })),
  },
  {
    id: 'swept-consistency',
    title: 'Innovation consistency',
    y: { label: 'χ²/N' },
    lines: [{ name: 'chiSquare', label: 'χ²/N', of: (each) => each.chiSquare }],
  },
];

import { formatPercent } from '../../numerics/wording';
import type { Guide } from '../guide';
import { correlationGuide } from '../shared/correlation-guide';
import type { Experiment } from './schema';

const paper = (text: string, number: string) => ({ text, source: `Ménard & Deshaies-Jacques ${number}` });

export const guide: Guide<Experiment> = {
  'data.files': { figures: ['perceived-map'], equation: { text: 'perceived A = (I − KH) B' } },
  correlation: correlationGuide('Correlation of background error', ({ correlation }) =>
    correlation?.length === undefined
      ? undefined
      : { wavenumber: 0, ...correlation, length: correlation.length },
  ),
  ratio: {
    figures: ['ratio-curve', 'passive-active'],
    equation: { text: 'γ = σ_o²/σ_b²\nσ_o² + σ_b² = var(O−B)' },
    hint: ({ ratio }) =>
      ratio === undefined ? undefined : `σ_o² is ${formatPercent(ratio / (1 + ratio))} of var(O−B)`,
  },
  folds: { figures: ['estimates'], equation: paper('⟨(O−A)_c (O−A)_cᵀ⟩ = R_c + H_c A H_cᵀ', '(7)') },
  minDistance: { figures: ['passive-active'] },
  iterations: {
    figures: ['iteration', 'ratio-curve'],
    equation: paper('L ← the most likely length at γ\nγ ← argmin var(O−A)_c at L', 'Fig. 3'),
  },
  neighbours: { figures: ['estimates'] },
  secondSystem: { figures: ['second-system-covariance', 'second-system-convergence'] },
};

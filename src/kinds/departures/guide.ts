import { formatCount } from '../../numerics/wording';
import type { Guide } from '../guide';
import type { Experiment } from './schema';

const DESROZIERS = {
  text: 'σ_o² = ⟨(O−A)(O−B)⟩\nσ_b² = ⟨(A−B)(O−B)⟩\nσ_a² = ⟨(A−B)(O−A)⟩\nif the analysis used the right B and R',
  source: 'Desroziers et al. §4',
};

export const guide: Guide<Experiment> = {
  'data.files': { figures: ['histogram'], equation: DESROZIERS },
  filter: { figures: ['map', 'histogram'] },
  groupBy: { figures: ['sigma-o', 'departures', 'profile'], equation: DESROZIERS },
  removeMean: { figures: ['departures', 'lagged-covariance'] },
  instrumentError: { figures: ['sigma-o'], equation: { text: 'representation variance = σ_o² − σ_i²' } },
  spatial: {
    figures: ['trial', 'split', 'spatial-covariance'],
    equation: { text: '½⟨((O−B)_i − (O−B)_j)²⟩(r) = white + short·(1 − ρ_s(r)) + long·(1 − ρ_l(r))' },
  },
  'spatial.shape': {
    figures: ['spatial-covariance'],
    equation: {
      text: '⟨(O−B)(O−B)⟩(r) = σ_b² ρ(r) for r > 0\nσ_o² = ⟨(O−B)²⟩ − σ_b²',
      source: 'Hollingsworth & Lönnberg',
    },
  },
  'spatial.maxDistance': {
    hint: ({ spatial }) =>
      spatial && formatCount(Math.ceil(spatial.maxDistance / spatial.binWidth - 1e-9), 'bin'),
  },
  'matrix.across': {
    figures: ['matrix-correlation'],
    equation: { text: 'R_ij = ½⟨(O−A)_i (O−B)_j + (O−A)_j (O−B)_i⟩' },
  },
  'matrix.recondition': {
    figures: ['matrix-eigenvalues'],
    equationFor: ({ matrix }) => ({
      text:
        matrix?.recondition?.method === 'ridge'
          ? 'R ← R + max(0, (λ_max − κλ_min)/(κ − 1)) I'
          : 'λ ← max(λ, λ_max/κ)',
    }),
  },
};

import { formatNumber } from '../../numerics/wording';
import type { Guide } from '../guide';
import { observationCount, type Experiment } from './schema';

const paper = (text: string, number: string) => ({ text, source: `Hodyss & Nichols (${number})` });
const grid = (points: number) =>
  `Δx = ${formatNumber(360 / points)}°, k ≤ ${formatNumber(Math.floor(points / 2))}`;

const SMOOTHER = paper('S = E_L [D^½ T  0] Eᵀ\nD = exp(−β²k²),  T = √(M/N)', '4.4');
const GAIN = paper('G = S P_t Hᵀ (H P_t Hᵀ + R_i)⁻¹', '3.4');

export const guide: Guide<Experiment> = {
  'truth.points': { hint: ({ truth }) => grid(truth.points) },
  'truth.sigma': { figures: ['covariance'], equation: { text: 'Tr(P_t)/N = σ²' } },
  'truth.spectrum': {
    figures: ['spectrum'],
    equationFor: ({ truth }) =>
      paper(`P_t = E Γ Eᵀ${truth.spectrum.shape === 'gaussian' ? '\nΓ ∝ exp(−α²k²)' : ''}`, '4.3'),
  },
  'truth.mean': { figures: ['mean-innovation'], equation: paper('⟨v⟩ = (H − H_f S) ⟨x_t⟩', '3.3') },
  'model.points': { figures: ['kernel'], equation: SMOOTHER, hint: ({ model }) => grid(model.points) },
  'model.beta': { figures: ['kernel'], equation: SMOOTHER },
  'model.transfer': { figures: ['kernel'], equation: SMOOTHER },
  'observations.count': {
    figures: ['representation'],
    equation: paper('R_f − R_i = H E Θ Eᵀ Hᵀ\nΘ: the spectrum that the model does not keep', '4.10'),
    hint: (experiment) => `every ${formatNumber(360 / observationCount(experiment))}°`,
  },
  'observations.positions': { figures: ['representation'] },
  'observations.sigma': { figures: ['gain'], equation: GAIN },
  'observations.operator': { figures: ['representation'], equation: paper('corrected:  H_f = H S†', '4.13') },
  simulation: { figures: ['simulation'], equation: paper('R*_f = R_i + H P_t Hᵀ − H_f P_f H_fᵀ', '3.5d') },
};

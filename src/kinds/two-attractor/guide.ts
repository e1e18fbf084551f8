import { formatCount } from '../../numerics/wording';
import type { Guide } from '../guide';
import type { Experiment } from './schema';

const PRIOR = { figures: ['truth-0'], equation: { text: 'ρ(x_t) = N(mean, P_t)' } };
const LIKELIHOOD = {
  figures: ['likelihood'],
  equation: { text: 'ρ(y | x_f) = ∫ ρ(y | x_t) ρ(x_t | x_f) dx_t', source: 'Hodyss & Nichols §2' },
};

export const guide: Guide<Experiment> = {
  'truth.mean': PRIOR,
  'truth.covariance': PRIOR,
  map: { figures: ['conversion'], equation: { text: 'x_f = F(x_t)\nρ(x_f | x_t) = δ(x_f − F(x_t))' } },
  'observations.operator': { figures: ['true-likelihood'], equation: { text: 'ρ(y | x_t) = N(H x_t, R_i)' } },
  'observations.errorCovariance': LIKELIHOOD,
  'observations.values': {
    figures: ['forecast'],
    equation: { text: 'ρ(x_f | y) = ∫ ρ(x_f | x_t) ρ(x_t | y) dx_t', source: 'Hodyss & Nichols (2.8a)' },
    hint: ({ observations }) => formatCount(observations.values.length, 'cycle'),
  },
  forecastState: LIKELIHOOD,
};

import type { Method } from '../../../results/result';
import { HODYSS } from '../../shared/papers';

export const method: Method = {
  steps: [
    'The truth has a Gaussian climatology, and a map takes each true state to one forecast state (Hodyss & Nichols 2015, eqs. 2.3 and 2.4).',
    'The map has no inverse where it loses detail, so one forecast state stands for a spread of true states (their eq. 2.6). Seen through the observation operator, that spread is representation error, and its centre gives the bias (eqs. 2.11 to 2.14).',
    "Each cycle updates the truth by Bayes' rule and maps the posterior to the forecast attractor (their eqs. 2.2 and 2.8). A matrix is solved exactly, with both forms of the gain (eq. 2.23). A nonlinear map is sampled.",
  ],
  sources: [HODYSS.source],
  symbols: {
    x_t: 'The true state',
    x_f: 'The forecast state: what the model keeps of the true one',
    H_f: 'The observation operator that acts on the forecast state',
    R_i: "The covariance of the instrument's errors",
    ρ: 'A probability density; a bar reads "given"',
    'G₁': 'The gain, computed from the true covariances',
    'G₂': 'The same gain, computed from the forecast covariances',
  },
};

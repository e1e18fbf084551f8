import type { Method } from '../../../results/result';
import { DESROZIERS, MENARD } from '../../shared/papers';

export const method: Method = {
  steps: [
    'Every point of a circle is observed. The errors have the actual statistics, and the analysis uses the assumed ones. Expected values are exact, so there is no sampling noise.',
    'Each iteration replaces the two assumed variances by their diagnosed values, and keeps the assumed correlations (Desroziers et al. 2009, §4, eqs. 4 and 5). The diagnostics are trusted if both the last iterate and the fixed point are within 2% of the actual errors.',
    'The optional sections follow the same paper: the cost function and the degrees of freedom of each set (eqs. 2, 3 and 8), the whiteness of innovations (§2) and the forms of forecast impact (§5.3).',
    "The estimates of the first analysis's error are those of Ménard & Deshaies-Jacques (2018, eqs. 18 to 20 and Appendix B).",
  ],
  sources: [DESROZIERS.source, MENARD.source],
  symbols: {
    σ_bt: 'The actual standard deviation of background error',
    σ_ot: 'The actual standard deviation of observation error',
    σ_i: "The assumed standard deviation of a set's error",
    σ_it: "The actual standard deviation of a set's error",
    L_b: 'The assumed correlation length of background error',
    L_o: 'The assumed correlation length of observation error',
    L_i: "The assumed correlation length of a set's error",
    L_bt: 'The actual correlation length of background error',
    L_ot: 'The actual correlation length of observation error',
    L_it: "The actual correlation length of a set's error",
    '2J': 'Twice the cost function at its minimum',
    '2J_b': 'Twice the background term of the cost function, at the minimum',
    '2J_o': 'Twice the observation term of the cost function, at the minimum',
    '2J/p': 'Twice the least cost, divided by the number of observations',
    κ: "The model's diffusivity",
    u: 'The distance that the model moves the state in one step',
  },
};

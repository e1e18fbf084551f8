import type { Method } from '../../../results/result';
import { DESROZIERS, LIU } from '../../shared/papers';

export const method: Method = {
  steps: [
    "The used rows are split into groups, and each group's mean departure is removed unless the experiment says otherwise. Without O−A, the spread of O−B is an upper bound on σ_o, if observation and background share no error.",
    'Following Desroziers et al. (2009), σ_o² is the mean of (O−A)(O−B), σ_b² of (A−B)(O−B), and σ_a² of (A−B)(O−A). These hold if the analysis used the right B and R, so they are a diagnosis and not advice. The 95% intervals cover sampling error alone, and allow for errors that a cycle or a station shares.',
    'With "spatial", half the mean squared difference of nearby O−B is fitted by three parts: one that no neighbour shares, a short scale and a long one. The short scale may be representation error or background error, so both readings are kept. The fit of one scale to the covariance is that of Hollingsworth and Lönnberg (1986).',
    "To test another σ_o, the system's own B is found by regressing its increments. The analysis of your rows is then repeated for each value, and its true error is estimated; today's is eq. 21 of Liu & Rabier (2002). A change is advised only if it helps under every reading.",
    'With "matrix", R between two channels is the mean product of O−A in one and O−B in the other, over the profiles that have both, made symmetric. Reconditioning raises its smallest eigenvalues, so that it is safe to invert.',
  ],
  sources: [DESROZIERS.source, LIU.source],
  symbols: {
    σ: 'A standard deviation',
    σ_i: "The standard deviation of the instrument's own error",
    'σ_o²': 'The variance of observation error',
    'σ_b²': 'The variance of background error',
    'σ_a²': 'The variance of analysis error',
    'σ_i²': "The variance of the instrument's own error",
    's_o²':
      'The coefficient of Desroziers and Ivanov: diagnosed over assigned variance, with each row weighed by its assigned error',
    J_o: "The observations' term of the cost function at the analysis: half the sum of ((O−A)/σ_o)²",
    HBHᵀ: 'The covariance of background errors, as the observations see them',
    SOAR: 'Second-order autoregressive: the correlation (1 + r/L) exp(−r/L) at a distance r',
    QC: 'The flag of quality control',
  },
};

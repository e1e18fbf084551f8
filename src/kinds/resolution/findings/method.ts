import type { Method } from '../../../results/result';
import { LIU } from '../../shared/papers';

export const method: Method = {
  steps: [
    'The truth is a random signal on a circle, and the model keeps its longer waves (Liu & Rabier 2002, eq. 5). Each observation averages the truth over its footprint (their eqs. 10 and 11).',
    "Representation error is what the observation holds and the operator does not give from the model's waves. The footprint operator averages as the instrument does, and the point operator takes the model's value at the centre (their eqs. 14 and 17).",
    "The true analysis error (their eq. 21) is computed for each operator, with the right B and either the full R or its diagonal, which is not inflated. A sweep's best choice is its case with the least of that error.",
  ],
  sources: [LIU.source],
  symbols: {
    L_o: "The width of an observation's footprint",
    L_b: 'The correlation length of background error',
    L_t: 'The correlation length of the true signal',
    L_c: "The correlation length of the instrument's error",
    K_t: 'The highest wavenumber of the truth',
    K_m: 'The highest wavenumber of the model',
    σ_t: 'The standard deviation of the true signal',
    σ_o: "The standard deviation of the instrument's error",
    Δr: "The model's mesh: the distance between its points",
    M: "The number of points on the model's grid",
    N: 'The number of observations',
    m: 'The thinning: one observation in so many is kept',
    k: 'The wavenumber: how many waves go round the circle',
  },
};

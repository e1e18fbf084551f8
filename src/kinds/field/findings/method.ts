import type { Method } from '../../../results/result';
import { HODYSS, LIU } from '../../shared/papers';

export const method: Method = {
  steps: [
    'On a grid, each sample of the fine field is coarsened, and each fine point counts as an observation. Its difference from the coarse field has a mean over the samples, which is the bias, and a spread, which is representation error (Hodyss & Nichols 2015, eq. 2.17).',
    'The corrected operator is a regression of each fine point on the cells around it (their eq. 4.6 and §5). Every operator is trained on the first half of the samples and scored on the second.',
    "A coarse run's smoother is its cross-spectrum with the fine run over the fine power, to which a Gaussian is fitted (their eq. 4.4).",
    "From dense observations, the error is their spread inside a cell at one time, less the instrument's error and any lasting offsets of the stations.",
    'Footprints, and the correlation of 0.15 that marks a thinning distance, follow Liu & Rabier (2002).',
  ],
  sources: [HODYSS.source, LIU.source],
  symbols: {
    β: "The width of the coarse run's Gaussian smoothing: wave k keeps exp(−β²k²) of its variance",
    Δ: "The side of the model's cells",
    σ_i: "The standard deviation of the instrument's error",
    L_o: "The width of an observation's footprint",
    R_i: "The covariance of the instrument's errors",
    R_f: 'The covariance of instrument and representation error, with the corrected operator',
    'R*_f': 'The effective covariance, which goes with plain interpolation',
    k: 'The wavenumber: how many waves fit along a row',
  },
};

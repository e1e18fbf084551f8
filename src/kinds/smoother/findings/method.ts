import type { Method } from '../../../results/result';
import { HODYSS } from '../../shared/papers';

export const method: Method = {
  steps: [
    'The truth is a random field on a circle, with the given spectrum. The forecast is that field truncated and smoothed by S (Hodyss & Nichols 2015, eqs. 4.1 to 4.5).',
    'Representation error is what the observations see of the waves that S removes (their eq. 4.10). With plain interpolation, innovations show the effective covariance R*_f instead, which also holds what S damps (eqs. 3.5d and 3.6). The corrected operator undoes the damping (eq. 4.13).',
    'The optimal gain (their eq. 3.4) is compared with the usual Kalman gain for three choices of R. Each true analysis error is computed exactly, and measured from the smoothed truth.',
  ],
  sources: [HODYSS.source],
  symbols: {
    S: 'The smoother, which takes a true state to its forecast state',
    'S†': 'The pseudo-inverse of the smoother',
    P_t: 'The covariance of the true state',
    P_f: 'The covariance of the forecast state',
    P_bb: 'The covariance of the bias, which depends on the forecast state',
    R_i: "The covariance of the instrument's errors",
    R_f: 'The covariance of instrument and representation error together',
    'R*_f': 'The effective covariance: what innovation statistics give for R',
    'G₁': 'The optimal gain, computed from the true covariances',
    'G₂': 'The optimal gain, computed from the forecast covariances',
    N: 'The number of points on the true grid',
    M: "The number of points on the model's grid",
    p: 'The number of observations',
    k: 'The wavenumber: how many waves go round the circle',
    α: "The slope of the truth's Gaussian spectrum",
    β: "The width of the model's Gaussian smoothing",
    Γ: 'The variance of each wave of the truth',
    σ_t: 'The standard deviation of the true state',
    σ_i: "The standard deviation of the instrument's error",
  },
};

/** The experiment of Hodyss & Nichols (2015), §4: N = 256, M = 16, α = 1/12, β = 1/6. */
export const PAPER = {
  kind: 'smoother',
  truth: { points: 256, spectrum: { shape: 'gaussian', alpha: '1/12' } },
  model: { points: 16, beta: '1/6' },
};

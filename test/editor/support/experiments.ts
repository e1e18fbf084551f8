/** Experiments for the editor tests, and what they must give. */

const N = 63;

/** Odd sizes have no lone Nyquist wave, so the covariance below is a plain cosine series. */
export const smoother = ({ title = 'Odd sizes', points = 15, beta = 0.125 } = {}) => ({
  kind: 'smoother',
  title,
  truth: { points: N, spectrum: { shape: 'gaussian', alpha: 0.1 } },
  model: { points, beta },
});

function sumOverWaves(points, term) {
  return Array.from({ length: points }, (_, i) => term(i - (points - 1) / 2)).reduce((a, b) => a + b);
}

/** The middle column of P_f = S P_t Sᵀ for `smoother`, summed wave by wave. */
export function forecastColumn({ points = 15, beta = 0.125 } = {}) {
  const power = (k) => Math.exp(-((0.1 * k) ** 2));
  return Array.from({ length: points }, (_, j) => {
    const distance = (2 * Math.PI * (j - (points - 1) / 2)) / points;
    const wave = (k) => power(k) * Math.exp(-((beta * k) ** 2)) * Math.cos(k * distance);
    return sumOverWaves(points, wave) / sumOverWaves(N, power);
  });
}

/** Runs for many minutes. With `QUICK` in place of `SLOW`, its text runs at once. */
export const SLOW = '100000';
export const QUICK = '50';
export const longRun = () => ({
  ...smoother({ title: 'Long run' }),
  simulation: { samples: Number(SLOW) },
  sweep: { 'model.beta': { from: 0.001, to: 0.5, step: 0.001 } },
});

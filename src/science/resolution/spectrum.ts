/** Fourier coefficients of a correlation of arc length: (1/π) ∫ ρ(a·x) cos(kx) dx from 0 to π. */
import { tabulate } from '../../numerics/vectors';
import { correlationFunction, type Correlation } from '../correlation';

const sign = (k: number) => (k % 2 ? -1 : 1);

/** The whole line's transform, less the tail past the antipode: a Voigt integral, exact by trapezoids. */
function gaussian(length: number, k: number): number {
  const STEP = 0.4;
  const [x, y] = [(k * length) / Math.SQRT2, Math.PI / length / Math.SQRT2];
  let voigt = 0;
  // The nodes straddle x, which keeps them clear of the pole. Its residue gives the tanh.
  for (let t = (x % STEP) - 17.5 * STEP; t < 7; t += STEP) voigt += Math.exp(-t * t) / ((x - t) ** 2 + y * y);
  const tail = (sign(k) * Math.exp(-y * y) * voigt * STEP * y) / Math.PI;
  return (length / Math.sqrt(2 * Math.PI)) * (Math.exp(-x * x) * Math.tanh((Math.PI * y) / STEP) - tail);
}

function coefficient(model: Correlation, radius: number, k: number): number {
  const mu = radius / model.length;
  if (model.shape === 'gaussian') return gaussian(1 / mu, k);
  const decay = Math.exp(-mu * Math.PI);
  if (model.shape === 'exponential')
    return (mu * (k % 2 ? 1 + decay : -Math.expm1(-mu * Math.PI))) / (mu * mu + k * k) / Math.PI;
  // (2) and (6) solve ρ″ + 2μρ′ + mρ = 0; integrate that by parts.
  const b = model.shape === 'damped-cosine' ? model.wavenumber * radius : 0;
  const m = mu * mu + b * b;
  const drop = 1 - sign(k) * correlationFunction(model)(Math.PI * radius);
  const slope = -m * decay * (b === 0 ? Math.PI : Math.sin(b * Math.PI) / b);
  const gap = m - k * k;
  return (2 * mu * m * drop - gap * sign(k) * slope) / (gap * gap + (2 * mu * k) ** 2) / Math.PI;
}

/** The coefficients for k = 0 to K; some may be negative. Without a correlation, the waves share alike. */
export function correlationSpectrum(model: Correlation | undefined, radius: number, K: number): Float64Array {
  if (!model || model.length === 0) return new Float64Array(K + 1).fill(1 / (2 * K + 1));
  return tabulate(K + 1, (k) => coefficient(model, radius, k));
}

/** Σ v_|k| cos(k·angle) over k = −K to K: a covariance, or at angle 0 a variance. */
export function waveSum(spectrum: Float64Array, angle = 0): number {
  let total = 0;
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  let c = 1;
  let s = 0;
  for (let k = spectrum.length - 1, step = 0; k > 0; k--, step++) {
    // Turning is quicker than a cosine, and a fresh start now and then keeps its error at rounding.
    if (angle && step % 32 === 0) {
      c = Math.cos(k * angle);
      s = Math.sin(k * angle);
    }
    total += spectrum[k] * c;
    const turned = c * cos + s * sin;
    s = s * cos - c * sin;
    c = turned;
  }
  return spectrum[0] + 2 * total;
}

export interface WaveVariances {
  variances: Float64Array;
  /** The share of the variance that lay in negative coefficients, which were set to zero. */
  negativeShare: number;
}

/** The variance of each wave of an error or a signal, from the coefficients of its correlation. */
export function waveVariances(coefficients: Float64Array, sigma: number): WaveVariances {
  return {
    variances: coefficients.map((value) => (value > 0 ? sigma ** 2 * value : 0)),
    negativeShare: sigma > 0 ? waveSum(coefficients.map((value) => Math.max(-value, 0))) : 0,
  };
}

/**
 * The real Fourier basis of Hodyss & Nichols (2015, §4). Wave i runs 1, cos x, sin x, cos 2x, …, so on an
 * even grid the last is the lone Nyquist cosine. A state is held as the amplitudes of these waves, which
 * mean the same on every grid, rather than as coefficients of the orthonormal E.
 */
import { inverseRealFft, realFft } from '../../numerics/fft';

export const wavenumber = (i: number): number => (i + 1) >> 1;

export const isSine = (i: number): boolean => i > 0 && i % 2 === 0;

export const waveIndex = (k: number, sine: boolean): number => (sine || k === 0 ? 2 * k : 2 * k - 1);

/** The mean square of wave i on a grid of n points. Column i of E is the wave over √(n·meanSquare). */
export const meanSquare = (i: number, n: number): number =>
  i === 0 || (i === n - 1 && n % 2 === 0) ? 1 : 0.5;

/** The mean variance on their own grid of waves whose amplitudes are independent, with these variances. */
export function gridVariance(variances: Float64Array): number {
  let sum = 0;
  for (let i = variances.length - 1; i >= 0; i--) sum += variances[i] * meanSquare(i, variances.length);
  return sum;
}

export const grid = (n: number): Float64Array => new Float64Array(n).map((_, j) => (2 * Math.PI * j) / n);

/** Wave i at point ⌊n/2⌋ of a grid of n points, which is π, or π − π/n if n is odd. */
export function atCentre(i: number, n: number): number {
  const k = wavenumber(i);
  const sign = k % 2 ? -1 : 1;
  if (n % 2 === 0) return isSine(i) ? 0 : sign;
  return sign * (isSine(i) ? -Math.sin((Math.PI * k) / n) : Math.cos((Math.PI * k) / n));
}

/** The state on the grid that has as many points as there are amplitudes. */
export function synthesise(amplitudes: Float64Array): Float64Array {
  const n = amplitudes.length;
  const half = new Float64Array(2 * (n >> 1) + 2);
  for (let i = usedLength(amplitudes) - 1; i >= 0; i--) {
    const value = amplitudes[i] * n * meanSquare(i, n);
    if (isSine(i)) half[i + 1] = -value;
    else half[2 * wavenumber(i)] = value;
  }
  return inverseRealFft(half, n);
}

export function amplitudesOf(state: Float64Array): Float64Array {
  const n = state.length;
  const half = realFft(state);
  return state.map((_, i) => (isSine(i) ? -half[i + 1] : half[2 * wavenumber(i)]) / (n * meanSquare(i, n)));
}

/** Column ⌊n/2⌋ of the covariance of waves whose amplitudes are independent, with these variances. */
export function covarianceColumn(variances: Float64Array): Float64Array {
  const amplitudes = variances.slice();
  for (let i = usedLength(variances) - 1; i >= 0; i--) amplitudes[i] *= atCentre(i, variances.length);
  return synthesise(amplitudes);
}

/** The wave of a grid of p points that wave i looks like there. */
export function alias(i: number, p: number): number {
  const k = wavenumber(i) % p;
  const folded = Math.min(k, p - k);
  return Math.min(waveIndex(folded, isSine(i)), p - 1);
}

/** On that grid wave i is its alias times this: 1, −1, or 0 for a sine that vanishes at every point. */
export function aliasSign(i: number, p: number): number {
  if (!isSine(i)) return 1;
  const k = wavenumber(i) % p;
  return k === 0 ? 0 : Math.sign(p - 2 * k);
}

/** The number of waves up to the last that has a weight. */
export function usedLength(weights: Float64Array): number {
  let length = weights.length;
  while (length > 0 && weights[length - 1] === 0) length--;
  return length;
}

/** The variance at each wavenumber of a grid, cosine and sine together. */
export function byWavenumber(variances: Float64Array): Float64Array {
  const n = variances.length;
  const totals = new Float64Array((n >> 1) + 1);
  for (let i = 0; i < n; i++) totals[wavenumber(i)] += variances[i] * meanSquare(i, n);
  return totals;
}

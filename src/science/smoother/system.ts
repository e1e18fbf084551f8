/** The truth (4.3), and the smoother S (4.4) that makes a forecast state of it. */
import { columnMatrix, maxAbs } from '../../numerics/matrix';
import { atCentre, meanSquare, synthesise, wavenumber } from './basis';

/** The response of a filter at wavenumber k. */
type Transfer = (k: number) => number;

export interface System {
  /** The variance of each of the N true amplitudes: Γ of (4.3). */
  gamma: Float64Array;
  /** What S multiplies each of the first M amplitudes by: D^½ T of (4.4). */
  s: Float64Array;
  /** 1 for each of those that S† recovers, however faint S has made it; 0 for those that S removes. */
  resolved: Float64Array;
}

/** Γ in proportion to `spectrum`, which is indexed by wavenumber, with a mean variance of σ². */
export function trueVariances(N: number, spectrum: Float64Array, sigma: number): Float64Array {
  const peak = maxAbs(columnMatrix(spectrum));
  const gamma = new Float64Array(N);
  let total = 0;
  for (let i = N - 1; i >= 0; i--) total += gamma[i] = spectrum[wavenumber(i)] / peak;
  for (let i = 0; i < N; i++) gamma[i] *= (sigma * sigma) / total / meanSquare(i, N);
  return gamma;
}

/** The mean over `width` cells of a grid of M points, with its zeros exact. */
export function boxAverage(width: number, M: number): Transfer {
  return (k) => {
    const periods = (k * width) / M;
    if (periods === 0) return 1;
    const whole = periods > 0.5 && Math.abs(periods - Math.round(periods)) <= 4 * Number.EPSILON * periods;
    return whole ? 0 : Math.sin(Math.PI * periods) / (Math.PI * periods);
  };
}

/** The paper's smoother, D = exp(−β²k²), times a further filter. */
export function createSystem(
  gamma: Float64Array,
  M: number,
  beta: number,
  filter: Transfer = () => 1,
): System {
  const N = gamma.length;
  const response = new Float64Array(M).map((_, i) => filter(wavenumber(i)));
  // T = √(M/N) keeps amplitudes, except that E_L normalises its lone Nyquist cosine otherwise than E does.
  const T = (i: number) => Math.sqrt(meanSquare(i, N) / meanSquare(i, M));
  return {
    gamma,
    s: response.map((value, i) => value * Math.exp(-((beta * wavenumber(i)) ** 2) / 2) * T(i)),
    resolved: response.map((value) => (value === 0 ? 0 : 1)),
  };
}

/** The variances of the M forecast amplitudes: P_f of (4.5). */
export const forecastVariances = ({ gamma, s }: System): Float64Array =>
  s.map((value, i) => value ** 2 * gamma[i]);

/** Θ of (4.11): the part of Γ that the forecast says nothing about. */
export function unresolvedVariances({ gamma, resolved }: System): Float64Array {
  const theta = gamma.slice();
  for (let i = 0; i < resolved.length; i++) if (resolved[i]) theta[i] = 0;
  return theta;
}

/** Row ⌊M/2⌋ of S: the weights on the true grid that make one forecast value. */
export function kernel({ gamma, s }: System): Float64Array {
  const N = gamma.length;
  const amplitudes = new Float64Array(N);
  for (let i = 0; i < s.length; i++) amplitudes[i] = (s[i] * atCentre(i, s.length)) / (N * meanSquare(i, N));
  return synthesise(amplitudes);
}

export type OperatorName = 'interpolate' | 'corrected';

/** h: H_f S is H after multiplying each of the first M amplitudes by it. For H_f = H S† (4.13), S cancels. */
export const operatorResponse = (system: System, operator: OperatorName): Float64Array =>
  operator === 'corrected' ? system.resolved : system.s;

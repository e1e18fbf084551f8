import type { Progress } from '../../numerics/progress';

/** A covariance between observations, in a form that only its network reads. Entries add as matrices do. */
export type Covariance = Float64Array;

/** What a gain makes of the innovations, for each forecast amplitude. */
export interface GainResponse {
  /** The increment for a unit of the same true amplitude. */
  own: Float64Array;
  /** The variance of the increment. */
  variance: Float64Array;
}

/** Every gain here has the form E_L diag(numerator) (H E)ᵀ A†, in amplitudes. */
export interface Gain {
  numerator: Float64Array;
  /** A. */
  denominator: Covariance;
}

/** The observations' positions, and the algebra that suits them. `variances` are those of the amplitudes. */
export interface NetworkAlgebra {
  positions: Float64Array;
  /** H: a Fourier series at the positions. */
  observe(amplitudes: Float64Array): Float64Array;
  /** Each amplitude times its wave at observation ⌊p/2⌋: a column of a numerator. */
  atCentre(amplitudes: Float64Array): Float64Array;
  /** H E diag(variances) Eᵀ Hᵀ. */
  covariance(variances: Float64Array, progress?: Progress): Covariance;
  /** σ² I. */
  noise(sigma: number): Covariance;
  /** Column ⌊p/2⌋. */
  column(covariance: Covariance): Float64Array;
  meanDiagonal(covariance: Covariance): number;
  /** Whether it has no inverse in double precision, so that a gain uses its pseudo-inverse. */
  isSingular(covariance: Covariance): boolean;
  /** The amplitudes of column ⌊p/2⌋ of the gain. */
  gainColumn(gain: Gain, progress: Progress): Float64Array;
  /** `innovation` is the true covariance of the innovations. */
  respond(gain: Gain, innovation: Covariance, progress: Progress): GainResponse;
  /** The same, with the diagonal of `unresolved` added to A. Undefined if that cannot be solved. */
  respondWithDiagonal(
    gain: Gain,
    unresolved: { variances: Float64Array; covariance: Covariance },
    innovation: Covariance,
    progress: Progress,
  ): GainResponse | undefined;
}

export function addAll(first: Covariance, ...others: Covariance[]): Covariance {
  const total = first.slice();
  for (const other of others) for (let i = 0; i < total.length; i++) total[i] += other[i];
  return total;
}

/** What the analysis needs of a network. Spectra run from k = 0 and stand for ±k. */
import type { Progress } from '../../numerics/progress';

export interface OperatorSpectra {
  /** Its factor on each resolved wave: ŵ_k for H_W, 1 for H_I. */
  response: Float64Array;
  /** The spectrum of its representation error (15). */
  error: Float64Array;
}

export interface AnalysisErrors {
  /** The trace of (21), for the gains built with the whole R and with its diagonal. */
  full: number;
  diagonal: number;
  /** The same, with a cut-off a hundred times as large. */
  coarse: { full: number; diagonal: number };
  /** The diagonal of H*R⁻¹H, unless R is singular. */
  precision?: Float64Array;
  /** The trace of its inverse, if the observations alone fix every resolved wave. */
  observationVariance?: number;
}

export interface NetworkAnalyser {
  /** The share of the instrument's variance that lay in negative eigenvalues, and was dropped. */
  negativeShare: number;
  analyse(background: Float64Array, operator: OperatorSpectra, progress?: Progress): AnalysisErrors;
}

export interface Instrument {
  variance: number;
  /** Of the angle between two observations, from 0 to π. Without one, errors are independent. */
  correlation?: (angle: number) => number;
}

/** Variances below this fraction of the largest cannot be told from rounding. */
export const CUTOFF = 1e-14;

/** The shorter way round between two angles. */
export function arc(from: number, to: number): number {
  const turn = Math.abs(from - to) % (2 * Math.PI);
  return Math.min(turn, 2 * Math.PI - turn);
}

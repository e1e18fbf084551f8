/** The errors that follow from one choice of observation operator (Liu & Rabier 2002). */
import type { Progress } from '../../numerics/progress';
import type { Instrument, NetworkAnalyser } from './network';
import { waveSum } from './spectrum';

/** What every scheme shares. Spectra run from k = 0. */
export interface SchemeSetting {
  network: NetworkAnalyser;
  instrument: Instrument;
  /** The instrument's weight ŵ_k on each wave that has any variance. */
  weights: Float64Array;
  signal: Float64Array;
  background: Float64Array;
  /** The angle between the first two observations, if there are two. */
  neighbourAngle?: number;
}

/** `response` is the operator's factor on each resolved wave. */
export function schemeErrors(
  { network, instrument, weights, signal, background, neighbourAngle }: SchemeSetting,
  response: Float64Array,
  progress?: Progress,
) {
  // (15): the operator's weight on each wave, less the instrument's.
  const error = new Float64Array(weights.length);
  for (let k = 0; k < weights.length; k++) {
    const gap = (k < response.length ? response[k] : 0) - weights[k];
    error[k] = gap * gap * signal[k];
  }
  const representation = waveSum(error);
  const total = representation + instrument.variance;
  /** Of the total errors (14) of two different observations. */
  const correlation = (angle: number) =>
    (waveSum(error, angle) + instrument.variance * (instrument.correlation?.(angle) ?? 0)) / total;
  const adjacent = neighbourAngle !== undefined && total > 0 ? correlation(neighbourAngle) : undefined;
  return {
    ...network.analyse(background, { response, error }, progress),
    representation,
    total,
    correlation,
    adjacent,
  };
}

export type SchemeErrors = ReturnType<typeof schemeErrors>;

/** Whether the coarser cut-off moves either analysis rms by more than 1 in 10,000. */
export function dependsOnCutoff(
  { full, diagonal, coarse }: SchemeErrors,
  backgroundVariance: number,
): boolean {
  const moved = (a: number, b: number) => Math.abs(a - b) > 2e-4 * a + 1e-12 * backgroundVariance;
  return moved(full, coarse.full) || moved(diagonal, coarse.diagonal);
}

/** The fraction by which a diagonal R raises the analysis rms, unless the full R leaves no error. */
export const diagonalCost = (
  { full, diagonal }: SchemeErrors,
  backgroundVariance: number,
): number | undefined => (full <= 1e-12 * backgroundVariance ? undefined : Math.sqrt(diagonal / full) - 1);

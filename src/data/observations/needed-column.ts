import type { Observations, ReadOptions } from './observations';

/**
 * The column in which a row must have a value to be used.
 * @param hasDepartures The file gives O−B. Otherwise `omb` is only filled in, with NaN.
 */
export function neededColumn(
  { omb, observation }: Pick<Observations['numbers'], 'omb' | 'observation'>,
  { observedOnly, placesOnly }: ReadOptions,
  hasDepartures: boolean,
): Float64Array {
  if (placesOnly && !hasDepartures) return observation ?? new Float64Array(omb.length);
  return (observedOnly && observation) || omb;
}

/** The slow part of a group's spatial statistics: the three scales, and the trial of other values of σ_o. */
import type { Progress } from '../../../numerics/progress';
import { WHOLE } from '../../../science/advice/error-curve';
import { oneTermFor } from '../../../science/advice/terms';
import { reconstruct, tryFactors, type Obstacle, type Trial } from '../../../science/advice/trial';
import { splitVariance, type Split } from '../../../science/spatial/split';
import { halfwayOf, variogramOf, type Variogram } from '../../../science/spatial/variogram';
import type { SpatialSums } from './spatial-sums';

/** Plain data. It depends on the sums alone. */
export interface FittedScales {
  variogram: Variogram;
  split?: Split;
  /** Absent if only a sound split was lacking. */
  trial?: Trial | Obstacle;
}

export function fitScales(sums: SpatialSums, maxDistance: number, progress: Progress): FittedScales {
  const variogram = variogramOf(sums.variogram);
  const found = reconstruct(sums.sample, halfwayOf(variogram) ?? maxDistance / 4);
  if ('obstacle' in found) return { variogram, split: splitVariance(variogram), trial: found };
  const prior = found.system.explained >= WHOLE ? oneTermFor(found.system.terms).term : undefined;
  const split = splitVariance(variogram, prior);
  const raw = sums.rawVariogram ? variogramOf(sums.rawVariogram) : variogram;
  const seen = raw === variogram ? split : splitVariance(raw, prior);
  return { variogram, split, trial: seen && !seen.fault ? tryFactors(found, seen, raw.mean, progress) : undefined };
}

/** The slow part of a group's spatial statistics: the three scales, and the trial of other values of σ_o. */
import { partOf, type Progress } from '../../../numerics/progress';
import {
  chooseFor,
  reconstruct,
  type Obstacle,
  type Reconstruction,
} from '../../../science/advice/reconstruction';
import { WHOLE } from '../../../science/advice/system-background';
import { oneTermFor } from '../../../science/advice/terms';
import { tryFactors, type Trial } from '../../../science/advice/trial';
import { splitVariance, type Split } from '../../../science/spatial/split';
import { halfwayOf, variogramOf, type Variogram } from '../../../science/spatial/variogram';
import type { CovarianceSums } from './covariance-sums';
import type { SpatialSums } from './spatial-sums';

/** Plain data. It depends on the sums alone. */
export interface FittedScales {
  variogram: Variogram;
  split?: Split;
  /** Absent if only a sound split was lacking. */
  trial?: Trial | Obstacle;
}

/** @param analysisFor Given about how far errors are shared, the analysis in which σ_o can be tried. */
export function fitScales(
  sums: SpatialSums,
  analysisFor: (scale?: number) => ReturnType<typeof chooseFor>,
  progress: Progress,
): FittedScales {
  const variogram = variogramOf(sums.variogram);
  const found = analysisFor(halfwayOf(variogram));
  if ('obstacle' in found) return { variogram, split: splitVariance(variogram), trial: found };
  const { shares, system } = found;
  const prior = system.explained >= WHOLE ? oneTermFor(system.terms).term : undefined;
  const split = splitVariance(variogram, prior);
  const raw = sums.rawVariogram ? variogramOf(sums.rawVariogram) : variogram;
  const seen = raw === variogram ? split : splitVariance(raw, prior);
  return {
    variogram,
    split,
    trial: seen && !seen.fault ? tryFactors(shares, system, seen, raw.mean, progress) : undefined,
  };
}

/** By group. */
export function fitAllScales(
  { spatial, samples }: CovarianceSums,
  maxDistance: number,
  progress: Progress,
): Map<string, FittedScales> {
  const usual = maxDistance / 4;
  const kins = new Map<string, Reconstruction | undefined>();
  function amongKin(group: string): Reconstruction | undefined {
    const kin = samples.kinOf.get(group) ?? group;
    const sample = samples.byKin.get(kin) ?? [];
    if (sample.every(({ groups }) => groups.every((each) => each === group))) return undefined;
    if (!kins.has(kin)) kins.set(kin, reconstruct(sample, usual));
    return kins.get(kin);
  }
  return new Map(
    [...spatial].map(([group, sums], k) => {
      const step = partOf(progress, k / spatial.size, (k + 1) / spatial.size);
      step(0);
      const alone = (scale = usual) => reconstruct(samples.byGroup.get(group) ?? [], scale);
      return [group, fitScales(sums, (scale) => chooseFor(group, alone(scale), amongKin(group)), step)];
    }),
  );
}

import { errorCovariance, type ErrorCovariance } from '../../../science/spatial/error-correlation';
import type { Fit } from '../../../science/spatial/hollingsworth-lonnberg';
import { covariogram, type Covariogram } from '../../../science/spatial/pairs';
import { fitVariants, isSound, type RangeFit } from '../../../science/spatial/sensitivity';
import { partsOf, type Parts } from '../../../science/spatial/split-parts';
import { whiteBound, type WhiteBound } from '../../../science/spatial/white-bound';
import type { SpatialOptions } from '../schema/spatial';
import type { FittedScales } from './scales';
import type { SpatialSums } from './spatial-sums';

export interface SpatialCovariances
  extends FittedScales, Pick<SpatialSums, 'unplaced' | 'unlevelled' | 'mixedLevels' | 'fullest'> {
  options: SpatialOptions;
  omb: Covariogram;
  /** The fit of one scale; and the same if it is sound, for whatever is made from it. */
  fit?: Fit;
  soundFit?: Fit;
  /** Every shape over the whole range and over parts of it. */
  variants: RangeFit[];
  bound?: WhiteBound;
  /** Those of `split`. */
  parts?: Parts;
  errors?: ErrorCovariance;
}

/** `removeMean` removes the group's mean; stations' means must be gone before rows are summed. */
export function computeSpatial(
  sums: SpatialSums,
  scales: FittedScales,
  options: SpatialOptions,
  removeMean: boolean,
): SpatialCovariances {
  const { unplaced, unlevelled, mixedLevels, fullest } = sums;
  const omb = covariogram(sums.omb, removeMean);
  const variants = omb.variance > 0 ? fitVariants(omb, options) : [];
  const fit = variants.findLast(({ shape }) => shape === options.shape);
  const bound = whiteBound(scales.variogram, ((omb.bin.at(0) ?? 0) + 1) * options.binWidth);
  return {
    ...scales,
    options,
    omb,
    unplaced,
    unlevelled,
    mixedLevels,
    fullest,
    fit,
    soundFit: fit && isSound(fit, bound) ? fit : undefined,
    variants,
    bound,
    parts: scales.split && partsOf(scales.split, scales.variogram, omb.variance),
    errors: errorCovariance(covariogram(sums.desroziers, removeMean)),
  };
}

/** The three scales, if anything may be made from them. */
export const soundSplit = ({ split, parts }: SpatialCovariances) =>
  split && parts && !split.fault ? { ...parts, fit: split.best } : undefined;

/** σ_o² and σ_b² if the short scale is observation error, and if it is background error. */
export const readingsOf = ({ white, short, long }: Parts) => ({
  observations: { varianceO: white.value + short.value, varianceB: long.value },
  background: { varianceO: white.value, varianceB: short.value + long.value },
});

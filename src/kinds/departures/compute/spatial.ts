import { errorCovariance, type ErrorCovariance } from '../../../science/spatial/error-correlation';
import type { Fit } from '../../../science/spatial/hollingsworth-lonnberg';
import { covariogram, type Covariogram } from '../../../science/spatial/pairs';
import { fitVariants, type RangeFit } from '../../../science/spatial/sensitivity';
import type { SpatialOptions } from '../schema/spatial';
import type { SpatialSums } from './spatial-sums';

export interface SpatialCovariances {
  options: SpatialOptions;
  omb: Covariogram;
  fit?: Fit;
  /** Every shape over the whole range and over parts of it. */
  variants: RangeFit[];
  errors?: ErrorCovariance;
  /** Rows without a valid position. */
  unplaced: number;
}

/** `removeMean` removes the group's mean; stations' means must be gone before rows are summed. */
export function computeSpatial(
  sums: SpatialSums,
  options: SpatialOptions,
  removeMean: boolean,
): SpatialCovariances {
  const omb = covariogram(sums.omb, removeMean);
  const variants = omb.variance > 0 ? fitVariants(omb, options) : [];
  const fit = variants.findLast(({ shape }) => shape === options.shape);
  return {
    options,
    omb,
    unplaced: sums.unplaced,
    fit,
    variants,
    errors: errorCovariance(covariogram(sums.desroziers, removeMean)),
  };
}

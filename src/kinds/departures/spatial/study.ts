import { FIT_SHAPES, fitCovariance, type Fit } from '../../../science/spatial/hollingsworth-lonnberg';
import { covariogram, type Covariogram } from '../../../science/spatial/pairs';
import { thinningDistance } from '../../../science/spatial/thinning';
import type { SpatialOptions } from './field';
import type { SpatialSums } from './sums';

/** A fit to the bins below a distance. */
interface Variant extends Fit {
  range: number;
}

export interface SpatialStudy {
  options: SpatialOptions;
  omb: Covariogram;
  fit?: Fit;
  /** Every shape over the whole range and over parts of it. */
  variants: Variant[];
  /** Desroziers' covariance of observation error; its correlation needs a positive variance. */
  errors?: Covariogram & { correlation?: number[]; thinning?: number };
}

const RANGE_SHARES = [0.25, 0.5, 0.75, 1];

export const isSound = (fit: Fit) => !fit.bound && fit.varianceB > 0;

function fitVariants(omb: Covariogram, { binWidth, maxDistance }: SpatialOptions): Variant[] {
  const all = omb.bin.length;
  const counts = new Set(RANGE_SHARES.map((share) => Math.ceil(share * all)));
  // Two bins are fitted exactly, which says nothing of the shape.
  const useful = [...counts].filter((bins) => bins > 2 || bins === all);
  return FIT_SHAPES.flatMap((shape) =>
    useful.flatMap((bins) => {
      const fit = fitCovariance(omb, shape, bins);
      return fit ? [{ ...fit, range: Math.min((omb.bin[bins - 1] + 1) * binWidth, maxDistance) }] : [];
    }),
  );
}

function errorCovariance(curve: Covariogram): SpatialStudy['errors'] {
  if (curve.bin.length === 0) return undefined;
  if (!(curve.variance > 0)) return curve;
  const correlation = curve.covariance.map((value) => value / curve.variance);
  return { ...curve, correlation, thinning: thinningDistance(curve.distance, correlation) };
}

export function studySpatial(sums: SpatialSums, options: SpatialOptions, removeMean: boolean): SpatialStudy {
  const omb = covariogram(sums.omb, removeMean);
  const variants = omb.variance > 0 ? fitVariants(omb, options) : [];
  const fit = variants.findLast(({ shape }) => shape === options.shape);
  return { options, omb, fit, variants, errors: errorCovariance(covariogram(sums.desroziers, removeMean)) };
}

/** The least and greatest σ_o² of the sound fits. */
export function varianceORange({ variants }: SpatialStudy): [number, number] | undefined {
  const variances = variants.filter(isSound).map(({ varianceO }) => varianceO);
  return variances.length > 1 ? [Math.min(...variances), Math.max(...variances)] : undefined;
}

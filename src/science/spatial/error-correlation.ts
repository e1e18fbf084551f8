import type { Covariogram } from './pairs';
import { thinningDistance } from './thinning';

/** Desroziers' covariance of observation error against distance. Its correlation needs a positive variance. */
export type ErrorCovariance = Covariogram & { correlation?: number[]; thinning?: number };

export function errorCovariance(curve: Covariogram): ErrorCovariance | undefined {
  if (curve.bin.length === 0) return undefined;
  if (!(curve.variance > 0)) return curve;
  const correlation = curve.covariance.map((value) => value / curve.variance);
  return { ...curve, correlation, thinning: thinningDistance(curve.distance, correlation) };
}

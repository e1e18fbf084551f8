/** How the Hollingsworth-Lönnberg fit depends on its shape and its range. */
import { FIT_SHAPES, fitCovariance, type Fit } from './hollingsworth-lonnberg';
import type { Covariogram } from './pairs';
import type { Binning } from './neighbours';
import type { WhiteBound } from './white-bound';

/** A fit to the bins below a distance. */
export interface RangeFit extends Fit {
  range: number;
}

const RANGE_SHARES = [0.25, 0.5, 0.75, 1];

/** Its search found a minimum, with some background error. */
export const isFound = (fit: Fit) => !fit.bound && fit.varianceB > 0;

/** Only such a fit feeds other values. */
export const isSound = (fit: Fit, bound?: WhiteBound) =>
  isFound(fit) && fit.varianceO > 0 && fit.varianceO <= (bound?.limit ?? Infinity);

/** Every shape, over the whole range and over parts of it. */
export function fitVariants(omb: Covariogram, { binWidth, maxDistance }: Binning): RangeFit[] {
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

/** The least and greatest σ_o² of the fits that were found. */
export function varianceORange(variants: RangeFit[]): [number, number] | undefined {
  const variances = variants.filter(isFound).map(({ varianceO }) => varianceO);
  return variances.length > 1 ? [Math.min(...variances), Math.max(...variances)] : undefined;
}

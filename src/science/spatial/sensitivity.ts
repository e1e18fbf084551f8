/** How the Hollingsworth-Lönnberg fit depends on its shape and its range. */
import { FIT_SHAPES, fitCovariance, type Fit } from './hollingsworth-lonnberg';
import type { Binning, Covariogram } from './pairs';

/** A fit to the bins below a distance. */
export interface RangeFit extends Fit {
  range: number;
}

const RANGE_SHARES = [0.25, 0.5, 0.75, 1];

export const isSound = (fit: Fit) => !fit.bound && fit.varianceB > 0;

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

/** The least and greatest σ_o² of the sound fits. */
export function varianceORange(variants: RangeFit[]): [number, number] | undefined {
  const variances = variants.filter(isSound).map(({ varianceO }) => varianceO);
  return variances.length > 1 ? [Math.min(...variances), Math.max(...variances)] : undefined;
}

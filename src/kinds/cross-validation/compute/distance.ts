/** The passive diagnostics (7)-(13) against distance. They take a pass of their own, so only a shown case has them. */
import type { Progress } from '../../../numerics/progress';
import type { Validation } from './index';

const BINS = 20;

export function covariancesByDistance({ analyser, shown, extent }: Validation, progress: Progress) {
  const reach = Math.min(extent, 6 * shown.correlation.length);
  const binning = { width: reach / BINS, count: BINS };
  return { reach, ...analyser.covariances(shown, binning, progress) };
}

export type ByDistance = ReturnType<typeof covariancesByDistance>;

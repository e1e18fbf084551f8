/** Liu & Rabier (2002): observations closer than where their errors correlate by about 0.15 add little. */
export const THINNING_CORRELATION = 0.15;

/** Where a correlation first falls to the threshold, linearly between bins and from 1 at zero distance. */
export function thinningDistance(distance: number[], correlation: number[]): number | undefined {
  const k = correlation.findIndex((value) => value <= THINNING_CORRELATION);
  if (k < 0) return undefined;
  const [r, rho] = k === 0 ? [0, 1] : [distance[k - 1], correlation[k - 1]];
  return r + ((distance[k] - r) * (rho - THINNING_CORRELATION)) / (rho - correlation[k]);
}

/** Coastlines reach this far beyond a map's data, as a share of its longer side. No view goes further. */
export const COAST_MARGIN = 0.15;

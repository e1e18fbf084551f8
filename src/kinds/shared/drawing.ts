/** What the figures of several kinds agree on. */

/** No statistic is drawn from fewer rows. */
export const FEWEST_ROWS = 10;

/** Colours that no quantity owns, for a rival way to get the quantity that a figure shows. */
export const RIVAL = [7, 6] as const;

/** The stations of one time: that are analysed exactly, and at all. */
export const [MOST_EXACT, MOST_STATIONS] = [6000, 100_000];

/** The stations of a local analysis. Its check takes three times as many. */
export const NEIGHBOURS = { fewest: 50, usual: 600, most: 2000 };

import jStat from 'jstat';

/** Beyond this the library's iteration fails, and t is the Gaussian to seven digits. */
const MOST_FREEDOM = 1e7;

/** The iteration is slow, and the groups of one run ask for the same few values. */
const found = new Map<string, number>();
const MOST_KEPT = 256;

/** The value below which Student's t lies with this probability. */
export function studentQuantile(probability: number, freedom: number): number {
  const key = `${probability} ${freedom}`;
  const quantile = found.get(key) ?? jStat.studentt.inv(probability, Math.min(freedom, MOST_FREEDOM));
  if (found.size >= MOST_KEPT) found.clear();
  found.set(key, quantile);
  return quantile;
}

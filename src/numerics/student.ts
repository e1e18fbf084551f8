import jStat from 'jstat';

/** Beyond this the library's iteration fails, and t is the Gaussian to seven digits. */
const MOST_FREEDOM = 1e7;

/** The value below which Student's t lies with this probability. */
export function studentQuantile(probability: number, freedom: number): number {
  return jStat.studentt.inv(probability, Math.min(freedom, MOST_FREEDOM));
}

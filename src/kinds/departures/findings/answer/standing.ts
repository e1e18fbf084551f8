/** How much a group's departures allow to be said. Every sentence, table and figure goes by this. */
import { mixesUnits } from '../../../../observations/mixture';
import type { Estimate } from '../../../../science/departures/intervals';
import { rootOf } from '../../../../science/departures/statistics';
import type { Diagnosis, Group } from '../../compute';
import type { Tested } from '../../compute/advice';
import { FEWEST_TO_JUDGE } from '../../compute/conditions';
import { readingsOf, soundSplit } from '../../compute/spatial';

export type Standing =
  | { is: 'tested'; advice: Tested; sigma?: Estimate }
  | { is: 'diagnosed'; sigma: Estimate }
  /** From nearby rows, without O−A: σ_o if the short scale is the background's, and if it is the observations'. */
  | { is: 'split'; least: number; most: number; reach: number }
  | { is: 'bound'; most: number }
  | { is: Obstacle };

export type Obstacle = 'few' | 'mixed' | 'constant' | 'trivial' | 'distorted' | 'negative';

function priorStanding({ spatial, varianceOmb = 0 }: Group): Standing {
  const split = spatial && !spatial.mixedLevels ? soundSplit(spatial) : undefined;
  if (!split?.fit.long) return { is: 'bound', most: Math.sqrt(varianceOmb) };
  const { observations, background } = readingsOf(split);
  const [least, most] = [background, observations].map(({ varianceO }) => Math.sqrt(varianceO));
  return { is: 'split', least, most, reach: split.fit.long.length };
}

export function standingOf(group: Group): Standing {
  const { advice, desroziers } = group;
  if (group.counts.used < FEWEST_TO_JUDGE) return { is: 'few' };
  if (mixesUnits(group.mixture)) return { is: 'mixed' };
  if (group.constant) return { is: 'constant' };
  if (group.trivialOma) return { is: 'trivial' };
  if (group.binnedBy) return { is: 'distorted' };
  if (!desroziers || group.pairedCount < FEWEST_TO_JUDGE) return priorStanding(group);
  const sigma = rootOf(desroziers.varianceO);
  if (advice.verdict !== 'untested') return { is: 'tested', advice, sigma };
  return sigma ? { is: 'diagnosed', sigma } : { is: 'negative' };
}

/** The groups that have used rows. The answer is about these. */
export const liveGroups = ({ groups }: Pick<Diagnosis, 'groups'>): Group[] =>
  groups.filter(({ counts }) => counts.used > 0);

/** The unit that all the groups have. */
export const commonUnit = (groups: Group[]): string | undefined =>
  groups.every(({ unit }) => unit === groups[0].unit) ? groups.at(0)?.unit : undefined;

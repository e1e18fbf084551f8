/** The covariance at one station against lag: the group's own at no lag, less half the mean product of differences. */
import type { Persistence } from '../../../science/departures/persistence';
import type { GroupStatistics } from './statistics';

const FEWEST_PAIRS = 10;

function curveOf(variance?: number, all?: Persistence['omb']) {
  if (variance === undefined || !all) return undefined;
  const kept = (column: number[]) => column.filter((_, i) => all.pairs[i] >= FEWEST_PAIRS);
  const lag = kept(all.lag);
  if (lag.length === 0) return undefined;
  return {
    variance,
    lag,
    pairs: kept(all.pairs),
    covariance: kept(all.gamma).map((gamma) => variance - gamma),
  };
}

export const laggedCovariances = ({ persistence, varianceOmb, desroziers }: GroupStatistics) => ({
  omb: curveOf(varianceOmb, persistence?.omb),
  paired: curveOf(desroziers?.varianceO.value, persistence?.paired),
});

/** The covariance at one station against lag: the group's own at no lag, less half the mean product of differences. */
import type { Persistence } from '../../../science/departures/persistence';
import type { GroupStatistics } from './statistics';

const FEWEST_PAIRS = 10;

function curveOf(variance?: number, all: Persistence['omb'] = []) {
  const lags = all.filter(({ pairs }) => pairs >= FEWEST_PAIRS);
  if (variance === undefined || lags.length === 0) return undefined;
  return {
    variance,
    lag: lags.map(({ lag }) => lag),
    pairs: lags.map(({ pairs }) => pairs),
    covariance: lags.map(({ gamma }) => variance - gamma),
  };
}

export const laggedCovariances = ({ persistence, varianceOmb, desroziers }: GroupStatistics) => ({
  omb: curveOf(varianceOmb, persistence?.omb),
  paired: curveOf(desroziers?.varianceO.value, persistence?.paired),
});

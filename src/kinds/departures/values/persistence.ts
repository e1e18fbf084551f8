import type { RawValues } from '../../kind';
import type { Group } from '../compute';
import { laggedCovariances } from '../compute/lagged';

export function persistenceValues(group: Group): RawValues {
  const { persistence } = group;
  const { omb, paired } = laggedCovariances(group);
  return {
    'stationBias.share': persistence?.bias?.share,
    'stationBias.stations': persistence?.bias && persistence.stations,
    'lagged.lag': omb?.lag,
    'lagged.pairs': omb?.pairs,
    'lagged.ombCovariance': omb?.covariance,
    'lagged.desroziers.lag': paired?.lag,
    'lagged.desroziers.covariance': paired?.covariance,
    'lagged.correlation': persistence?.correlation,
  };
}

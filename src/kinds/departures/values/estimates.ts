import { sigmaOf } from '../../../science/departures/statistics';
import type { RawValues } from '../../kind';
import type { Group } from '../compute';
import { persistenceValues } from './persistence';

export const ERRORS = ['O', 'B', 'A'] as const;

export function estimateValues(group: Group): RawValues {
  const { desroziers, truth } = group;
  const [o, b, a] = [desroziers?.varianceO, desroziers?.varianceB, desroziers?.varianceA];
  return {
    'desroziers.varianceO': o?.value,
    'desroziers.sigmaO': sigmaOf(o?.value),
    'interval.varianceO': o?.interval,
    'truth.varianceO': truth.varianceO,
    'desroziers.varianceB': b?.value,
    'desroziers.sigmaB': sigmaOf(b?.value),
    'interval.varianceB': b?.interval,
    'truth.varianceB': truth.varianceB,
    'desroziers.varianceA': a?.value,
    'desroziers.sigmaA': sigmaOf(a?.value),
    'interval.varianceA': a?.interval,
    'truth.varianceA': truth.varianceA,
    'interval.blocks': desroziers?.blocks,
    'interval.clusters': desroziers?.clusters,
    ...persistenceValues(group),
  };
}

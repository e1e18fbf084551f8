import { rootOf } from '../../../science/departures/statistics';
import type { RawValues } from '../../kind';
import type { Group } from '../compute';
import { persistenceValues } from './persistence';

export const ERRORS = ['O', 'B', 'A'] as const;

export function estimateValues(group: Group): RawValues {
  const { desroziers, truth } = group;
  const entries = ERRORS.flatMap((error): [string, RawValues[string]][] => {
    const variance = desroziers?.[`variance${error}`];
    return [
      [`desroziers.variance${error}`, variance?.value],
      [`desroziers.sigma${error}`, rootOf(variance)?.value],
      [`interval.variance${error}`, variance?.interval],
      [`truth.variance${error}`, truth[`variance${error}`]],
    ];
  });
  return {
    ...Object.fromEntries(entries),
    'interval.blocks': desroziers?.blocks,
    'interval.clusters': desroziers?.clusters,
    ...persistenceValues(group),
  };
}

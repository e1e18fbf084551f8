/** Where the observations lie after thinning. */
import { createRandom } from '../../../numerics/random';
import { tabulate } from '../../../numerics/vectors';
import type { Experiment } from './index';

export function layoutOf({ domain, model, observations }: Experiment) {
  const { positions, count, thin, network } = observations;
  const circumference = 2 * Math.PI * domain.radius;
  const M = 2 * model.truncation + 1;
  const total = positions?.length ?? count ?? M;
  const kept = Math.ceil(total / thin);
  return {
    M,
    total,
    kept,
    circumference,
    mesh: circumference / M,
    spacing: circumference * (positions ? 1 / kept : Math.min(1, thin / total)),
    uniform: kept === 1 || (!positions && network === 'uniform' && total % thin === 0),
  };
}

/** The angles of the first `count` observations that are kept. */
export function anglesOf(experiment: Experiment, count: number): Float64Array {
  const { positions, thin, network } = experiment.observations;
  if (positions) return tabulate(count, (i) => positions[i * thin] / experiment.domain.radius);
  const { total } = layoutOf(experiment);
  const random = createRandom(experiment.seed, 'network');
  const offsets = network === 'jittered' ? tabulate(total, () => random.uniform()) : undefined;
  return tabulate(count, (i) => (2 * Math.PI * (i * thin + (offsets?.[i * thin] ?? 0))) / total);
}

/** The fields that set how close together the observations are. */
export const DENSITY_FIELDS = ['observations.count', 'observations.thin'];

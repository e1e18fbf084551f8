import { InputError } from '../../../language/input-error';
import { sum } from '../../../numerics/vectors';
import { formatNumber } from '../../../numerics/wording';
import { gridSpacing } from '../../../science/tuning/spectra';
import { setSize } from '../../../science/tuning/subsets';
import type { Experiment } from './index';

function limit(path: string, what: string, size: number, most: number): void {
  if (size <= most) return;
  throw new InputError(
    path,
    `${what} is ${formatNumber(size)}, past the limit of ${formatNumber(most)}.`,
    'Reduce it, or use a smaller domain.',
  );
}

export function check({ domain, iterations, subsets, cycle, impact }: Experiment): void {
  const n = domain.points;
  limit('iterations', 'Points × iterations', n * iterations, 2e8);
  if (cycle)
    limit('cycle', 'Points × runs × (cycles + lags)', n * cycle.runs * (cycle.cycles + cycle.lags), 5e7);
  if (impact) limit('impact.samples', 'Points × samples', n * impact.samples, 5e7);
  if (!subsets) return;
  const dx = gridSpacing(domain);
  subsets.sets.forEach(({ spacing }, i) => {
    if (spacing >= dx * (1 - 1e-12)) return;
    throw new InputError(
      ['subsets', 'sets', i, 'spacing'],
      `The spacing is less than the grid's, ${formatNumber(dx, 6)} km.`,
      'Widen it, or raise domain.points.',
    );
  });
  const p = sum(subsets.sets.map(({ spacing }) => setSize(domain, spacing)));
  limit('subsets.sets', 'The number of observations', p, 1500);
  limit('subsets.sets', 'Points × observations', n * p, 8e6);
}

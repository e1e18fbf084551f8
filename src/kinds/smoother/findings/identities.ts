/** The paper's identities, each side computed by its own formula. */
import { formatNumber } from '../../../numerics/wording';
import type { Table } from '../../../results/result';
import type { Smoothing } from '../compute';

const TOLERANCE = 1e-8;

function identities({ checks }: Smoothing) {
  return [
    { name: 'G₁ (3.4a) = G₂ (3.4b)', difference: checks.gains },
    { name: 'G₁ (3.4a) = the gain with H S† (4.14)', difference: checks.correctedGain },
    { name: 'H_f P_f H_fᵀ + R*_f = H P_t Hᵀ + R_i (3.6)', difference: checks.innovation },
  ].map((identity) => ({ ...identity, holds: identity.difference <= TOLERANCE }));
}

export function identityWarnings(smoothing: Smoothing): string[] {
  const failed = identities(smoothing).filter(({ holds }) => !holds);
  return failed.map(
    ({ name, difference }) =>
      `The check ${name} misses by ${formatNumber(difference, 2)}: rounding has taken digits from the gains. ` +
      'Raise observations.sigma, or move close observations apart.',
  );
}

export function identityTable(smoothing: Smoothing): Table {
  return {
    id: 'checks',
    title: 'Checks',
    caption: `Each side comes from its own formula. An identity holds if they differ by under ${formatNumber(TOLERANCE)} of the largest entry.`,
    columns: [{ label: 'Identity' }, { label: 'Relative difference' }, { label: 'Result' }],
    rows: identities(smoothing).map(({ name, difference, holds }) => [
      name,
      difference,
      holds ? 'holds' : 'fails',
    ]),
  };
}

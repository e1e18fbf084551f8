/** The paper's identities, each side computed by its own formula. */
import type { Smoothing } from '../compute';

export const TOLERANCE = 1e-8;

export function identitiesOf({ checks }: Smoothing) {
  return [
    { name: 'G₁ = G₂', difference: checks.gains },
    { name: 'G₁ = the gain with the corrected operator', difference: checks.correctedGain },
    { name: 'Innovation covariance with R*_f = the true one', difference: checks.innovation },
  ].map((identity) => ({ ...identity, holds: identity.difference <= TOLERANCE }));
}

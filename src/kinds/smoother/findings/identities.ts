/** The paper's identities, each side computed by its own formula. */
import type { Smoothing } from '../compute';

export const TOLERANCE = 1e-8;

export function identitiesOf({ checks }: Smoothing) {
  return [
    { name: 'G₁ (3.4a) = G₂ (3.4b)', difference: checks.gains },
    { name: 'G₁ (3.4a) = the gain with H S† (4.14)', difference: checks.correctedGain },
    { name: 'H_f P_f H_fᵀ + R*_f = H P_t Hᵀ + R_i (3.6)', difference: checks.innovation },
  ].map((identity) => ({ ...identity, holds: identity.difference <= TOLERANCE }));
}

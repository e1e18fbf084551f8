/** What the Gaussian that was fitted to a transfer function says, and how far it can be trusted. */
import type { Transfer } from './transfer';

/** A wave is missed by more than this, and by more than three standard errors. */
const TOLERANCE = 0.05;

export const fittedResponse = ({ gain, beta }: Transfer, k: number) =>
  gain * Math.exp(-((beta * k) ** 2) / 2);

export function fitsPoorly(transfer: Transfer): boolean {
  const { waves, response, errors } = transfer;
  const missed = (k: number, i: number) =>
    Math.abs(response[i] - fittedResponse(transfer, k)) > Math.max(TOLERANCE, 3 * errors.response[i]);
  return waves.filter(missed).length > waves.length / 5;
}

/**
 * The fit on stretches of `N` points, for the wavenumbers of a whole row of `columns`. With `spacing`, the km
 * between points, also the standard deviation of its kernel in km.
 */
export function forWholeRow({ beta, errors, waves }: Transfer, N: number, columns: number, spacing?: number) {
  const share = N / columns;
  return {
    beta: beta * share,
    betaError: errors.beta * share,
    wavenumbers: waves.map((k) => k / share),
    length: spacing && (beta * N * spacing) / (2 * Math.PI),
  };
}

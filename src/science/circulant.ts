import { realFft } from '../numerics/fft';
import { tabulate } from '../numerics/vectors';

/**
 * The eigenvalues, at the wavenumbers 0 to ⌊n/2⌋, of a covariance on n evenly spaced points of a circle.
 * `apart` gives the entry for two points that are so many steps apart by the shorter arc.
 */
export function circulantEigenvalues(n: number, apart: (steps: number) => number): Float64Array {
  const transform = realFft(tabulate(n, (j) => apart(Math.min(j, n - j))));
  return tabulate((n >> 1) + 1, (k) => transform[2 * k]);
}

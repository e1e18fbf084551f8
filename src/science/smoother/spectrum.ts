/** Shapes of Γ (4.3) at the wavenumbers from 0, up to a factor. */
import { tabulate } from '../../numerics/vectors';

/** Variances at some wavenumbers, in rising order. */
export interface ListedSpectrum {
  wavenumbers: number[];
  variances: number[];
}

/** The paper's spectrum, exp(−α²k²). */
export const gaussianSpectrum = (alpha: number, length: number): Float64Array =>
  tabulate(length, (k) => Math.exp(-((alpha * k) ** 2)));

/** Linear between the entries, and 0 beyond them. */
export function interpolateSpectrum(
  { wavenumbers, variances }: ListedSpectrum,
  length: number,
): Float64Array {
  let next = 0;
  return tabulate(length, (k) => {
    while (wavenumbers[next] < k) next++;
    if (wavenumbers[next] === k) return variances[next];
    if (next === 0 || next === wavenumbers.length) return 0;
    const along = (k - wavenumbers[next - 1]) / (wavenumbers[next] - wavenumbers[next - 1]);
    return (1 - along) * variances[next - 1] + along * variances[next];
  });
}

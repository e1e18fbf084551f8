/** Homogeneous covariances on a circle, as eigenvalues at the wavenumbers 0 to ⌊n/2⌋. */
import { tabulate } from '../../numerics/vectors';
import { circulantEigenvalues } from '../circulant';
import { correlationFunction, type Correlation } from '../correlation';

export interface CircleGrid {
  radius: number;
  points: number;
}
export interface ErrorStatistics {
  sigma: number;
  correlation?: Correlation;
}
/** The eigenvalues b of B and o of R, on n points. */
export interface Spectra {
  n: number;
  b: Float64Array;
  o: Float64Array;
}

/** Eigenvalues of B + R below this fraction of the largest are rounding. */
export const CUTOFF = 1e-14;

export const gridSpacing = ({ radius, points }: CircleGrid) => (2 * Math.PI * radius) / points;

/** The correlation of two points j apart, by the shorter arc. */
export function correlationColumn(domain: CircleGrid, correlation?: Correlation): Float64Array {
  const [rho, dx] = [correlationFunction(correlation), gridSpacing(domain)];
  return tabulate(domain.points, (j) => rho(dx * Math.min(j, domain.points - j)));
}

export function correlationSpectrum(domain: CircleGrid, correlation?: Correlation): Float64Array {
  if (!correlation?.length) return new Float64Array((domain.points >> 1) + 1).fill(1);
  const [rho, dx] = [correlationFunction(correlation), gridSpacing(domain)];
  return circulantEigenvalues(domain.points, (steps) => rho(dx * steps));
}

/** A wavenumber has a cosine and a sine, but for 0 and n/2. */
export const multiplicity = (n: number, k: number) => (k === 0 || 2 * k === n ? 1 : 2);

/** The mean diagonal of the matrix with these eigenvalues. */
export function meanDiagonal(n: number, eigenvalue: (k: number) => number): number {
  let total = 0;
  for (let k = 0; 2 * k <= n; k++) total += multiplicity(n, k) * eigenvalue(k);
  return total / n;
}

export function scaled({ n, b, o }: Spectra, vb: number, vo: number): Spectra {
  return { n, b: tabulate(b.length, (k) => vb * b[k]), o: tabulate(o.length, (k) => vo * o[k]) };
}

/** The nearest valid covariances, from which errors can be drawn. */
export function clipped({ n, b, o }: Spectra): Spectra {
  return { n, b: b.map((x) => Math.max(x, 0)), o: o.map((x) => Math.max(x, 0)) };
}

/** The eigenvalues of (B + R)⁺. */
export function inverseSum({ b, o }: Spectra, cutoff = CUTOFF): Float64Array {
  let largest = 0;
  for (let k = 0; k < b.length; k++) largest = Math.max(largest, Math.abs(b[k] + o[k]));
  const floor = Math.max(cutoff * largest, 1e-300);
  return tabulate(b.length, (k) => (Math.abs(b[k] + o[k]) > floor ? 1 / (b[k] + o[k]) : 0));
}

export const gainOf = (spectra: Spectra) => inverseSum(spectra).map((w, k) => w * spectra.b[k]);

/** The mean diagonal of B⁻¹, the background's term in (9), unless B is singular. */
export const backgroundPrecision = ({ n, b }: Spectra): number | undefined =>
  b.every((x) => x > 1e-10 * b[0]) ? meanDiagonal(n, (k) => 1 / b[k]) : undefined;

/** Whether a spectrum is negative by more than rounding, so that it is not that of a covariance. */
export const hasNegativeEigenvalue = (spectrum: Float64Array): boolean =>
  spectrum.some((x) => x < -1e-9 * Math.abs(spectrum[0]));

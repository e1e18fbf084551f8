/** The fixed-point iteration of Desroziers et al. (2009), §4. `shapes` are the assumed correlations. */
import { findRoot } from '../../numerics/optimise';
import { noProgress } from '../../numerics/progress';
import { CUTOFF, meanDiagonal, multiplicity, type Spectra } from './spectra';

export type Variances = [background: number, observations: number];

/** (F, G): the mean diagonals of (4) and (5). */
function update(actual: Spectra, { n, b, o }: Spectra, [vb, vo]: Variances, cutoff = CUTOFF): Variances {
  // With R = 0 the analysis fits the observations, however small B is.
  if (vo === 0 && vb > 0) return [meanDiagonal(n, (k) => actual.b[k] + actual.o[k]), 0];
  let largest = 0;
  let F = 0;
  let G = 0;
  for (let k = 0; k < b.length; k++) largest = Math.max(largest, Math.abs(vb * b[k] + vo * o[k]));
  for (let k = 0; k < b.length; k++) {
    const s = vb * b[k] + vo * o[k];
    const d = multiplicity(n, k) * (actual.b[k] + actual.o[k]);
    // O − A is the whole innovation where the gain is dropped.
    const kept = Math.abs(s) > cutoff * largest;
    F += kept ? ((vb * b[k]) / s) * d : 0;
    G += kept ? ((vo * o[k]) / s) * d : d;
  }
  return [F / n, G / n];
}

export function iterate(
  actual: Spectra,
  shapes: Spectra,
  start: Variances,
  { iterations = 0, cutoff = CUTOFF, progress = noProgress },
) {
  const iterates = [start];
  for (let i = 0; i < iterations; i++) {
    progress(i / iterations);
    iterates.push(update(actual, shapes, iterates[i], cutoff));
  }
  return iterates;
}

/** G(v_o) on the line v_b + v_o = total, where every iterate lies. */
export function tuningMap(actual: Spectra, shapes: Spectra) {
  const total = meanDiagonal(actual.n, (k) => actual.b[k] + actual.o[k]);
  return { total, G: (vo: number) => update(actual, shapes, [total - vo, vo])[1] };
}

const SCAN = [1e-4, 0.01, 0.05, 0.15, 0.3, 0.45, 0.6, 0.75, 0.9, 0.99, 0.9999];

/** The fixed points between the two ends, with the slope G′: the factor on the error at each iteration. */
export function fixedPoints({ total, G }: ReturnType<typeof tuningMap>) {
  const gap = (share: number) => G(share * total) / total - share;
  const slopeAt = (share: number) => 1 + (gap(share + 1e-5) - gap(share - 1e-5)) / 2e-5;
  const gaps = total > 0 ? SCAN.map(gap) : [];
  const neutral = gaps.every((value) => Math.abs(value) < 1e-9);
  const points = (neutral ? [] : SCAN.slice(1)).flatMap((high, i) => {
    const root = gaps[i] > 0 !== gaps[i + 1] > 0 ? findRoot(gap, SCAN[i], high, 1e-12) : undefined;
    // A sign change may be a pole, if a spectrum is negative.
    return root === undefined || Math.abs(gap(root)) > 1e-8
      ? []
      : [{ vo: root * total, slope: slopeAt(root) }];
  });
  return { points, neutral, flat: gaps.every((value) => Math.abs(value) < 2e-3) };
}

/** Of the fixed points that attract the iteration, the one nearest v_o. */
export function nearestStable({ points }: ReturnType<typeof fixedPoints>, vo: number) {
  const stable = points.filter(({ slope }) => Math.abs(slope) < 1);
  return stable.sort((a, b) => Math.abs(a.vo - vo) - Math.abs(b.vo - vo)).at(0);
}

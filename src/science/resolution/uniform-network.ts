/** p evenly spaced observations cannot tell k from k + p, so (20) and (21) split into p scalar problems. */
import { sum, tabulate } from '../../numerics/vectors';
import { circulantEigenvalues } from '../circulant';
import {
  CUTOFF,
  type AnalysisErrors,
  type Instrument,
  type NetworkAnalyser,
  type OperatorSpectra,
} from './network';
import { waveSum } from './spectrum';

/** Adds each wave from −K to K to its class of aliases, of which the first `classes.length` are wanted. */
function fold(spectrum: ArrayLike<number>, p: number, classes: number[]): number[] {
  for (let k = spectrum.length - 1, j = k % p; k >= 0; k--, j = (j || p) - 1) {
    if (j < classes.length) classes[j] += spectrum[k];
    const mirror = j && p - j;
    if (k > 0 && mirror < classes.length) classes[mirror] += spectrum[k];
  }
  return classes;
}

/** The eigenvalues of R_i, over p. */
function instrumentSpectrum(p: number, { variance, correlation }: Instrument): Float64Array {
  if (!correlation) return new Float64Array(p).fill(variance / p);
  const half = circulantEigenvalues(p, (steps) => correlation((2 * Math.PI * steps) / p));
  return tabulate(p, (j) => (variance * half[Math.min(j, p - j)]) / p);
}

function analyse(
  noise: Float64Array,
  instrumentVariance: number,
  rounding: number,
  background: Float64Array,
  { response, error }: OperatorSpectra,
): AnalysisErrors {
  const p = noise.length;
  // Plain arrays, which at these lengths are far quicker to make than typed ones.
  const seen: number[] = [];
  const [g, r]: number[][] = [[], []];
  for (let k = 0; k < background.length; k++) seen.push(background[k] * response[k] * response[k]);
  for (let j = 0; j < Math.min(p, background.length); j++) {
    g.push(0);
    r.push(noise[j]);
  }
  fold(seen, p, g);
  fold(error, p, r);
  // Each wave keeps what its aliases hide, and of the rest a share that depends on the assumed variance d.
  const trace = (least: number, most = Infinity) => {
    let variance = 0;
    for (let k = background.length - 1; k >= 0; k--) {
      const j = k % p;
      const d = Math.min(most, Math.max(least, r[j]));
      const own = seen[k] / g[j];
      const total = g[j] + d;
      const share = 1 - own + own * ((d / total) * (d / total) + (g[j] / total) * (r[j] / total));
      variance += (k === 0 ? 1 : 2) * background[k] * (g[j] === 0 ? 1 : share);
    }
    return variance;
  };
  const white = (instrumentVariance + waveSum(error)) / p;
  const diagonal = trace(white, white);
  const full = trace(rounding);
  const regular = response.every((_, k) => r[k % p] > rounding);
  const precision = regular ? response.map((h, k) => (h * h) / r[k % p]) : undefined;
  const determined = p >= 2 * response.length - 1 && response.every((h) => h * h > CUTOFF);
  return {
    full,
    diagonal,
    coarse: { full: rounding > 0 ? trace(100 * rounding) : full, diagonal },
    precision,
    observationVariance: precision && determined ? waveSum(precision.map((value) => 1 / value)) : undefined,
  };
}

export function uniformNetwork(p: number, instrument: Instrument): NetworkAnalyser {
  const { variance, correlation } = instrument;
  const spectrum = instrumentSpectrum(p, instrument);
  const noise = correlation ? spectrum.map((value) => Math.max(value, 0)) : spectrum;
  const rounding = correlation ? CUTOFF * noise.reduce((a, b) => Math.max(a, b)) : 0;
  return {
    negativeShare: correlation && variance > 0 ? sum(noise) / variance - 1 : 0,
    analyse: (background, operator) => analyse(noise, variance, rounding, background, operator),
  };
}

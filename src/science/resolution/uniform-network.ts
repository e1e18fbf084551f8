/** p evenly spaced observations cannot tell k from k + p, so (20) and (21) split into p scalar problems. */
import { realFft } from '../../numerics/fft';
import { sum, tabulate } from '../../numerics/vectors';
import { type Analysis, CUTOFF, type Instrument, type Network, type Operator } from './network';
import { waveSum } from './spectrum';

/** Adds each wave from −K to K to its class of aliases. */
function fold(spectrum: Float64Array, p: number): Float64Array {
  const classes = new Float64Array(p);
  for (let k = spectrum.length - 1; k >= 0; k--) {
    classes[k % p] += spectrum[k];
    if (k > 0) classes[(p - (k % p)) % p] += spectrum[k];
  }
  return classes;
}

/** The eigenvalues of R_i, over p. */
function instrumentSpectrum(p: number, { variance, correlation }: Instrument): Float64Array {
  if (!correlation) return new Float64Array(p).fill(variance / p);
  const half = realFft(tabulate(p, (j) => correlation((2 * Math.PI * Math.min(j, p - j)) / p)));
  return tabulate(p, (j) => (variance * half[2 * Math.min(j, p - j)]) / p);
}

function analyse(
  noise: Float64Array,
  instrumentVariance: number,
  rounding: number,
  background: Float64Array,
  { response, error }: Operator,
): Analysis {
  const p = noise.length;
  const seen = background.map((b, k) => b * response[k] ** 2);
  const g = fold(seen, p);
  const r = fold(error, p).map((value, j) => value + noise[j]);
  // Each wave keeps what its aliases hide, and of the rest a share that depends on the assumed variance d.
  const trace = (assumed: (j: number) => number) =>
    waveSum(
      background.map((b, k) => {
        const j = k % p;
        if (g[j] === 0) return b;
        const [d, own] = [assumed(j), seen[k] / g[j]];
        const total = g[j] + d;
        return b * (1 - own + own * ((d / total) ** 2 + (g[j] / total) * (r[j] / total)));
      }),
    );
  const white = (instrumentVariance + waveSum(error)) / p;
  const diagonal = trace(() => white);
  const regular = response.every((_, k) => r[k % p] > rounding);
  const precision = regular ? response.map((h, k) => (h * h) / r[k % p]) : undefined;
  const determined = p >= 2 * response.length - 1 && response.every((h) => h * h > CUTOFF);
  return {
    full: trace((j) => Math.max(r[j], rounding)),
    diagonal,
    coarse: { full: trace((j) => Math.max(r[j], 100 * rounding)), diagonal },
    precision,
    observationVariance: precision && determined ? waveSum(precision.map((value) => 1 / value)) : undefined,
  };
}

export function uniformNetwork(p: number, instrument: Instrument): Network {
  const { variance, correlation } = instrument;
  const spectrum = instrumentSpectrum(p, instrument);
  const noise = spectrum.map((value) => Math.max(value, 0));
  const rounding = correlation ? CUTOFF * noise.reduce((a, b) => Math.max(a, b)) : 0;
  return {
    negativeShare: variance > 0 ? sum(noise) / variance - 1 : 0,
    analyse: (background, operator) => analyse(noise, variance, rounding, background, operator),
  };
}

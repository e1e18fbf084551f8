/** The smoother S of Hodyss & Nichols (2015, 4.4), and the covariances of §3, estimated from two runs. */
import { scanMinimise } from '../../numerics/optimise';
import { tabulate } from '../../numerics/vectors';
import { total } from './spectrum';
import { wavesAt } from './spectrum-lines';
import { addSums, type CrossSpectra, type WaveSums } from './transfer-sums';

/** No wave counts in the fit as better known than this, lest one alone decide it. */
const LEAST_ERROR = 0.002;
/** A wave with less than this fraction of the variance holds only rounding. */
const NEGLIGIBLE = 1e-13;

export type Transfer = NonNullable<ReturnType<typeof estimateTransfer>>;

function coherenceAt({ fine, coarse, real, imaginary }: WaveSums, k: number): number {
  const product = fine[k] * coarse[k];
  return product > 0 ? Math.min(1, (real[k] ** 2 + imaginary[k] ** 2) / product) : 0;
}

/** The cross-spectrum's part in phase, once the coarse run is moved back by `shift` fine points. */
function inPhase({ real, imaginary }: WaveSums, k: number, shift: number, N: number): number {
  const turn = (2 * Math.PI * k * shift) / N;
  return real[k] * Math.cos(turn) + imaginary[k] * Math.sin(turn);
}

/** Least squares for gain·exp(−β²k²/2), the square root of the paper's D. */
function fitGaussian(waves: number[], response: Float64Array, weights: Float64Array) {
  const fitAt = (beta: number) => {
    const shape = Float64Array.from(waves, (k) => Math.exp(-((beta * k) ** 2) / 2));
    const weighted = (term: (i: number) => number) => total(weights.map((weight, i) => weight * term(i)));
    const gain = weighted((i) => shape[i] * response[i]) / weighted((i) => shape[i] ** 2);
    return { beta, gain, misfit: weighted((i) => (response[i] - gain * shape[i]) ** 2) };
  };
  // Searching in the root puts trial points at the small β of a long row too.
  const root = scanMinimise((x) => fitAt(x * x).misfit, 0, Math.sqrt(2 / waves[0]), { points: 60 }).x;
  return fitAt(root * root);
}

function variances(sums: WaveSums, { N, M }: CrossSpectra, freedom: number) {
  const fine = total(sums.fine) / sums.lines;
  const kept = sums.coarse.subarray(0, (M >> 1) + 1);
  const coarse = total(kept.map((sum, k) => (sum * wavesAt(k, M)) / wavesAt(k, N))) / sums.lines;
  const unexplained = total(sums.fine.map((sum, k) => sum * (1 - coherenceAt(sums, k)))) / sums.lines;
  return {
    fine,
    coarse,
    /** R_f − R_i: the variance of the truth given the forecast. The regression took one degree of freedom. */
    representation: (unexplained * freedom) / (freedom - 1),
    /** R*_f − R_i, since H P_t Hᵀ + R_i = H_f P_f H_fᵀ + R*_f in (3.4). */
    effective: fine - coarse,
  };
}

/** The jackknife's standard error, from the estimates that each leave out a batch. */
function jackknife(estimates: number[]): number {
  const n = estimates.length;
  const mean = estimates.reduce((sum, value) => sum + value, 0) / n;
  return Math.sqrt((estimates.reduce((sum, value) => sum + (value - mean) ** 2, 0) * (n - 1)) / n);
}

/** Wavenumbers count periods in a stretch. Undefined if the lines are too few or too flat for a fit. */
export function estimateTransfer(spectra: CrossSpectra) {
  const { N, M, batches, rows } = spectra;
  const all = addSums(batches, N);
  const freedom = all.lines - new Set(rows).size;
  const least = NEGLIGIBLE * total(all.fine);
  // The coarse grid's shortest wave has no phase of its own, and a taper spoils the longest.
  const first = spectra.periodic || M < 10 ? 1 : 2;
  const waves = Array.from({ length: (M + 1) >> 1 }, (_, k) => k).filter(
    (k) => k >= first && all.fine[k] > least && all.coarse[k] > 0,
  );
  if (batches.length < 3 || freedom < 3 || waves.length < 2) return undefined;

  const coherence = Float64Array.from(waves, (k) => coherenceAt(all, k));
  const agreement = (shift: number) =>
    total(coherence.map((c, i) => (c * inPhase(all, waves[i], shift, N)) / all.fine[waves[i]]));
  const shift = scanMinimise((x) => -agreement(x), -N / M, N / M).x;
  const responseOf = (sums: WaveSums) =>
    Float64Array.from(waves, (k) => inPhase(sums, k, shift, N) / sums.fine[k]);
  const weights = Float64Array.from(waves, (k, i) => {
    const variance = ((1 - coherence[i]) * all.coarse[k]) / (2 * freedom * all.fine[k]);
    return 1 / (variance + LEAST_ERROR ** 2);
  });
  const estimate = (sums: WaveSums) => {
    const response = responseOf(sums);
    const share = (freedom * sums.lines) / all.lines;
    return { response, ...fitGaussian(waves, response, weights), ...variances(sums, spectra, share) };
  };
  const partial = batches.map((_, left) => estimate(addSums(batches.toSpliced(left, 1), N)));
  const errorOf = (key: 'beta' | 'representation' | 'effective') =>
    jackknife(partial.map((each) => each[key]));
  return {
    waves,
    coherence,
    shift,
    ...estimate(all),
    errors: {
      response: tabulate(waves.length, (i) => jackknife(partial.map((each) => each.response[i]))),
      beta: errorOf('beta'),
      representation: errorOf('representation'),
      effective: errorOf('effective'),
    },
  };
}

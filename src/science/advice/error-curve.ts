/**
 * The true analysis error against the assigned σ_o, with B left as it is. The analysis error is the observation's error less
 * O−A, so its sum of squares is |O−A|² + 2 tr(KR) − tr R for the true R, as in Stein's estimate of risk. O−A for another σ_o is computed from the
 * rows themselves, so the change of the error needs no model of the true B.
 */
import { fromRows, scaleRows, submatrix, subtract, type Matrix } from '../../numerics/matrix';
import { applyTransposed, multiply, multiplyTransposed, transposedMultiply } from '../../numerics/products';
import type { Progress } from '../../numerics/progress';
import { dot, indices, tabulate, pick } from '../../numerics/vectors';
import { pickVectors } from '../spatial/chords';
import { samePlaceScale, type Scale, type Scales } from '../spatial/scales';
import { covariancesAt } from './knots';
import { gainOf, patchGain, weightsAt, type PatchGain } from './patch-gain';
import type { Share } from './patches';
import { errorWith, OWNERS, truthsAt, variancesOf, type Owner } from './readings';
import { WHOLE, type SystemBackground } from './system-background';

/** The multiples of the assigned σ_o that are tried: from an eighth to eight times. */
export const FACTORS = indices(73, -36).map((step) => 2 ** (step / 12));
export const AS_ASSIGNED = FACTORS.indexOf(1);

export interface Reading {
  owner: Owner;
  /** The white error is the same in each row, or else in proportion to its assigned σ_o. */
  even: boolean;
}

export interface ErrorCurves {
  /** The mean squared analysis error with the assigned σ_o, by the best fit. */
  now: Record<Owner, number>;
  /** For each factor, the change of that error. */
  change(scales: Scales, reading: Reading): Float64Array;
  /** The standard error that the sample of rows gives each change. */
  noise: Float64Array;
}

/** The diagonal of leftᵀ·x, given x = C·right: what a covariance C puts into each mode. */
function modesOf({ left }: PatchGain, { rows, cols, data }: Matrix): Float64Array {
  const modes = new Float64Array(cols);
  for (let i = 0; i < rows; i++)
    for (let k = 0; k < cols; k++) modes[k] += left.data[i * cols + k] * data[i * cols + k];
  return modes;
}

/** O−B; or, where other observations were assimilated too, the departure from the analysis of those alone. */
function innovationsOf({ visits }: Share, system: SystemBackground): Matrix {
  return fromRows(
    visits.map(({ analysis, rows }) =>
      rows.map((row) =>
        system.explained >= WHOLE ? analysis.omb[row] : analysis.oma[row] + system.increment(analysis, row),
      ),
    ),
  );
}

/** With a diagonal R, the other groups can be assimilated first. Their analysis is then this group's background. */
function afterOthers(
  share: Share,
  background: Matrix,
  innovations: Matrix,
): [background: Matrix, innovations: Matrix] {
  const { own, others } = share;
  if (others.length === 0) return [background, innovations];
  const gain = gainOf(background, variancesOf(share), own, others);
  const ofRows = (rows: number[]) => submatrix(innovations, indices(innovations.rows), rows);
  return [
    subtract(submatrix(background, own, own), multiply(gain, submatrix(background, others, own))),
    subtract(ofRows(own), multiplyTransposed(ofRows(others), gain)),
  ];
}

/** |O−A|² for each factor, and the variance of its change if the modes are Gaussian and independent. */
function residualsOf(gain: PatchGain, innovations: Matrix, weights: Float64Array[]) {
  const modes = multiply(innovations, gain.left);
  const n = modes.cols;
  const [moments, overlaps] = [modes, gain.right].map((matrix) => transposedMultiply(matrix, matrix));
  const both = { ...moments, data: moments.data.map((value, i) => value * overlaps.data[i]) };
  const kept = weights.map((each) => each.map((weight) => 1 - weight));
  const products = multiply(fromRows(kept), both);
  const fourth = new Float64Array(n);
  modes.data.forEach((value, i) => (fourth[i % n] += (overlaps.data[(i % n) * (n + 1)] * value ** 2) ** 2));
  return {
    squares: kept.map((each, f) => dot(each, products.data.subarray(f * n, (f + 1) * n))),
    variances: kept.map(
      (each) =>
        (2 / 3) *
        dot(
          fourth,
          each.map((share, k) => (share ** 2 - kept[AS_ASSIGNED][k] ** 2) ** 2),
        ),
    ),
  };
}

/** Short scales are projected at lengths an octave apart, and interpolated. */
function neighboursOf({ shape, length }: Scale, unit: number) {
  const position = Math.log2(length / unit);
  return [Math.floor(position), Math.floor(position) + 1]
    .map((step) => ({
      key: `${shape} ${step}`,
      shape,
      length: unit * 2 ** step,
      weight: 1 - Math.abs(position - step),
    }))
    .filter(({ weight }) => weight > 0);
}

/** @param fits All that `change` will be asked for, the best first. */
export function errorCurves(
  shares: Share[],
  system: SystemBackground,
  fits: Scales[],
  bias: number,
  progress: Progress,
): ErrorCurves {
  const shortScales = fits.flatMap(({ short }) => short ?? []);
  const unit = shortScales.at(0)?.length ?? 1;
  const empty = () => new Float64Array(FACTORS.length);
  // Each is a sum over the rows, for each factor: |O−A|², its variance, and tr(KC) for several C.
  const [squares, variances, even, assigned, constant, repeated] = indices(6).map(empty);
  const shorts = new Map(
    shortScales
      .flatMap((scale) => neighboursOf(scale, unit))
      .map((each) => [each.key, { ...each, traces: empty() }]),
  );
  const now = { observations: 0, background: 0 };
  let [rows, assignedSum] = [0, 0];

  shares.forEach((share, done) => {
    progress(done / shares.length);
    const { own, visits } = share;
    const [places, sigmaO] = [pickVectors(share.places, own), pick(share.sigmaO, own)];
    const covariances = covariancesAt(share.places, system.scale);
    const ownCovariances = share.others.length > 0 ? covariancesAt(places, system.scale) : covariances;
    const assumed = covariances(system.terms);
    const [background, innovations] = afterOthers(share, assumed, innovationsOf(share, system));
    const gain = patchGain(background, sigmaO);
    const weights = FACTORS.map((factor) => weightsAt(gain, factor));
    const addTrace = (to: Float64Array, modes: Float64Array) =>
      weights.forEach((each, f) => (to[f] += visits.length * dot(each, modes)));
    const residuals = residualsOf(gain, innovations, weights);
    residuals.squares.forEach((value, f) => (squares[f] += value));
    residuals.variances.forEach((value, f) => (variances[f] += value));
    const ones = sigmaO.map(() => 1);
    const [leftSums, rightSums] = [gain.left, gain.right].map((vectors) => applyTransposed(vectors, ones));
    addTrace(even, ones);
    const [ownVariances, products] = [
      sigmaO.map((sigma) => sigma ** 2),
      leftSums.map((value, k) => value * rightSums[k]),
    ];
    addTrace(assigned, modesOf(gain, scaleRows(gain.right, ownVariances)));
    addTrace(constant, products);
    const addShared = (to: Float64Array, scale: Scale) =>
      addTrace(to, modesOf(gain, multiply(ownCovariances([scale]), gain.right)));
    if (fits[0].samePlace !== undefined) addShared(repeated, samePlaceScale(1));
    for (const { traces, shape, length } of shorts.values())
      addShared(traces, { shape, length, variance: 1 });
    const [error, truth] = [
      errorWith(share, assumed, variancesOf(share)),
      truthsAt(share, covariances, fits[0]),
    ];
    for (const owner of OWNERS) now[owner] += visits.length * error(truth[owner]);
    rows += visits.length * sigmaO.length;
    assignedSum += visits.length * dot(sigmaO, sigmaO);
  });

  function change(scales: Scales, reading: Reading): Float64Array {
    const near = scales.short ? neighboursOf(scales.short, unit) : [];
    const shortTrace = (f: number) =>
      (scales.short?.variance ?? 0) *
      near.reduce((sum, { key, weight }) => sum + weight * (shorts.get(key)?.traces[f] ?? NaN), 0);
    const error = (f: number) => {
      const { samePlace = 0 } = scales;
      const unshared = reading.even ? even[f] : (assigned[f] * rows) / assignedSum;
      const white = (scales.white - samePlace) * unshared + samePlace * repeated[f];
      const shared = reading.owner === 'observations' ? shortTrace(f) + bias ** 2 * constant[f] : 0;
      return (squares[f] + 2 * (white + shared)) / rows;
    };
    const first = error(AS_ASSIGNED);
    return tabulate(FACTORS.length, (f) => error(f) - first);
  }
  return {
    now: { observations: now.observations / rows, background: now.background / rows },
    change,
    noise: variances.map((variance) => Math.sqrt(variance) / rows),
  };
}

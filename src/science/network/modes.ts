/**
 * The true analysis error for every inflation λ of σ_o, from one eigendecomposition.
 *
 * The rows of V make both V·HB̃Hᵀ·Vᵀ = diag(g) and V·R̃·Vᵀ = diag(r). The gain is then K = B̃HᵀVᵀ·diag(d)·V, where
 * d = 1/(g + λ²r), and the trace of Liu & Rabier (21) is tr B − 2·dᵀc + dᵀM·d.
 */
import { symmetricEigen } from '../../numerics/eigen';
import { add, identity, trace, transpose, type Matrix } from '../../numerics/matrix';
import { scanMinimise } from '../../numerics/optimise';
import { gram, sandwich, symmetricProduct, transposedMultiply } from '../../numerics/products';
import { partOf, type Progress } from '../../numerics/progress';
import { dot, sum } from '../../numerics/vectors';
import {
  aboveRounding,
  diagonalOfProduct,
  multiplyInStripes,
  NEGLIGIBLE,
  rowDots,
  whitener,
} from './algebra';
import { areSame, isWhite, keepsAll, observe, observeRows, varianceOf, type Covariance } from './covariances';
import type { System } from './system';

export const INFLATIONS = { least: 0.05, most: 20 };

/** Plain data. */
export interface Modes {
  /** Places, and observations. There are fewer modes than observations if HB̃Hᵀ + R̃ is singular. */
  count: number;
  kept: number;
  varianceB: number;
  g: Float64Array;
  r: Float64Array;
  c: Float64Array;
  /** M, or its diagonal where it has nothing else. */
  coupling: Matrix | Float64Array;
  /** The trace of S, the actual covariance of O−B: each mode's share, and what lies in no mode. */
  innovation: Float64Array;
  outside: number;
}

interface Basis extends Pick<Modes, 'g' | 'r'> {
  v: Matrix;
  /** HB̃Hᵀ + R̃, in whose metric the modes are orthonormal, unless they are so plainly. */
  metric?: Matrix;
}

function basisOf({ covariances, assumed, selection }: System, progress: Progress): Basis {
  const observed = (terms: Covariance) => observe(selection, covariances.of(terms));
  if (isWhite(assumed.observations)) {
    const { values, vectors } = symmetricEigen(observed(assumed.background), progress);
    const g = values.map((value) => Math.max(value, 0));
    return { v: transpose(vectors), g, r: g.map(() => varianceOf(assumed.observations)) };
  }
  // R̃ alone may be singular, as where two rows share a place and all their error.
  const metric = add(observed(assumed.background), observed(assumed.observations));
  const z = whitener(metric, partOf(progress, 0, 0.2))(identity(metric.rows));
  progress(0.2);
  const whitened = sandwich(z, observed(assumed.observations));
  const { values, vectors } = symmetricEigen(whitened, partOf(progress, 0.4, 0.85));
  const r = values.map((value) => Math.min(Math.max(value, 0), 1));
  return { v: transposedMultiply(vectors, z), g: r.map((value) => 1 - value), r, metric };
}

type Weights = Pick<Modes, 'c' | 'coupling' | 'innovation' | 'outside'>;

/** With every place observed and a white R̃, the modes are those of B̃, and do not interact. */
function separateWeights(
  { covariances, actual, assumed }: System,
  { v, g }: Basis,
  progress: Progress,
): Weights {
  const variances = (terms: Covariance, part: Progress) => {
    if (areSame(terms, assumed.background)) return g;
    if (isWhite(terms)) return g.map(() => varianceOf(terms));
    return diagonalOfProduct(v, covariances.of(terms), v, part);
  };
  const b = variances(actual.background, partOf(progress, 0, 0.3));
  const innovation = variances(actual.observations, partOf(progress, 0.3, 1)).map((value, i) => value + b[i]);
  return {
    c: g.map((value, i) => value * b[i]),
    coupling: g.map((value, i) => value * value * innovation[i]),
    innovation,
    outside: 0,
  };
}

/** c, and the products of the increments that the modes make at the places. */
function incrementsOf({ covariances, actual, assumed, selection }: System, v: Matrix, progress: Progress) {
  const toPlaces = (terms: Covariance) => observeRows(selection, covariances.of(terms));
  const p = multiplyInStripes(v, toPlaces(assumed.background), partOf(progress, 0, 0.4));
  const c = areSame(actual.background, assumed.background)
    ? rowDots(p, p)
    : diagonalOfProduct(v, toPlaces(actual.background), p, partOf(progress, 0.4, 0.8));
  progress(0.8);
  return { c, coupling: gram(p) };
}

function coupledWeights(system: System, { v, metric }: Basis, progress: Progress): Weights {
  const { covariances, actual, selection } = system;
  const { c, coupling } = incrementsOf(system, v, partOf(progress, 0, 0.5));
  const s = observe(selection, covariances.of([...actual.background, ...actual.observations]));
  const vs = multiplyInStripes(v, s, partOf(progress, 0.5, 0.7));
  const innovation = metric ? diagonalOfProduct(v, metric, vs, partOf(progress, 0.7, 0.8)) : rowDots(vs, v);
  progress(0.8);
  const between = symmetricProduct(vs, v).data;
  for (let i = 0; i < between.length; i++) coupling.data[i] *= between[i];
  return { c, coupling, innovation, outside: v.rows < v.cols ? trace(s) - sum(innovation) : 0 };
}

export function modesOf(system: System, progress: Progress): Modes {
  const { covariances, actual, selection } = system;
  progress(0);
  const basis = basisOf(system, partOf(progress, 0, 0.6));
  const weigh = keepsAll(selection) && !basis.metric ? separateWeights : coupledWeights;
  return {
    count: covariances.count,
    kept: selection.kept.length,
    varianceB: varianceOf(actual.background),
    g: basis.g,
    r: basis.r,
    ...weigh(system, basis, partOf(progress, 0.6, 1)),
  };
}

/** d. A mode in which the system expects no O−B at all gets no weight, as in a pseudo-inverse. */
function gainsOf({ g, r }: Modes, inflation: number): Float64Array {
  const expected = g.map((value, i) => value + inflation ** 2 * r[i]);
  const floor = NEGLIGIBLE * expected.reduce((a, b) => Math.max(a, b), 0);
  return expected.map((value) => (value > floor ? 1 / value : 0));
}

function quadraticForm(m: Modes['coupling'], d: Float64Array): number {
  if (m instanceof Float64Array) return d.reduce((total, value, i) => total + value * value * m[i], 0);
  const { rows: n, data } = m;
  let total = 0;
  for (let i = 0; i < n; i++) {
    let row = 0;
    for (let j = 0; j < i; j++) row += data[i * n + j] * d[j];
    total += d[i] * (2 * row + data[i * n + i] * d[i]);
  }
  return total;
}

/** Over all places. */
export function analysisRms(modes: Modes, inflation: number): number {
  const d = gainsOf(modes, inflation);
  const change = quadraticForm(modes.coupling, d) - 2 * dot(d, modes.c);
  return Math.sqrt(aboveRounding(modes.varianceB + change / modes.count, modes.varianceB));
}

/** The mean diagonal of E[(O−A)(O−B)ᵀ] = (I − HK)·S. */
export function desroziersVariance(modes: Modes, inflation: number): number {
  const left = gainsOf(modes, inflation).map((d, i) => (d > 0 ? inflation ** 2 * modes.r[i] * d : 1));
  return (dot(left, modes.innovation) + modes.outside) / modes.kept;
}

export const isSingular = (modes: Modes, inflation: number) =>
  modes.g.length < modes.kept || gainsOf(modes, inflation).includes(0);

export interface BestInflation {
  /** Undefined where the error does not depend on it. */
  inflation?: number;
  rms: number;
  /** It lies at an end of `INFLATIONS`, so a better one may lie beyond. */
  atEnd: boolean;
}

export function bestInflation(modes: Modes): BestInflation {
  const rmsAt = (inflation: number) => analysisRms(modes, inflation);
  const { least, most } = INFLATIONS;
  const { x, value, onBound } = scanMinimise(rmsAt, least, most, { log: true, tolerance: 1e-6 });
  const flat = [least, most].every((end) => rmsAt(end) ** 2 - value ** 2 <= 1e-12 * modes.varianceB);
  return { inflation: flat ? undefined : x, rms: value, atEnd: onBound && !flat };
}

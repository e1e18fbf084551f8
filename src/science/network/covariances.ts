/** Error covariances at a network's places, and at the observations that are made from them. */
import { add, addDiagonal, zeros, type Matrix } from '../../numerics/matrix';
import { sum } from '../../numerics/vectors';
import { correlationFunction, type Correlation } from '../correlation';
import { chord } from '../spatial/chords';
import type { Vectors } from '../spatial/geometry';
import type { Selection } from '../spatial/selection';

export interface Term {
  sigma: number;
  /** Without one, or with a length of 0, the term is white: no two rows share it, even at one place. */
  correlation?: Correlation;
}

/** Terms that add. */
export type Covariance = Term[];

export const varianceOf = (terms: Covariance) => sum(terms.map(({ sigma }) => sigma ** 2));

const isShared = ({ sigma, correlation }: Term) => sigma > 0 && (correlation?.length ?? 0) > 0;

export const isWhite = (terms: Covariance) => !terms.some(isShared);

/** White, with the same total variance. */
export const diagonalOf = (terms: Covariance): Covariance => [{ sigma: Math.sqrt(varianceOf(terms)) }];

export const inflated = (terms: Covariance, factor: number): Covariance =>
  terms.map((term) => ({ ...term, sigma: factor * term.sigma }));

export const areSame = (a: Covariance, b: Covariance) => JSON.stringify(a) === JSON.stringify(b);

function covarianceMatrix(terms: Covariance, points: Vectors): Matrix {
  const n = points[0].length;
  const matrix = zeros(n);
  const { data } = matrix;
  for (const { sigma, correlation } of terms.filter(isShared)) {
    const rho = correlationFunction(correlation);
    for (let i = 0; i < n; i++)
      for (let j = 0; j < i; j++) data[i * n + j] += sigma * sigma * rho(chord(points, i, points, j));
  }
  const variance = varianceOf(terms);
  for (let i = 0; i < n; i++) {
    data[i * n + i] = variance;
    for (let j = 0; j < i; j++) data[j * n + i] = data[i * n + j];
  }
  return matrix;
}

/** Up to so many places a matrix is kept once it is made. Beyond, making it costs little beside using it. */
const MOST_KEPT = 2000;

/** The covariances between one set of places. Their matrices are shared, so nobody may change them. */
export class Covariances {
  readonly count: number;
  private readonly kept = new Map<string, Matrix>();

  /** @param points Cartesian, in km. */
  constructor(readonly points: Vectors) {
    this.count = points[0].length;
  }

  /** Each correlated term is evaluated once, however many sums it is in. */
  private sumOf(terms: Covariance): Matrix {
    if (terms.length === 1 || isWhite(terms)) return covarianceMatrix(terms, this.points);
    const shared = terms.filter(isShared).map((term) => this.of([term]));
    return addDiagonal(shared.reduce(add), varianceOf(terms.filter((term) => !isShared(term))));
  }

  of(terms: Covariance): Matrix {
    if (this.count > MOST_KEPT) return covarianceMatrix(terms, this.points);
    const key = JSON.stringify(terms);
    const matrix = this.kept.get(key) ?? this.sumOf(terms);
    this.kept.set(key, matrix);
    return matrix;
  }
}

export const keepsAll = ({ kept, into }: Selection) => kept.length === into.length;

/** Each row's weight in its observation. */
function weightsOf({ kept, into }: Selection): Float64Array {
  const sizes = new Int32Array(kept.length);
  for (const observation of into) if (observation >= 0) sizes[observation]++;
  return Float64Array.from(into, (observation) => (observation < 0 ? 0 : 1 / sizes[observation]));
}

/** H·a, where H picks or averages the places. */
export function observeRows(selection: Selection, a: Matrix): Matrix {
  if (keepsAll(selection)) return a;
  const [weights, { into }, { rows, cols, data }] = [weightsOf(selection), selection, a];
  const out = zeros(selection.kept.length, cols);
  const sums = out.data;
  for (let i = 0; i < rows; i++) {
    if (into[i] < 0) continue;
    const [weight, from, to] = [weights[i], i * cols, into[i] * cols];
    for (let j = 0; j < cols; j++) sums[to + j] += weight * data[from + j];
  }
  return out;
}

/** a·Hᵀ */
export function observeColumns(selection: Selection, a: Matrix): Matrix {
  if (keepsAll(selection)) return a;
  const [weights, { into }, { rows, cols, data }] = [weightsOf(selection), selection, a];
  const out = zeros(rows, selection.kept.length);
  for (let i = 0; i < rows; i++)
    for (let j = 0; j < cols; j++)
      if (into[j] >= 0) out.data[i * out.cols + into[j]] += weights[j] * data[i * cols + j];
  return out;
}

/** H·a·Hᵀ */
export const observe = (selection: Selection, a: Matrix): Matrix =>
  observeColumns(selection, observeRows(selection, a));

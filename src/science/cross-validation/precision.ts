/**
 * W = (C + γI)⁻¹ for the sites o of one time, from the inverse V over a larger set. With m the sites that
 * the time lacks, W = V_oo − V_om V_mm⁻¹ V_mo, and det(C + γI) gains a factor det V_mm.
 */
import {
  cholesky,
  choleskyInverse,
  choleskySolve,
  logDeterminant,
  solveLower,
} from '../../numerics/cholesky';
import { submatrix, subtract, type Matrix } from '../../numerics/matrix';
import { transposedMultiply } from '../../numerics/products';
import type { Correlation } from '../correlation';
import type { Vectors } from '../spatial/geometry';
import { correlationBetween, type SiteCycle } from './network';

/** The correlation model and γ = σ_o²/σ_b²: all that the gain depends on. */
export interface Weighting {
  correlation: Correlation;
  ratio: number;
}

export class NotPositiveDefinite extends Error {}

export function factorise(a: Matrix): Matrix {
  const factor = cholesky(a);
  if (!factor) throw new NotPositiveDefinite();
  return factor;
}

/** The Cholesky factor of C + γI. */
export function innovationFactor(vectors: Vectors, { correlation, ratio }: Weighting): Matrix {
  const s = correlationBetween(correlation, vectors);
  for (let i = 0; i < s.rows; i++) s.data[i * (s.cols + 1)] += ratio;
  return factorise(s);
}

export interface Union {
  V: Matrix;
  logDeterminant: number;
}

export function invertUnion(vectors: Vectors, weighting: Weighting): Union {
  const factor = innovationFactor(vectors, weighting);
  return { V: choleskyInverse(factor), logDeterminant: logDeterminant(factor) };
}

/** Adds Σ weight[k]·(row rows[k] of V) to the target. */
function addRows(
  target: Float64Array,
  { cols, data }: Matrix,
  rows: ArrayLike<number>,
  weights: Float64Array,
): void {
  let k = 0;
  // Four rows at a time, which spares three in four of the loads and stores of the target.
  for (; k + 4 <= rows.length; k += 4) {
    const [a, b, c, d] = [rows[k] * cols, rows[k + 1] * cols, rows[k + 2] * cols, rows[k + 3] * cols];
    const [wa, wb, wc, wd] = [weights[k], weights[k + 1], weights[k + 2], weights[k + 3]];
    for (let j = 0; j < cols; j++)
      target[j] += wa * data[a + j] + wb * data[b + j] + (wc * data[c + j] + wd * data[d + j]);
  }
  for (; k < rows.length; k++) {
    const weight = weights[k];
    for (let j = 0, at = rows[k] * cols; j < cols; j++) target[j] += weight * data[at + j];
  }
}

/** Takes each column's sum of squares from the target. */
export function subtractSquares(target: Float64Array, { rows, cols, data }: Matrix): void {
  for (let k = 0; k < rows; k++) {
    for (let i = 0, at = k * cols; i < cols; i++, at++) target[i] -= data[at] * data[at];
  }
}

export class Precision {
  /** W·(O−B). */
  readonly weights: Float64Array;
  readonly logDeterminant: number;
  private readonly V: Matrix;
  private readonly sites: Int32Array;
  private readonly absent: number[] = [];
  private readonly absentFactor?: Matrix;
  private removal?: Matrix;
  private whole?: Matrix;

  constructor(union: Union, { sites, omb }: SiteCycle) {
    const V = (this.V = union.V);
    this.sites = sites;
    const present = new Uint8Array(V.rows);
    for (const site of sites) present[site] = 1;
    for (let site = 0; site < V.rows; site++) if (!present[site]) this.absent.push(site);
    const spread = new Float64Array(V.rows);
    addRows(spread, V, sites, omb);
    this.logDeterminant = union.logDeterminant;
    if (this.absent.length > 0) {
      this.absentFactor = factorise(submatrix(V, this.absent, this.absent));
      this.logDeterminant += logDeterminant(this.absentFactor);
      const leak = Float64Array.from(this.absent, (site) => -spread[site]);
      addRows(spread, V, this.absent, choleskySolve(this.absentFactor, leak));
    }
    this.weights = omb.map((_, i) => spread[sites[i]]);
  }

  diagonal(): Float64Array {
    const { V, sites } = this;
    const values = this.weights.map((_, i) => V.data[sites[i] * (V.cols + 1)]);
    const removal = this.removed();
    if (removal) subtractSquares(values, removal);
    return values;
  }

  /** Worth while before blocks that overlap much, as those of a buffer do. */
  formWhole(): void {
    this.whole = this.block([...this.sites.keys()]);
  }

  /** W among some of the time's rows. */
  block(rows: number[]): Matrix {
    if (this.whole) return submatrix(this.whole, rows, rows);
    const sites = rows.map((row) => this.sites[row]);
    const whole = submatrix(this.V, sites, sites);
    const removal = this.removed();
    if (!removal) return whole;
    const part = submatrix(removal, [...this.absent.keys()], rows);
    return subtract(whole, transposedMultiply(part, part));
  }

  /** Z, with ZᵀZ = V_om V_mm⁻¹ V_mo. */
  private removed(): Matrix | undefined {
    if (!this.absentFactor) return undefined;
    return (this.removal ??= solveLower(this.absentFactor, submatrix(this.V, this.absent, this.sites)));
  }
}

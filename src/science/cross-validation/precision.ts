/**
 * W = (C + γI)⁻¹ for the sites o of one time, from the inverse V over a larger set. With m the sites that
 * the time lacks, W = V_oo − V_om V_mm⁻¹ V_mo, and det(C + γI) gains a factor det V_mm.
 */
import { cholesky, invertDefinite, logDeterminant } from '../../numerics/cholesky';
import { copyOut, workspace } from '../../numerics/kernels/workspace';
import { submatrix, subtract, zeros, type Matrix } from '../../numerics/matrix';
import { multiply, transposedMultiply } from '../../numerics/products';
import type { Progress } from '../../numerics/progress';
import { dot, indices, pick } from '../../numerics/vectors';
import type { Correlation } from '../correlation';
import type { Vectors } from '../spatial/geometry';
import { putCells, type Cells } from './local/cells';
import { correlationBetween, type SiteCycle } from './network';

/** The correlation model and γ = σ_o²/σ_b²: all that the gain depends on. */
export interface Weighting {
  correlation: Correlation;
  ratio: number;
}

export class NotPositiveDefinite extends Error {}

export function factorise(a: Matrix, progress?: Progress): Matrix {
  const factor = cholesky(a, progress);
  if (!factor) throw new NotPositiveDefinite();
  return factor;
}

/** C + γI. */
export function innovationCovariance(
  vectors: Vectors,
  { correlation, ratio }: Weighting,
  cells?: Cells,
): Matrix {
  const s = correlationBetween(correlation, vectors);
  for (let i = 0; i < s.rows; i++) s.data[i * (s.cols + 1)] += ratio;
  if (cells) putCells(s, cells, correlation, ratio, vectors);
  return s;
}

export interface Union {
  V: Matrix;
  logDeterminant: number;
}

export function invert(s: Matrix, progress?: Progress): Union {
  const inverted = invertDefinite(s, progress);
  if (!inverted) throw new NotPositiveDefinite();
  return { V: inverted.inverse, logDeterminant: inverted.logDeterminant };
}

export const invertUnion = (vectors: Vectors, weighting: Weighting, progress?: Progress, cells?: Cells) =>
  invert(innovationCovariance(vectors, weighting, cells), progress);

const TIMES_AT_ONCE = 64;

/** Each time with V·b, where b is 0 at the sites that it lacks. One product serves many times. */
export function* withSpreads({ V }: Union, cycles: SiteCycle[]): Generator<[SiteCycle, Float64Array]> {
  const n = V.rows;
  for (let first = 0; first < cycles.length; first += TIMES_AT_ONCE) {
    const some = cycles.slice(first, first + TIMES_AT_ONCE);
    const b = zeros(some.length, n);
    some.forEach(({ sites, omb }, t) => {
      for (let k = 0; k < sites.length; k++) b.data[t * n + sites[k]] = omb[k];
    });
    const { data } = multiply(b, V);
    for (const [t, cycle] of some.entries()) yield [cycle, data.subarray(t * n, (t + 1) * n)];
  }
}

function absentFrom(sites: Int32Array, count: number): Int32Array {
  const present = new Uint8Array(count);
  for (let k = 0; k < sites.length; k++) present[sites[k]] = 1;
  const absent = new Int32Array(count - sites.length);
  for (let site = 0, k = 0; site < count; site++) if (!present[site]) absent[k++] = site;
  return absent;
}

function gather(to: Float64Array, at: number, from: Float64Array, start: number, places: Int32Array): void {
  for (let j = 0; j < places.length; j++) to[at + j] = from[start + places[j]];
}

export class Precision {
  /** W·b and the diagonal of W, at the rows that were asked for. */
  readonly weights: Float64Array;
  readonly diagonal: Float64Array;
  /** bᵀW·b and ln det(C + γI), of all the time's rows. */
  readonly quadratic: number;
  readonly logDeterminant: number;
  private readonly V: Matrix;
  private readonly sites: Int32Array;
  /** Z, with ZᵀZ = V_om V_mm⁻¹ V_mo, and one column more. */
  private readonly removal?: Matrix;
  private whole?: Matrix;

  /**
   * @param spread V·b, from `withSpreads`.
   * @param wanted W is wanted at so many leading rows, and perhaps in blocks among them.
   */
  constructor(
    union: Union,
    cycle: SiteCycle,
    spread: Float64Array,
    wanted: { rows: number; blocks: boolean },
  ) {
    const V = (this.V = union.V);
    const sites = (this.sites = cycle.sites.subarray(0, wanted.rows));
    this.weights = pick(spread, sites);
    this.diagonal = new Float64Array(sites.length);
    for (let k = 0; k < sites.length; k++) this.diagonal[k] = V.data[sites[k] * (V.cols + 1)];
    this.quadratic = dot(cycle.omb, pick(spread, cycle.sites));
    this.logDeterminant = union.logDeterminant;
    const absent = absentFrom(cycle.sites, V.rows);
    const [m, cols] = [absent.length, sites.length + 1];
    if (m === 0) return;
    // This runs for every time, so it works in the kernels' memory and copies nothing that it need not keep.
    const [kernels, factor, z, products, squares] = workspace(m * m, m * cols, cols, cols);
    for (let k = 0; k < m; k++) {
      gather(factor, k * m, V.data, absent[k] * V.cols, absent);
      gather(z, k * cols, V.data, absent[k] * V.cols, sites);
      z[(k + 1) * cols - 1] = spread[absent[k]];
    }
    if (!kernels.cholesky(m, factor.byteOffset)) throw new NotPositiveDefinite();
    kernels.forward(m, cols, factor.byteOffset, 8 * m, 8, z.byteOffset, 8 * cols);
    this.logDeterminant += logDeterminant({ rows: m, cols: m, data: factor });
    // With y for the last column of z, the weights lose Zᵀy and the quadratic yᵀy, which lies just after them.
    products.set(this.weights);
    products[cols - 1] = this.quadratic;
    squares.set(this.diagonal);
    const y = z.byteOffset + 8 * (cols - 1);
    kernels.product(
      1,
      cols,
      m,
      -1,
      y,
      8,
      8 * cols,
      z.byteOffset,
      8 * cols,
      8,
      products.byteOffset,
      8 * cols,
      false,
    );
    for (let k = 0; k < m; k++)
      kernels.subtractSquared(cols - 1, z.byteOffset + 8 * k * cols, squares.byteOffset);
    this.weights.set(products.subarray(0, -1));
    this.diagonal.set(squares.subarray(0, -1));
    this.quadratic = products[cols - 1];
    if (wanted.blocks) this.removal = copyOut(m, cols, z);
  }

  /** Worth while before blocks that overlap much, as those of a buffer do. */
  formWhole(): void {
    this.whole = this.block(indices(this.sites.length));
  }

  /** W among some of the rows. */
  block(rows: number[]): Matrix {
    if (this.whole) return submatrix(this.whole, rows, rows);
    const sites = rows.map((row) => this.sites[row]);
    const whole = submatrix(this.V, sites, sites);
    if (!this.removal) return whole;
    const part = submatrix(this.removal, indices(this.removal.rows), rows);
    return subtract(whole, transposedMultiply(part, part));
  }
}

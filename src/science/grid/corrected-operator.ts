/**
 * G_p of Hodyss & Nichols (4.6), one point at a time: least squares on the neighbouring blocks. The point
 * and the neighbours enter as differences from its own block, which spans the same fits, is better
 * conditioned, and makes the plain block value the fit with no coefficients.
 */
import type { Blocks } from './blocks';
import { addOuterProduct, factorise, packedSize, solveInPlace } from './normal-equations';

/** Offsets in blocks, with the block's own first. */
export function neighbourhood(
  { coarse }: Pick<Blocks, 'coarse'>,
  radius: number,
): [row: number, column: number][] {
  const span = (blocks: number) => {
    const reach = Math.min(radius, blocks - 1);
    return Array.from({ length: 2 * reach + 1 }, (_, i) => i - reach);
  };
  const all = span(coarse.rows).flatMap((j) => span(coarse.columns).map((i): [number, number] => [j, i]));
  return [[0, 0], ...all.filter(([j, i]) => j !== 0 || i !== 0)];
}

export class CorrectedOperator {
  readonly offsets: [row: number, column: number][];
  /** Points with gaps that had too few samples, and keep the block value less its bias. */
  unfitted = 0;
  private readonly terms: number;
  private readonly packed: number;
  /** For each block: the sums of its predictors' products, and their values in its first sample. */
  private readonly grams: Float64Array;
  private readonly origins: Float64Array;
  /** A point with gaps cannot share its block's sums. */
  private readonly ownGrams = new Map<number, Float64Array>();
  private readonly counts: Int32Array;
  /** For each point: Xᵀy while training, and then the coefficients. */
  private readonly coefficients: Float64Array;
  private readonly x: Float64Array;

  constructor(
    private readonly blocks: Blocks,
    radius: number,
  ) {
    this.offsets = neighbourhood(blocks, radius);
    this.terms = this.offsets.length + 1;
    this.packed = packedSize(this.terms);
    this.grams = new Float64Array(blocks.count * this.packed);
    this.origins = new Float64Array(blocks.count * this.terms);
    this.counts = new Int32Array(blocks.points);
    this.coefficients = new Float64Array(blocks.points * this.terms);
    this.x = new Float64Array(this.terms);
  }

  /** The numbers that points with gaps have added to its memory. */
  get gapSize(): number {
    return this.ownGrams.size * this.packed;
  }

  train(coarse: Float64Array, target: Float64Array): void {
    const { x, terms, packed, grams, counts, coefficients, ownGrams } = this;
    for (let b = 0; b < coarse.length; b++) {
      if (Number.isNaN(coarse[b])) continue;
      this.predictors(coarse, b);
      const seen = grams[b * packed];
      this.eachPoint(b, (p) => {
        const y = target[p] - coarse[b];
        const shares = counts[p] === seen;
        if (Number.isNaN(y)) {
          if (shares && seen > 0) ownGrams.set(p, grams.slice(b * packed, (b + 1) * packed));
          return;
        }
        if (!shares) {
          const own = ownGrams.get(p) ?? new Float64Array(packed);
          addOuterProduct(own, 0, x);
          ownGrams.set(p, own);
        }
        counts[p]++;
        for (let k = 0; k < terms; k++) coefficients[p * terms + k] += x[k] * y;
      });
      addOuterProduct(grams, b * packed, x);
    }
  }

  /** @param samples How many there were to train on. */
  fit(samples: number, ridge: number): void {
    const { terms, packed, counts, coefficients } = this;
    for (let b = 0; b < this.blocks.count; b++) {
      const gram = this.grams.subarray(b * packed, (b + 1) * packed);
      const shared = factorise(gram, terms, ridge);
      this.eachPoint(b, (p) => {
        const own = this.ownGrams.get(p);
        const sums = coefficients.subarray(p * terms, (p + 1) * terms);
        if (counts[p] === 0) return void sums.fill(NaN);
        const used = counts[p] < samples && counts[p] < 2 * terms ? 1 : terms;
        if (used === 1) this.unfitted++;
        solveInPlace(own ? factorise(own, used, ridge) : shared, used, sums);
      });
    }
    this.ownGrams.clear();
  }

  predict(coarse: Float64Array, into: Float64Array): Float64Array {
    const { x, terms, coefficients } = this;
    for (let b = 0; b < coarse.length; b++) {
      this.predictors(coarse, b);
      this.eachPoint(b, (p) => {
        let value = coarse[b];
        for (let k = 0; k < terms; k++) value += coefficients[p * terms + k] * x[k];
        into[p] = value;
      });
    }
    return into;
  }

  /** A point's prediction is the intercept plus these weights on the blocks at `offsets`. */
  row(p: number): { intercept: number; weights: Float64Array } {
    const { terms } = this;
    const fitted = this.coefficients.subarray(p * terms, (p + 1) * terms);
    const weights = fitted.slice(1);
    weights[0] = fitted.subarray(2).reduce((own, other) => own - other, 1 + fitted[1]);
    const origin = this.blocks.blockOf[p] * terms;
    return {
      intercept: fitted.reduce((sum, c, k) => sum - c * this.origins[origin + k], fitted[0]),
      weights,
    };
  }

  /** Fills `x`. A neighbour that is missing takes its mean difference so far. */
  private predictors(coarse: Float64Array, b: number): void {
    const { x, grams, origins, offsets, terms } = this;
    const { rows, columns } = this.blocks.coarse;
    const seen = grams[b * this.packed];
    x[0] = 1;
    for (let k = 1; k < terms; k++) {
      const j = Math.floor(b / columns) + offsets[k - 1][0];
      const i = (b % columns) + offsets[k - 1][1];
      const inside = j >= 0 && j < rows && i >= 0 && i < columns;
      const value = k === 1 ? coarse[b] : inside ? coarse[j * columns + i] - coarse[b] : NaN;
      if (seen === 0) origins[b * terms + k] = value || 0;
      x[k] = Number.isNaN(value)
        ? grams[b * this.packed + packedSize(k)] / (seen || 1)
        : value - origins[b * terms + k];
    }
  }

  private eachPoint(b: number, visit: (p: number) => void): void {
    const { size, coarse, fine } = this.blocks;
    const corner =
      Math.floor(b / coarse.columns) * size.rows * fine.columns + (b % coarse.columns) * size.columns;
    for (let j = 0; j < size.rows; j++)
      for (let i = 0; i < size.columns; i++) visit(corner + j * fine.columns + i);
  }
}

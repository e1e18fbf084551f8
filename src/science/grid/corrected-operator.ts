/**
 * G_p of Hodyss & Nichols (4.6), one point at a time: least squares on the neighbouring blocks. The point
 * and the neighbours enter as differences from its own block, which spans the same fits, is better
 * conditioned, and makes the plain block value the fit with no coefficients.
 */
import type { Progress } from '../../numerics/progress';
import type { Blocks } from './blocks';
import { addOuterProduct, factorise, packedSize, solveInPlace } from './normal-equations';
import type { Tile } from './tile';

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

/** The numbers that a point with gaps holds. Its array and its entry in a map take about as much room as 30. */
export const gapSize = (terms: number) => packedSize(terms) + 30;

/** The operator at the points of one tile, whose halo is at least the radius. */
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
  /** The tile's own blocks, and where the first lies among those with the halo. */
  private readonly count: number;
  private readonly lead: number;
  /** How far each of a block's points lies from its first. */
  private readonly members: Int32Array;
  /** `offsets`, in a form that is quick to read. */
  private readonly down: Int32Array;
  private readonly across: Int32Array;

  constructor(
    private readonly tile: Tile,
    radius: number,
  ) {
    const { size, fine } = tile.blocks;
    this.offsets = neighbourhood(tile.blocks, radius);
    [this.down, this.across] = [0, 1].map((axis) => Int32Array.from(this.offsets, (offset) => offset[axis]));
    this.terms = this.offsets.length + 1;
    this.packed = packedSize(this.terms);
    this.lead = tile.startOf(tile.own.first);
    this.count = tile.startOf(tile.own.end) - this.lead;
    this.members = new Int32Array(size.rows * size.columns).map(
      (_, k) => Math.floor(k / size.columns) * fine.columns + (k % size.columns),
    );
    this.grams = new Float64Array(this.count * this.packed);
    this.origins = new Float64Array(this.count * this.terms);
    this.counts = new Int32Array(tile.points);
    this.coefficients = new Float64Array(tile.points * this.terms);
    this.x = new Float64Array(this.terms);
  }

  /** The numbers that points with gaps have added to its memory. */
  get gapNumbers(): number {
    return this.ownGrams.size * gapSize(this.terms);
  }

  train(coarse: Float64Array, target: Float64Array): void {
    const { x, terms, packed, grams, counts, coefficients, ownGrams, members } = this;
    for (let b = 0; b < this.count; b++) {
      const own = coarse[this.lead + b];
      if (Number.isNaN(own)) continue;
      this.predictors(coarse, b);
      const seen = grams[b * packed];
      const corner = this.cornerOf(b);
      for (let m = 0; m < members.length; m++) {
        const p = corner + members[m];
        const y = target[p] - own;
        const shares = counts[p] === seen;
        if (Number.isNaN(y)) {
          if (shares && seen > 0) ownGrams.set(p, grams.slice(b * packed, (b + 1) * packed));
          continue;
        }
        if (!shares) {
          let gram = ownGrams.get(p);
          if (!gram) ownGrams.set(p, (gram = new Float64Array(packed)));
          addOuterProduct(gram, 0, x);
        }
        counts[p]++;
        for (let k = 0, at = p * terms; k < terms; k++) coefficients[at + k] += x[k] * y;
      }
      addOuterProduct(grams, b * packed, x);
    }
  }

  /** @param samples How many there were to train on. */
  fit(samples: number, ridge: number, progress: Progress): void {
    const { terms, packed, counts, coefficients } = this;
    const [shared, apart] = [new Float64Array(packed), new Float64Array(packed)];
    for (let b = 0; b < this.count; b++) {
      if (b % 64 === 0) progress(b / this.count);
      factorise(this.grams.subarray(b * packed, (b + 1) * packed), terms, ridge, shared);
      const corner = this.cornerOf(b);
      for (const member of this.members) {
        const p = corner + member;
        const sums = coefficients.subarray(p * terms, (p + 1) * terms);
        if (counts[p] === 0) {
          sums.fill(NaN);
          continue;
        }
        const own = this.ownGrams.get(p);
        const used = counts[p] < samples && counts[p] < 2 * terms ? 1 : terms;
        if (used === 1) this.unfitted++;
        solveInPlace(own ? factorise(own, used, ridge, apart) : shared, used, sums);
      }
    }
    this.ownGrams.clear();
  }

  predict(coarse: Float64Array, into: Float64Array): Float64Array {
    const { x, terms, coefficients, members } = this;
    for (let b = 0; b < this.count; b++) {
      const own = coarse[this.lead + b];
      const corner = this.cornerOf(b);
      if (Number.isNaN(own)) {
        for (let m = 0; m < members.length; m++) into[corner + members[m]] = NaN;
        continue;
      }
      this.predictors(coarse, b);
      for (let m = 0; m < members.length; m++) {
        const p = corner + members[m];
        let value = own;
        for (let k = 0, at = p * terms; k < terms; k++) value += coefficients[at + k] * x[k];
        into[p] = value;
      }
    }
    return into;
  }

  /** A point's prediction is the intercept plus these weights on the blocks at `offsets`. */
  row(p: number, weights = new Float64Array(this.terms - 1)): { intercept: number; weights: Float64Array } {
    const { terms, coefficients, origins } = this;
    const { size, coarse, fine } = this.tile.blocks;
    const b =
      Math.floor(p / fine.columns / size.rows) * coarse.columns +
      Math.floor((p % fine.columns) / size.columns);
    let intercept = coefficients[p * terms];
    for (let k = 1; k < terms; k++) {
      const fitted = coefficients[p * terms + k];
      intercept -= fitted * origins[b * terms + k];
      weights[k - 1] = k === 1 ? 1 + fitted : fitted;
      if (k > 1) weights[0] -= fitted;
    }
    return { intercept, weights };
  }

  /** Fills `x`. A neighbour that is missing takes its mean difference so far. */
  private predictors(coarse: Float64Array, b: number): void {
    const { x, grams, origins, down, across, terms } = this;
    const { rows, columns } = this.tile.blocks.coarse;
    const seen = grams[b * this.packed];
    const at = this.lead + b;
    const row = this.tile.own.first + Math.floor(b / columns);
    const column = b % columns;
    x[0] = 1;
    for (let k = 1; k < terms; k++) {
      const j = down[k - 1];
      const i = across[k - 1];
      const inside = row + j >= 0 && row + j < rows && column + i >= 0 && column + i < columns;
      const value = k === 1 ? coarse[at] : inside ? coarse[at + j * columns + i] - coarse[at] : NaN;
      if (seen === 0) origins[b * terms + k] = value || 0;
      x[k] = Number.isNaN(value)
        ? grams[b * this.packed + packedSize(k)] / (seen || 1)
        : value - origins[b * terms + k];
    }
  }

  private cornerOf(b: number): number {
    const { size, coarse, fine } = this.tile.blocks;
    return Math.floor(b / coarse.columns) * size.rows * fine.columns + (b % coarse.columns) * size.columns;
  }
}

/** Means over squares of points, in which a map is drawn. Each row is summed first, so they do not depend on the tiles. */

/** For each row, and each patch along it. Plain data. */
export interface PatchSums {
  sums: Float64Array;
  counts: Int32Array;
}

/** @param side Of a patch, in points. */
export function patchSums(values: Float64Array, columns: number, side: number): PatchSums {
  const length = (values.length / columns) * Math.ceil(columns / side);
  const [sums, counts] = [new Float64Array(length), new Int32Array(length)];
  for (let start = 0, k = 0; start < values.length; start += columns) {
    for (let first = start; first < start + columns; first += side, k++) {
      for (let p = first, end = Math.min(first + side, start + columns); p < end; p++) {
        if (Number.isNaN(values[p])) continue;
        sums[k] += values[p];
        counts[k]++;
      }
    }
  }
  return { sums, counts };
}

export class Patches {
  private readonly across: number;
  private readonly sums: Float64Array[] = [];
  private readonly counts: Float64Array[] = [];
  private row = 0;

  constructor(
    columns: number,
    readonly side: number,
  ) {
    this.across = Math.ceil(columns / side);
  }

  /** Rows come in order. */
  add({ sums, counts }: PatchSums): void {
    const { across } = this;
    for (let start = 0; start < sums.length; start += across) {
      const at = Math.floor(this.row++ / this.side);
      const [sum, count] = [this.sums, this.counts].map((all) => (all[at] ??= new Float64Array(across)));
      for (let i = 0; i < across; i++) {
        sum[i] += sums[start + i];
        count[i] += counts[start + i];
      }
    }
  }

  /** NaN where a patch has fewer points, or none. */
  means(fewest = 0): number[][] {
    return this.sums.map((sums, j) =>
      Array.from(sums, (sum, i) => (this.counts[j][i] < fewest ? NaN : sum / this.counts[j][i])),
    );
  }
}

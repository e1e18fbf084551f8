/** Arrays that serve again and again. Fresh memory costs more than most passes over it. */
export class SpareArrays {
  private readonly arrays: Float64Array[] = [];
  private lent = 0;

  /** Its contents are stale. */
  take = (length: number): Float64Array => {
    if ((this.arrays.at(this.lent)?.length ?? -1) < length) this.arrays[this.lent] = new Float64Array(length);
    return this.arrays[this.lent++].subarray(0, length);
  };

  /** All that were taken may now be overwritten. */
  reclaim(): void {
    this.lent = 0;
  }
}

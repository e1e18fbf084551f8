/** The sums of the matrix between channels, for one piece of a swath. */
import type { Label } from '../../../../data/observations/observations';
import { GappedProducts } from '../../../../numerics/gapped-products';
import { ownWorkspace, type Workspace } from '../../../../numerics/kernels/workspace';
import { whileUsed } from '../../../../numerics/while-used';
import { addProducts, emptyMatrix, requireLabels, type MatrixSums } from '../matrix-sums';
import type { Slab, Stretch } from './slab';

/** Locations are multiplied in blocks of about this many values. */
const BLOCK_SIZE = 2 ** 18;

/** One for each group of locations. They serve the next piece too, since fresh memory is slow. */
const spaces = whileUsed((): Workspace[] => []);

export class PieceMatrix {
  private readonly sums = emptyMatrix();
  private products?: GappedProducts;
  private labels: Label[] = [];
  /** How many rows wait to be multiplied, and whether they have O−A. */
  private rows = 0;
  private analysed = false;

  /** @param place That of its group of locations among the piece's. */
  constructor(
    private readonly place: number,
    private readonly channels: Label[],
  ) {}

  private multiply(): void {
    if (this.rows > 0) this.products?.add(this.rows, this.analysed);
    this.rows = 0;
  }

  /** May be called again after more slabs. */
  finish(): MatrixSums {
    this.multiply();
    if (this.products) addProducts(this.sums, this.labels, this.products);
    this.products = undefined;
    return this.sums;
  }

  /**
   * @param live The channels that have been used so far, in the slab's memory. Most of a sounder's never are, and cost no products.
   * @param row Room for one location there.
   */
  add(
    { kernels, width, omb, oma, analysed }: Slab,
    { starts }: Stretch,
    live: Int32Array,
    row: Float64Array,
  ): void {
    const cols = live.length;
    if (this.products?.cols !== cols) this.finish();
    requireLabels(cols);
    const products = (this.products ??= new GappedProducts(
      cols,
      Math.ceil(BLOCK_SIZE / cols / 30) * 30,
      (spaces()[this.place] ??= ownWorkspace()),
    ));
    [this.labels, this.analysed] = [Array.from(live, (column) => this.channels[column]), analysed];
    const picked = (from: Float64Array, start: number) => {
      if (cols === width) return from.subarray(start, start + width);
      kernels.pickColumns(cols, live.byteOffset, from.byteOffset + 8 * start, row.byteOffset);
      return row.subarray(0, cols);
    };
    const [b, a] = products.next;
    for (const start of starts) {
      b.set(picked(omb, start), this.rows * cols);
      if (analysed) a.set(picked(oma, start), this.rows * cols);
      if (++this.rows === products.mostRows) this.multiply();
    }
  }
}

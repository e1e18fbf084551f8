/** The sums of `picture-sums.ts` for a piece of a swath, from one sum for each location. */
import type { Observations } from '../../../../data/observations/observations';
import type { Filter } from '../../../../observations/filter';
import { eastOf } from '../../../../observations/filter-rows';
import { binSums, mergeBins, placeRows, type Bins } from '../../../../science/departures/bins';
import type { BinnedMoments } from '../../../../science/departures/blocks';
import type { Pivot } from '../../../../science/departures/moments';
import { MOST_BINS, seamOf, type PictureSums } from '../picture-sums';

/** The count, Σu, Σv, Σuu, Σuv and Σvv. */
const MOMENTS = 6;

/** For the channels from `first` up to `end`, at some locations. */
export class PiecePictures {
  private readonly all: Float64Array;
  private readonly paired: Float64Array;
  private pivot?: Pivot;
  private omb?: Bins;
  private oma?: Bins;

  constructor(
    private readonly locations: Observations,
    private readonly channels: [first: number, end: number],
  ) {
    [this.all, this.paired] = [0, 1].map(() => new Float64Array(MOMENTS * locations.count));
  }

  /**
   * @param rows The places in the piece of the locations whose used values these are, with NaN for the others.
   * @param spare Two arrays that are as long as the values.
   */
  add(
    rows: Int32Array,
    width: number,
    [omb, oma]: [Float64Array, Float64Array?],
    [b, a]: Float64Array[],
  ): void {
    const [first, end] = [this.channels[0], Math.min(width, this.channels[1])];
    let [used, paired] = [0, 0];
    for (let k = 0; k < rows.length; k++) {
      const start = used;
      for (let at = k * width + first; at < k * width + end; at++) {
        b[used] = omb[at];
        a[used] = oma ? oma[at] : NaN;
        used += Number(!Number.isNaN(omb[at]));
      }
      if (used > start) paired += this.addLocation(rows[k], b, a, start, used);
    }
    this.omb = mergeBins(this.omb, binSums([b.subarray(0, used)], MOST_BINS.histogram));
    if (paired > 0) this.oma = mergeBins(this.oma, binSums([a.subarray(0, used)], MOST_BINS.histogram));
  }

  // prettier-ignore
  private addLocation(row: number, b: Float64Array, a: Float64Array, start: number, end: number): number {
    const [pu, pv] = (this.pivot ??= [b[start], a[start] || 0]);
    let total = 0, squares = 0, n = 0, u = 0, v = 0, uu = 0, uv = 0, vv = 0;
    for (let i = start; i < end; i++) {
      const x = b[i] - pu, y = a[i] - pv;
      total += x; squares += x * x;
      if (Number.isNaN(y)) continue;
      n++; u += x; v += y; uu += x * x; uv += x * y; vv += y * y;
    }
    const { all, paired } = this;
    const at = MOMENTS * row;
    all[at] = end - start; all[at + 1] = all[at + 2] = total; all[at + 3] = all[at + 4] = all[at + 5] = squares;
    paired[at] = n; paired[at + 1] = u; paired[at + 2] = v; paired[at + 3] = uu; paired[at + 4] = uv; paired[at + 5] = vv;
    return n;
  }

  /** Locations without a row are left out. */
  private place(sums: Float64Array, coordinates: Float64Array[], most: number, depth: number) {
    const [x, y] = coordinates.map((column) =>
      column.map((value, row) => (sums[MOMENTS * row] > 0 ? value : NaN)),
    );
    return placeRows([x, y], most, depth);
  }

  private along(sums: Float64Array, pivot: Pivot, at: Float64Array, most: number): BinnedMoments | undefined {
    const placed = this.place(sums, [at], most, MOMENTS + 1);
    placed?.starts.forEach((start, row) => {
      if (start < 0) return;
      for (let k = 0; k < MOMENTS; k++) placed.bins.sums[start + k] += sums[MOMENTS * row + k];
      placed.bins.sums[start + MOMENTS] += sums[MOMENTS * row] * at[row];
    });
    return placed && { pivot, bins: placed.bins };
  }

  private cells(x: Float64Array, y: Float64Array, origin: number): Bins | undefined {
    const placed = this.place(this.all, [x, y], MOST_BINS.map, 4);
    placed?.starts.forEach((start, row) => {
      if (start < 0) return;
      const { sums } = placed.bins;
      const n = this.all[MOMENTS * row];
      sums[start] += n;
      sums[start + 1] += n * x[row];
      sums[start + 2] += n * y[row];
      sums[start + 3] += n * origin + this.all[MOMENTS * row + 1];
    });
    return placed?.bins;
  }

  /** @param drawnAt The one time at which all rows are drawn, if there is one. */
  finish(filter?: Filter, drawnAt?: number): PictureSums {
    const { level, time, latitude, longitude } = this.locations.numbers;
    const [pu, pv] = this.pivot ?? [0, 0];
    const both = (most: number, at?: Float64Array) =>
      at
        ? {
            all: this.along(this.all, [pu, pu], at, most),
            paired: this.along(this.paired, [pu, pv], at, most),
          }
        : {};
    const seam = seamOf(filter);
    let count = 0;
    for (let at = 0; at < this.all.length; at += MOMENTS) count += this.all[at];
    return {
      count,
      omb: this.omb,
      oma: this.oma,
      level: both(MOST_BINS.level, level),
      time: both(MOST_BINS.time, drawnAt === undefined ? time : time?.map(() => drawnAt)),
      globe:
        longitude &&
        latitude &&
        this.cells(
          longitude.map((east) => seam + eastOf(east, seam)),
          latitude,
          pu,
        ),
    };
  }
}

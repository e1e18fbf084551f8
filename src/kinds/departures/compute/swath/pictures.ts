/** The sums of `picture-sums.ts` for a piece of a swath, from one sum for each location. */
import type { Observations } from '../../../../data/observations/observations';
import { intsIn } from '../../../../numerics/kernels/workspace';
import type { Filter } from '../../../../observations/filter';
import { eastOf } from '../../../../observations/filter-rows';
import {
  binAxis,
  emptyBins,
  FLAT,
  mergeBins,
  placeRows,
  type Bins,
} from '../../../../science/departures/bins';
import type { BinnedMoments } from '../../../../science/departures/blocks';
import type { Pivot } from '../../../../science/departures/moments';
import { MOST_BINS, seamOf, type PictureSums } from '../picture-sums';
import type { Slab, Stretch } from './slab';

/** The count, Σu, Σv, Σuu, Σuv and Σvv. */
const MOMENTS = 6;
/** Which of the count, Σu and Σuu each is, where v is u. */
const OF_ITSELF = [0, 1, 1, 2, 2, 2];

export const PICTURE_ROOM = MOST_BINS.histogram + 64;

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

  private histogram(
    { kernels }: Slab,
    values: Float64Array,
    starts: Int32Array,
    ends: Float64Array,
    room: Float64Array,
  ): Bins | undefined {
    const [low, high] = [Math.min(ends[0], ends[1]), Math.max(ends[2], ends[3])];
    if (!Number.isFinite(high - low)) return undefined;
    const bins = emptyBins(binAxis(low, high, MOST_BINS.histogram), FLAT, 1);
    const [{ width, first, length }, [from, end]] = [bins.x, this.channels];
    const counts = intsIn(room).fill(0);
    for (const start of starts)
      kernels.countInBins(
        end - from,
        values.byteOffset + 8 * (start + from),
        1 / width,
        first,
        length,
        counts.byteOffset,
      );
    bins.sums.set(counts.subarray(0, length));
    return bins;
  }

  /** @param room In the slab's memory, of `PICTURE_ROOM`. */
  add(slab: Slab, { rows, starts }: Stretch, room: Float64Array): void {
    const [{ kernels, omb, oma }, [first, end]] = [slab, this.channels];
    const [ends, sums, rest] = [room.subarray(0, 8), room.subarray(8, 17), room.subarray(17)];
    ends.set([1, 1, -1, -1, 1, 1, -1, -1].map((sign) => sign * Infinity));
    starts.forEach((start, k) => {
      const at = start + first;
      if (!this.pivot) {
        const used = omb.subarray(at, start + end).findIndex((value) => !Number.isNaN(value));
        if (used < 0) return;
        this.pivot = [omb[at + used], oma[at + used] || 0];
      }
      kernels.sumRow(
        end - first,
        omb.byteOffset + 8 * at,
        oma.byteOffset + 8 * at,
        this.pivot[0],
        this.pivot[1],
        ends.byteOffset,
        sums.byteOffset,
      );
      for (let i = 0; i < MOMENTS; i++) {
        this.all[MOMENTS * rows[k] + i] = sums[OF_ITSELF[i]];
        this.paired[MOMENTS * rows[k] + i] = sums[3 + i];
      }
    });
    this.omb = mergeBins(this.omb, this.histogram(slab, omb, starts, ends, rest));
    this.oma = mergeBins(this.oma, this.histogram(slab, oma, starts, ends.subarray(4), rest));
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

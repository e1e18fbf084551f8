/** The bounded sums behind a group's histogram, profile, time series and map. */
import { meanTime } from '../../../observations/cycles';
import type { Filter } from '../../../observations/filter';
import { eastOf } from '../../../observations/filter-rows';
import { numbersOf, type Rows } from '../../../observations/rows';
import type { FileRows } from '../../../observations/source';
import { binSums, mergeBins, type Bins } from '../../../science/departures/bins';
import { blocksOf, mergeBlocks, type BinnedMoments } from '../../../science/departures/blocks';
import type { BlockSums } from './group-sums';

/** The histogram's are many, so that an outlier leaves enough for the bulk. */
export const MOST_BINS = { histogram: 4096, level: 256, time: 512, map: 100 };

/** Raw departures along a coordinate: of every row, and of those that have O−A. */
export interface Along {
  all?: BinnedMoments;
  paired?: BinnedMoments;
}

export interface PictureSums {
  count: number;
  omb?: Bins;
  oma?: Bins;
  level: Along;
  time: Along;
  /** The count, Σx, Σy and Σ(O−B) of each cell: by longitude and latitude, and on a plane. */
  globe?: Bins;
  plane?: Bins;
}

type Coordinate = (rows: Rows) => Float64Array | undefined;

/** A block, with its rows that have O−A, and the sums of both. */
export interface SummedBlock {
  block: Rows;
  paired: Rows;
  sums: BlockSums;
}

function along(coordinate: Coordinate, most: number, { block, paired, sums }: SummedBlock): Along {
  const at = coordinate(block);
  if (!at) return {};
  const pairs: [Float64Array, Float64Array] = [numbersOf(paired, 'omb'), numbersOf(paired, 'oma')];
  const both = blocksOf(coordinate(paired) ?? new Float64Array(0), pairs, sums.paired.pivot, most);
  // Merging may reuse memory, so the two must not share it.
  if (paired.count === block.count) return { all: structuredClone(both), paired: both };
  const omb = numbersOf(block, 'omb');
  return { all: blocksOf(at, [omb, omb], sums.omb.pivot, most), paired: both };
}

/** Where each of several files is a cycle, its rows are drawn at their mean time. */
function timeOf({ timed, total }: FileRows, block: Rows): Coordinate {
  if (timed || total === 1 || !block.numbers('time')) return (rows) => rows.numbers('time');
  const middle = meanTime(block);
  return (rows) => new Float64Array(rows.count).fill(middle);
}

/** The longitude at which the map's cells are cut: away from the region that the filter keeps. */
export function seamOf({ box, circle }: Filter = {}): number {
  if (box) return box.west - 1e-6;
  return circle ? circle.longitude - 180 : -180;
}

export function sumPictures(summed: SummedBlock, file: FileRows, filter?: Filter): PictureSums {
  const { block, paired } = summed;
  const omb = numbersOf(block, 'omb');
  const [latitude, longitude, x, y] = (['latitude', 'longitude', 'x', 'y'] as const).map(block.numbers);
  const seam = seamOf(filter);
  const cells = (xs: Float64Array, ys: Float64Array) => binSums([xs, ys], MOST_BINS.map, [xs, ys, omb]);
  return {
    count: block.count,
    omb: binSums([omb], MOST_BINS.histogram),
    oma: binSums([numbersOf(paired, 'oma')], MOST_BINS.histogram),
    level: along((rows) => rows.numbers('level'), MOST_BINS.level, summed),
    time: along(timeOf(file, block), MOST_BINS.time, summed),
    globe:
      longitude &&
      latitude &&
      cells(
        longitude.map((east) => seam + eastOf(east, seam)),
        latitude,
      ),
    plane: x && y && cells(x, y),
  };
}

const mergeAlong = (a: Along, b: Along): Along => ({
  all: mergeBlocks(a.all, b.all),
  paired: mergeBlocks(a.paired, b.paired),
});

export function mergePictures(a: PictureSums, b: PictureSums): PictureSums {
  return {
    count: a.count + b.count,
    omb: mergeBins(a.omb, b.omb),
    oma: mergeBins(a.oma, b.oma),
    level: mergeAlong(a.level, b.level),
    time: mergeAlong(a.time, b.time),
    globe: mergeBins(a.globe, b.globe),
    plane: mergeBins(a.plane, b.plane),
  };
}

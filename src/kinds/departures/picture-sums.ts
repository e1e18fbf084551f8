/** The bounded sums behind a group's histogram, profile, time series and map. */
import type { Filter } from '../../language/schema/filter';
import { eastOf } from '../../observations/filter';
import { gather } from '../../observations/rows';
import type { OpenFile } from '../../observations/source';
import { binSums, mergeBins, type Bins } from '../../science/departures/bins';
import { blocksOf, mergeBlocks, type Blocks } from '../../science/departures/blocks';
import type { Sample } from './sample';
import type { GroupSums } from './sums';

/** The histogram's are many, so that an outlier leaves enough for the bulk. */
const MOST_BINS = { histogram: 4096, level: 256, time: 512, map: 100 };

/** Raw departures along a coordinate: of every row, and of those that have O−A. */
export interface Along {
  all?: Blocks;
  paired?: Blocks;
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

type Coordinate = (rows: Int32Array) => Float64Array;

function along(coordinate: Coordinate | undefined, most: number, sample: Sample, sums: GroupSums): Along {
  if (!coordinate) return {};
  const { rows, omb, paired } = sample;
  const both = blocksOf(coordinate(paired.rows), [paired.omb, paired.oma], sums.paired.pivot, most);
  // Merging may reuse memory, so the two must not share it.
  if (paired.omb === omb) return { all: structuredClone(both), paired: both };
  return { all: blocksOf(coordinate(rows), [omb, omb], sums.omb.pivot, most), paired: both };
}

/** Where each of several files is a cycle, its rows are drawn at their mean time. */
function timeOf({ data, total }: OpenFile, used: Int32Array): Coordinate | undefined {
  const { time } = data.numbers;
  if (!time) return undefined;
  if (data.cycle === 'time' || total === 1) return (rows) => gather(time, rows);
  const known = gather(time, used).filter((value) => !Number.isNaN(value));
  const middle = known.reduce((sum, value) => sum + value, 0) / known.length;
  return (rows) => new Float64Array(rows.length).fill(middle);
}

/** The longitude at which the map's cells are cut: away from the region that the filter keeps. */
function seamOf({ box, circle }: Filter = {}): number {
  if (box) return box.west - 1e-6;
  return circle ? circle.longitude - 180 : -180;
}

export function sumPictures(sample: Sample, sums: GroupSums, open: OpenFile, filter?: Filter): PictureSums {
  const { rows, omb, paired } = sample;
  const { level, latitude, longitude, x, y } = open.data.numbers;
  const seam = seamOf(filter);
  const cells = (xs: Float64Array, ys: Float64Array) => binSums([xs, ys], MOST_BINS.map, [xs, ys, omb]);
  const wrapped = (values: Float64Array) => {
    for (let i = 0; i < values.length; i++) values[i] = seam + eastOf(values[i], seam);
    return values;
  };
  return {
    count: rows.length,
    omb: binSums([omb], MOST_BINS.histogram),
    oma: binSums([paired.oma], MOST_BINS.histogram),
    level: along(level && ((each) => gather(level, each)), MOST_BINS.level, sample, sums),
    time: along(timeOf(open, rows), MOST_BINS.time, sample, sums),
    globe: longitude && latitude && cells(wrapped(gather(longitude, rows)), gather(latitude, rows)),
    plane: x && y && cells(gather(x, rows), gather(y, rows)),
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

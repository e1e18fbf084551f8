/** Opens gridded files of any format, or finds them in the cache. */
import { partOf } from '../../numerics/progress';
import { dataCache } from '../cache';
import type { DataFile } from '../data-file';
import type { FileAccess } from '../file-access';
import { readerOf } from './formats';
import type { Grid } from './grid';
import type { GridDescription } from './reader';
import type { GridRequest, GridSource } from './request';

/** A grid is kept if it takes no more than this share of the cache, which leaves room for a coarse run. */
const SHARE_OF_CACHE = 0.5;

/** Reads every sample at the first pass, and serves the later ones from memory. */
function remembering(source: GridSource): GridSource['read'] {
  const points = source.rows * source.columns;
  let kept: Float64Array | undefined;
  return async (visit, progress, first, end) => {
    const visiting = kept ? progress : partOf(progress, 0.5, 1);
    if (!kept) {
      const all = new Float64Array(points * source.samples);
      await source.read(
        (values, sample) => all.set(values, sample * points),
        partOf(progress, 0, 0.5),
        0,
        source.samples,
      );
      kept = all;
    }
    for (let sample = first; sample < end; sample++) {
      visit(kept.subarray(sample * points, (sample + 1) * points), sample);
      visiting((sample + 1 - first) / (end - first));
    }
  };
}

/** Every refusal is a DataError whose `field` lies inside the request. */
export async function openGrid(request: GridRequest, access: FileAccess): Promise<Grid> {
  const files = await access.find(request.files);
  const key = JSON.stringify(['grid', files, request]);
  const cached = dataCache.get(key, access) as Grid | undefined;
  if (cached) return cached;
  const source = await (await readerOf(files)).open(files, request);
  const { held, read: stream, ...about } = source;
  const { rows, columns, samples } = about;
  const bytes = 8 * rows * columns * samples;
  const keep = held === undefined && bytes <= SHARE_OF_CACHE * dataCache.budget;
  const read = keep ? remembering(source) : stream;
  const grid: Grid = {
    ...about,
    each: (visit, progress, first = 0, end = samples) => read(visit, progress, first, Math.min(end, samples)),
  };
  dataCache.set(key, grid, 16 * rows * columns + (keep ? bytes : (held ?? 0)), access);
  return grid;
}

export async function describeGrid(file: DataFile): Promise<GridDescription> {
  return (await readerOf([file])).describe(file);
}

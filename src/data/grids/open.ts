/** Opens gridded files of any format, or finds them in the cache. */
import { partOf } from '../../numerics/progress';
import { readHead } from '../bytes';
import { dataCache } from '../cache';
import type { DataFile } from '../data-file';
import type { FileAccess } from '../file-access';
import { isNetcdf } from '../observations/formats';
import type { Grid } from './grid';
import { netcdfSource } from './netcdf';
import { refusal, type GridRequest, type Source } from './request';
import { readColumns, readVariables, seriesSource } from './series';

/** A grid is kept if it takes no more than this share of the cache, which leaves room for a coarse run. */
const SHARE_OF_CACHE = 0.5;

export async function formatOf(file: DataFile): Promise<'NetCDF' | 'table'> {
  const head = await readHead(file);
  if (isNetcdf(head)) return 'NetCDF';
  const unsupported = (name: string, command: string) =>
    refusal(
      'files',
      `This is ${name} file, which cannot be read.`,
      `Convert it to NetCDF, as with ${command}.`,
      file.name,
    );
  // A bulletin's heading may come before the mark, whose eighth byte is the edition.
  const mark = head.subarray(0, 256).indexOf('GRIB');
  if (mark >= 0 && [1, 2].includes(head[mark + 7])) throw unsupported('a GRIB', '"cdo -f nc4 copy"');
  if (head.toString('hex', 0, 4) === '0e031301') throw unsupported('an HDF4', '"h4tonccf"');
  return 'table';
}

async function sourceOf(files: DataFile[], request: GridRequest): Promise<Source> {
  const format = await formatOf(files[0]);
  for (const file of files.slice(1)) {
    if ((await formatOf(file)) === format) continue;
    throw refusal(
      'files',
      'NetCDF files and tables cannot be mixed.',
      'Give files of one format.',
      file.name,
    );
  }
  if (format === 'table') return seriesSource(files, request, readColumns);
  const names = [request.variable].flat();
  if (names.length > 1 || request.segment !== undefined) return seriesSource(files, request, readVariables);
  return netcdfSource(files, names[0], request);
}

/** Reads every sample at the first pass, and serves the later ones from memory. */
function remembering(source: Source): Source['read'] {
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
  const source = await sourceOf(files, request);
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

/** Reads a variable's samples, several at a time and only inside the window. */
import { isGzipped } from '../bytes';
import type { DataFile } from '../data-file';
import type { Variable } from '../netcdf';
import { loadHdf5 } from '../netcdf/hdf5-library';
import type { Window } from './region';

/** In values: a usual slab, and the largest that is read so as to unpack a chunk only once. */
const SLAB = { usual: 2 ** 19, most: 2 ** 23 };

/** The shape of the chunks in which a NetCDF4 file compresses a variable, if it does. */
export async function chunksOf(file: DataFile, name: string): Promise<number[] | undefined> {
  if (await isGzipped(file)) return undefined;
  const library = await loadHdf5();
  const root = new library.File(file.path, 'r');
  try {
    const stored = root.get(name);
    return stored instanceof library.Dataset && stored.filters.length > 0
      ? (stored.metadata.chunks ?? undefined)
      : undefined;
  } finally {
    root.close();
  }
}

/** How many samples a slab holds: a whole number of chunks, or an even share of one that is too large. */
export function slabDepth(points: number, chunk = 1): number {
  const most = Math.max(1, Math.floor(SLAB.most / points));
  if (chunk > most) return Math.ceil(chunk / Math.ceil(chunk / most));
  return chunk * Math.max(1, Math.floor(SLAB.usual / points / chunk));
}

/** The extent of the slab that starts at `samples[first]`: those that follow it along one dimension. */
function slabFrom(samples: number[][], first: number, points: number, chunks: number[] = []): number[] {
  const start = samples[first];
  const count = start.map(() => 1);
  const along = start.findIndex((index, d) => samples.at(first + 1)?.[d] === index + 1);
  if (along < 0) return count;
  const depth = slabDepth(points, chunks[along]);
  const follows = (k: number) =>
    samples.at(first + k)?.every((index, d) => index === start[d] + (d === along ? k : 0));
  while ((start[along] + count[along]) % depth !== 0 && follows(count[along])) count[along]++;
  return count;
}

function readWindow(
  variable: Variable,
  start: number[],
  count: number[],
  { rows, columns }: Window,
): Float64Array {
  const hasRows = variable.shape.length - start.length === 2;
  const read = (column: number, width: number) =>
    variable.read({
      start: [...start, ...(hasRows ? [rows[0]] : []), column],
      count: [...count, ...(hasRows ? [rows.length] : []), width],
    });
  const seam = columns.findIndex((column, i) => column !== columns[0] + i);
  if (seam < 0) return read(columns[0], columns.length);
  const rest = columns.length - seam;
  const [west, east] = [read(columns[0], seam), read(columns[seam], rest)];
  const values = new Float64Array(west.length + east.length);
  for (let line = 0; line * seam < west.length; line++) {
    values.set(west.subarray(line * seam, (line + 1) * seam), line * columns.length);
    values.set(east.subarray(line * rest, (line + 1) * rest), line * columns.length + seam);
  }
  return values;
}

export function* readSamples(variable: Variable, samples: number[][], window: Window, chunks?: number[]) {
  const points = window.rows.length * window.columns.length;
  for (let next = 0; next < samples.length;) {
    const slab = readWindow(variable, samples[next], slabFrom(samples, next, points, chunks), window);
    for (let start = 0; start < slab.length; start += points, next++) {
      const values = slab.subarray(start, start + points);
      for (const point of window.outside) values[point] = NaN;
      yield values;
    }
  }
}

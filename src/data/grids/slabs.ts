/** Reads a variable's samples, several at a time and only inside the window. */
import { indices } from '../../numerics/vectors';
import { isGzipped } from '../bytes';
import type { DataFile } from '../data-file';
import { sizeOf, type Slab, type Variable } from '../netcdf';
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

/** A variable with its dimensions in the order samples, rows, columns. */
export interface View {
  rank: number;
  read(slab: Slab): Float64Array;
}

/** `values` with their dimensions in the order given. */
function transposed(values: Float64Array, count: number[], order: number[]): Float64Array {
  const result = new Float64Array(values.length);
  let next = 0;
  const copy = (depth: number, from: number) => {
    const [length, stride] = [count[order[depth]], sizeOf(count.slice(order[depth] + 1))];
    if (depth < order.length - 1) for (let i = 0; i < length; i++) copy(depth + 1, from + i * stride);
    else for (let i = 0; i < length; i++) result[next++] = values[from + i * stride];
  };
  copy(0, 0);
  return result;
}

/** @param places For each of the variable's dimensions, its place in the view, or −1 to take its first entry. */
export function viewOf(variable: Variable, places: number[], rank = places.length): View {
  return {
    rank,
    read(slab) {
      const count = places.map((place) => (place < 0 ? 1 : slab.count[place]));
      const values = variable.read({
        start: places.map((place) => (place < 0 ? 0 : slab.start[place])),
        count,
      });
      const long = indices(places.length).filter((d) => count[d] > 1);
      const order = long.toSorted((a, b) => places[a] - places[b]);
      return order.every((d, k) => d === long[k]) ? values : transposed(values, count, order);
    },
  };
}

function readWindow(view: View, start: number[], count: number[], { rows, columns }: Window): Float64Array {
  const hasRows = view.rank - start.length === 2;
  const read = (column: number, width: number) =>
    view.read({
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

export function* readSamples(view: View, samples: number[][], window: Window, chunks?: number[]) {
  const points = window.rows.length * window.columns.length;
  for (let next = 0; next < samples.length;) {
    const slab = readWindow(view, samples[next], slabFrom(samples, next, points, chunks), window);
    for (let start = 0; start < slab.length; start += points, next++) {
      const values = slab.subarray(start, start + points);
      for (const point of window.outside) values[point] = NaN;
      yield values;
    }
  }
}

/** Reads a variable's samples, several at a time and only inside the window. */
import { indices } from '../../numerics/vectors';
import { isGzipped } from '../bytes';
import type { DataFile } from '../data-file';
import { sizeOf, type Slab, type Variable } from '../netcdf';
import { loadHdf5 } from '../netcdf/hdf5-library';
import type { Cutout } from './region';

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

/** Some rows, which ascend, of values that lie row after row. Neighbouring rows are not copied. */
export function takeRows(values: Float64Array, columns: number, rows: number[]): Float64Array {
  const [first, last] = [rows[0], rows[rows.length - 1]];
  if (last - first < rows.length) return values.subarray(first * columns, (last + 1) * columns);
  const taken = new Float64Array(rows.length * columns);
  rows.forEach((row, k) => taken.set(values.subarray(row * columns, (row + 1) * columns), k * columns));
  return taken;
}

/** The rows that are read together: neighbours, and those of one compressed chunk as far as a slab allows. */
function spansOf({ rows, columns, packedRows = 1 }: Cutout): number[][] {
  const spans = [[rows[0]]];
  for (const row of rows.slice(1)) {
    const span = spans[spans.length - 1];
    const last = span[span.length - 1];
    const packed = Math.floor(row / packedRows) === Math.floor(last / packedRows);
    if (row === last + 1 || (packed && (row - span[0]) * columns.length < SLAB.most / 2)) span.push(row);
    else spans.push([row]);
  }
  return spans;
}

/** One sample of rows that lie apart. */
function readSpans(view: View, sample: number[], spans: number[][], { rows, columns }: Cutout): Float64Array {
  const values = new Float64Array(rows.length * columns.length);
  let filled = 0;
  for (const span of spans) {
    const covered = { rows: indices(span[span.length - 1] - span[0] + 1, span[0]), columns };
    const read = readWindow(
      view,
      sample,
      sample.map(() => 1),
      covered,
    );
    values.set(
      takeRows(
        read,
        columns.length,
        span.map((row) => row - span[0]),
      ),
      filled,
    );
    filled += span.length * columns.length;
  }
  return values;
}

function readWindow(
  view: View,
  start: number[],
  count: number[],
  { rows, columns }: Pick<Cutout, 'rows' | 'columns'>,
): Float64Array {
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

export function* readSamples(view: View, samples: number[][], window: Cutout, chunks?: number[]) {
  const { rows, columns, outside } = window;
  const points = rows.length * columns.length;
  const spans = rows[rows.length - 1] - rows[0] < rows.length ? undefined : spansOf(window);
  for (let next = 0; next < samples.length;) {
    const slab = spans
      ? readSpans(view, samples[next], spans, window)
      : readWindow(view, samples[next], slabFrom(samples, next, points, chunks), window);
    for (let start = 0; start < slab.length; start += points, next++) {
      const values = slab.subarray(start, start + points);
      for (let row = 0; row < rows.length; row++) {
        const [edges, at] = [outside[row], row * columns.length];
        for (let k = 0; k < edges.length; k += 2) values.fill(NaN, at + edges[k], at + edges[k + 1]);
      }
      yield values;
    }
  }
}

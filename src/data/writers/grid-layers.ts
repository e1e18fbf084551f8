/** Layers of one grid as a NetCDF4 file, with the attributes of the CF conventions. They are written in parts. */
import { readFile } from 'node:fs/promises';
import type { Dataset, File } from 'h5wasm/node';
import { withTemporaryPath } from '../netcdf/temporary';

export interface Layer {
  name: string;
  about: string;
  unit?: string;
}

export interface LayeredGrid {
  rows: number;
  columns: number;
  /** The layers that say where the points are. */
  coordinates: Layer[];
  layers: Layer[];
  /** What the layers were made from. */
  notes: Record<string, string>;
  /** In single precision, which halves the file. */
  single: boolean;
}

/** Whole rows of a layer, from `row` on. The coordinates count first among the layers. NaN is missing. */
export type WriteRows = (layer: number, row: number, values: Float64Array) => void;

/** About so many values are stored together. */
const CHUNK = 2 ** 15;

/** Text of a fixed length is NetCDF's `char`, which every program reads. */
function describe(owner: File | Dataset, attributes: Record<string, string | undefined>): void {
  for (const [name, text] of Object.entries(attributes))
    if (text) owner.create_attribute(name, text, [], `S${Buffer.byteLength(text) + 1}`);
}

function createLayers(root: File, { rows, columns, coordinates, layers, single }: LayeredGrid): Dataset[] {
  const located = coordinates.map(({ name }) => name).join(' ');
  const height = Math.ceil(rows / Math.min(rows, Math.ceil((rows * columns) / CHUNK)));
  return [...coordinates, ...layers].map(({ name, about, unit }, k) => {
    // The library wants all the values of a new dataset at once, so it starts with no rows and grows.
    const data = single ? new Float32Array(0) : new Float64Array(0);
    const [shape, maxshape, chunks] = [0, rows, height].map((length) => [length, columns]);
    const dataset = root.create_dataset({ name, data, shape, maxshape, chunks, track_order: true });
    dataset.resize(maxshape);
    describe(dataset, {
      long_name: about,
      units: unit,
      coordinates: k < coordinates.length ? undefined : located,
    });
    ['/row', '/column'].forEach((scale, d) => dataset.attach_scale(d, scale));
    return dataset;
  });
}

export async function writeGridLayers(
  grid: LayeredGrid,
  fill: (write: WriteRows) => Promise<void>,
): Promise<Uint8Array> {
  const { rows, columns, notes, single } = grid;
  const { BARE_DIMENSION } = await import('../netcdf/hdf5');
  const library = await (await import('../netcdf/hdf5-library')).loadHdf5();
  return withTemporaryPath(async (path) => {
    // The layout of HDF5 1.8 is the one that every NetCDF4 library reads.
    const root = new library.File(path, 'w', { track_order: true, libver: 'v108' });
    try {
      describe(root, { ...notes, comment: 'NaN is missing.' });
      for (const [name, length] of Object.entries({ row: rows, column: columns }))
        root
          .create_dataset({ name, data: new Float32Array(length) })
          .make_scale(BARE_DIMENSION + String(length).padStart(10));
      const datasets = createLayers(root, grid);
      await fill((layer, row, values) =>
        datasets[layer].write_slice(
          [
            [row, row + values.length / columns],
            [0, columns],
          ],
          single ? new Float32Array(values) : values,
        ),
      );
    } finally {
      root.close();
    }
    return readFile(path);
  });
}

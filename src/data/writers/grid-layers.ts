/** Layers of one grid as a NetCDF4 file, with the attributes of the CF conventions. */
import type { NewVariable } from '../netcdf/write';

/** A value for each point, row after row. NaN is missing. */
export interface Layer {
  name: string;
  about: string;
  unit?: string;
  data: Float64Array;
}

export interface LayeredGrid {
  rows: number;
  columns: number;
  /** The layers that say where the points are. */
  coordinates: Layer[];
  layers: Layer[];
  /** What the layers were made from. */
  notes: Record<string, string>;
}

export async function writeGridLayers({
  rows,
  columns,
  coordinates,
  layers,
  notes,
}: LayeredGrid): Promise<Uint8Array> {
  const { writeNetcdf4 } = await import('../netcdf/write');
  const variable = ({ name, about, unit, data }: Layer, more = {}): [string, NewVariable] => [
    name,
    {
      dimensions: ['row', 'column'],
      data,
      attributes: { long_name: about, ...(unit && { units: unit }), ...more },
    },
  ];
  const located = { coordinates: coordinates.map(({ name }) => name).join(' ') };
  return writeNetcdf4({
    dimensions: { row: rows, column: columns },
    variables: Object.fromEntries([
      ...coordinates.map((layer) => variable(layer)),
      ...layers.map((layer) => variable(layer, located)),
    ]),
    attributes: { ...notes, comment: 'NaN is missing.' },
  });
}

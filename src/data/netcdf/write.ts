/** Writes a NetCDF4 file. */
import { readFile } from 'node:fs/promises';
import type { Dataset, File } from 'h5wasm/node';
import { BARE_DIMENSION } from './hdf5';
import { loadHdf5 } from './hdf5-library';
import { withTemporaryPath } from './temporary';

type Numbers = Float64Array | Float32Array | Int32Array;
/** A plain number is written as a double, except that a `_FillValue` takes its variable's type. */
type NewAttributes = Record<string, string | number | Numbers>;

export interface NewVariable {
  dimensions: string[];
  data: Numbers | string[];
  attributes?: NewAttributes;
}

interface NewFile {
  dimensions: Record<string, number>;
  /** A name such as "MetaData/latitude" puts the variable in a group. */
  variables: Record<string, NewVariable>;
  attributes?: NewAttributes;
}

function writeAttributes(owner: File | Dataset, attributes: NewAttributes = {}, dtype = '<d'): void {
  for (const [name, value] of Object.entries(attributes)) {
    // Text of a fixed length is NetCDF's `char`, which every program reads.
    if (typeof value === 'string')
      owner.create_attribute(name, value, [], `S${Buffer.byteLength(value) + 1}`);
    else if (typeof value !== 'number') owner.create_attribute(name, value);
    else owner.create_attribute(name, [value], [1], name === '_FillValue' ? dtype : '<d');
  }
}

function writeVariable(root: File, name: string, variable: NewVariable, lengths: NewFile['dimensions']) {
  const unknown = variable.dimensions.find((dimension) => !Object.hasOwn(lengths, dimension));
  if (unknown !== undefined) throw new RangeError(`${name} lies on ${unknown}, which is not a dimension.`);
  const group = name.slice(0, Math.max(0, name.indexOf('/')));
  if (group && !root.keys().includes(group)) root.create_group(group, true);
  const { data } = variable;
  const shape = variable.dimensions.map((dimension) => lengths[dimension]);
  const dtype = Array.isArray(data) ? 'S' : undefined;
  const dataset = root.create_dataset({ name, data, shape, dtype, track_order: true });
  writeAttributes(dataset, variable.attributes, dataset.dtype as string);
  return dataset;
}

function writeContent(root: File, { dimensions, variables, attributes }: NewFile): void {
  writeAttributes(root, attributes);
  for (const [name, length] of Object.entries(dimensions)) {
    if (!Object.hasOwn(variables, name)) {
      const scale = root.create_dataset({ name, data: new Float32Array(length) });
      scale.make_scale(BARE_DIMENSION + String(length).padStart(10));
    } else if (variables[name].dimensions.join() === name) {
      writeVariable(root, name, variables[name], dimensions).make_scale(name);
    } else throw new RangeError(`${name} is named like a dimension, and must lie on it alone.`);
  }
  for (const [name, variable] of Object.entries(variables)) {
    if (Object.hasOwn(dimensions, name)) continue;
    const dataset = writeVariable(root, name, variable, dimensions);
    variable.dimensions.forEach((dimension, d) => dataset.attach_scale(d, `/${dimension}`));
  }
}

export async function writeNetcdf4(content: NewFile): Promise<Uint8Array> {
  const library = await loadHdf5();
  return withTemporaryPath((path) => {
    // The layout of HDF5 1.8 is the one that every NetCDF4 library reads.
    const root = new library.File(path, 'w', { track_order: true, libver: 'v108' });
    try {
      writeContent(root, content);
    } finally {
      root.close();
    }
    return readFile(path);
  });
}

/** An HDF5 dataset as a NetCDF variable. */
import type { Dataset as H5Dataset, Group, Metadata } from 'h5wasm/node';
import { bandedReader } from './bands';
import { fromLittleEndian, isNumberType } from './binary';
import { sizeOf, type Attributes, type NumberType, type Slab, type ValueType } from './dataset';
import type { Hdf5 } from './hdf5-library';
import { wholeSlab, type Stored } from './variable';

/** Runs a call into the library, and turns its failure into a refusal of the file. */
export type Guard = <Result>(call: () => Result) => Result;

const CLASS = { integer: 0, float: 1, string: 3 };
const BOOKKEEPING = /^(CLASS|NAME|(DIMENSION|REFERENCE)_LIST|_Netcdf4.*|_NCProperties|_nc3_strict)$/;

function typeOf({ type, size, signed, vlen }: Metadata): ValueType {
  if (type === CLASS.string) return size === 1 && !vlen ? 'char' : 'string';
  const name = `${type === CLASS.float ? 'float' : signed ? 'int' : 'uint'}${8 * size}`;
  return (type === CLASS.integer || type === CLASS.float) && isNumberType(name) ? name : 'other';
}

export function attributesOf(owner: Group | H5Dataset): Attributes {
  const { attrs } = owner;
  const attributes: Attributes = {};
  for (const name of Object.keys(attrs).filter((each) => !BOOKKEEPING.test(each))) {
    const attribute = attrs[name];
    const type = typeOf(attribute.metadata);
    if (type === 'other') continue;
    const values = [attribute.json_value ?? []].flat();
    attributes[name] = isNumberType(type) ? values.map(Number) : values.join(type === 'char' ? '' : ' ');
  }
  return attributes;
}

export const lastName = (path: string) => path.slice(path.lastIndexOf('/') + 1);

function dimensionsOf(source: H5Dataset, shape: number[]): string[] {
  const isScale = source.get_scale_name() !== null;
  return shape.map((length, d) => {
    const scale = isScale ? (d === 0 ? source.path : undefined) : source.get_attached_scales(d).at(0);
    return scale === undefined ? `unnamed_${d}_${length}` : lastName(scale);
  });
}

/** Bypasses h5wasm's own conversion, which copies twice and makes a string of every letter. */
function withBytes<Result>({ Module }: Hdf5, source: H5Dataset, slab: Slab, use: (bytes: Buffer) => Result) {
  const length = source.metadata.size * sizeOf(slab.count);
  const pointer = Module._malloc(length);
  if (pointer === 0) throw new Error('not enough memory');
  try {
    const [count, start, step] = [slab.count, slab.start, slab.count.map(() => 1)].map((each) =>
      each.length > 0 ? each.map(BigInt) : null,
    );
    Module.get_dataset_data(source.file_id, source.path, count, start, step, BigInt(pointer));
    return use(Buffer.from(Module.HEAPU8.buffer, pointer, length));
  } finally {
    Module._free(pointer);
  }
}

export function storedVariable(library: Hdf5, source: H5Dataset, name: string, guard: Guard): Stored {
  const type = source.shape ? typeOf(source.metadata) : 'other';
  const shape = source.shape ?? [];
  let attributes: Attributes | undefined;
  let dimensions: string[] | undefined;
  let banded: ReturnType<typeof bandedReader> | undefined;
  const chunkOf = () =>
    guard(() => (source.metadata.chunks && source.filters.length > 0 ? source.metadata.chunks : undefined));
  return {
    name,
    type,
    shape,
    get attributes() {
      return (attributes ??= guard(() => attributesOf(source)));
    },
    get dimensions() {
      return (dimensions ??= guard(() => dimensionsOf(source, shape)));
    },
    attributeType: (attribute) => guard(() => typeOf(source.attrs[attribute].metadata)),
    get chunk() {
      return chunkOf();
    },
    numbers: (slab, stream) =>
      guard(() => {
        const chunk = stream && chunkOf();
        if (!chunk)
          return withBytes(library, source, slab, (bytes) =>
            fromLittleEndian(bytes, type as NumberType, stream?.into),
          );
        banded ??= bandedReader(
          chunk[0],
          (band, use) => withBytes(library, source, band, use),
          type as NumberType,
        );
        return banded(slab, stream);
      }),
    text: () =>
      guard(() =>
        type === 'char'
          ? withBytes(library, source, wholeSlab(shape), (bytes) => Buffer.from(bytes))
          : [source.value as string | string[]].flat(),
      ),
  };
}

/** From stored values to meant ones, by the NetCDF User's Guide and sections 2.5.1 and 8.1 of CF. */
import { blankEqual } from '../../numerics/long-columns';
import { DataError, type DataFile } from '../data-file';
import {
  numberAttributes,
  sizeOf,
  textAttribute,
  type Slab,
  type Stream,
  type ValueType,
  type Variable,
} from './dataset';

/** A variable as one of the two file formats stores it. */
export interface Stored extends Omit<Variable, 'read' | 'strings'> {
  numbers(slab: Slab, stream?: Stream): Float64Array;
  /** A `char` variable's bytes, or a `string` variable's texts. */
  text(): Buffer | string[];
}

const FLOAT_FILL = 15 * 2 ** 119;
/** What the library leaves where nothing was written. Bytes have none that a reader should assume. */
const DEFAULT_FILLS: Partial<Record<ValueType, number>> = {
  int16: -32767,
  uint16: 65535,
  int32: -2147483647,
  uint32: 4294967295,
  int64: -(2 ** 63),
  uint64: 2 ** 64,
  float32: FLOAT_FILL,
  float64: FLOAT_FILL,
};
const UNSIGNED_RANGES: Partial<Record<ValueType, number>> = { int8: 2 ** 8, int16: 2 ** 16, int32: 2 ** 32 };
/** 2 GB as doubles. */
const MOST_VALUES = 250_000_000;

/** A stored x means (x < 0 ? x + wrap : x) · scale + offset. */
export function packingOf(variable: Pick<Variable, 'type' | 'attributes'>) {
  const [scale = 1] = numberAttributes(variable, 'scale_factor');
  const [offset = 0] = numberAttributes(variable, 'add_offset');
  const unsigned = textAttribute(variable, '_Unsigned')?.toLowerCase() === 'true';
  return { scale, offset, wrap: unsigned ? (UNSIGNED_RANGES[variable.type] ?? 0) : 0 };
}

function unpack(values: Float64Array, stored: Stored): Float64Array {
  const asStored = (x: number) => (stored.type === 'float32' ? Math.fround(x) : x);
  const [fill = DEFAULT_FILLS[stored.type] ?? NaN] = numberAttributes(stored, '_FillValue').map(asStored);
  const markers = numberAttributes(stored, 'missing_value').map(asStored);
  const { scale, offset, wrap } = packingOf(stored);
  for (const gap of [fill, ...markers]) if (!Number.isNaN(gap)) blankEqual(values, gap);
  if (scale === 1 && offset === 0 && wrap === 0) return values;
  for (let i = 0; i < values.length; i++)
    values[i] = (values[i] < 0 ? values[i] + wrap : values[i]) * scale + offset;
  return values;
}

/** Text ends at its first NUL, as in C. */
export function decodeText(bytes: Buffer, start = 0, end = bytes.length): string {
  let stop = start;
  while (stop < end && bytes[stop] !== 0) stop++;
  return bytes.toString('utf8', start, stop);
}

function splitText(bytes: Buffer, shape: readonly number[]): string[] {
  const width = shape.at(-1) ?? 1;
  return Array.from({ length: sizeOf(shape.slice(0, -1)) }, (_, i) =>
    decodeText(bytes, i * width, (i + 1) * width),
  );
}

function checkSlab({ start, count }: Slab, { name, shape }: Stored): void {
  const fits = (length: number, d: number) => start[d] >= 0 && count[d] >= 0 && start[d] + count[d] <= length;
  if (start.length !== shape.length || count.length !== shape.length || !shape.every(fits)) {
    throw new RangeError(`The slab at [${start.join()}] of [${count.join()}] lies outside ${name}.`);
  }
}

export const wholeSlab = (shape: readonly number[]): Slab => ({ start: shape.map(() => 0), count: shape });

export function toVariable(file: DataFile, stored: Stored): Variable {
  const { name, type, shape } = stored;
  const isText = type === 'char' || type === 'string';
  const refuse = (cause: string, fix: string) => new DataError(file.name, `"${name}" ${cause}.`, fix);
  const checkSize = (size: number) => {
    if (size <= MOST_VALUES) return;
    throw refuse(`has ${size} values to read at once, past the limit of ${MOST_VALUES}`, 'Split the file.');
  };
  return {
    name,
    type,
    shape,
    get dimensions() {
      return stored.dimensions;
    },
    get attributes() {
      return stored.attributes;
    },
    get chunk() {
      return stored.chunk;
    },
    attributeType: (attribute) => stored.attributeType(attribute),
    read(slab = wholeSlab(shape), stream) {
      if (isText || type === 'other') throw refuse('does not hold numbers', 'Check the variable.');
      checkSlab(slab, stored);
      checkSize(sizeOf(slab.count));
      return sizeOf(slab.count) === 0 ? new Float64Array(0) : unpack(stored.numbers(slab, stream), stored);
    },
    strings() {
      if (!isText) throw refuse('does not hold text', 'Check the variable.');
      checkSize(sizeOf(shape));
      const text = sizeOf(shape) === 0 ? Buffer.alloc(0) : stored.text();
      if (shape[0] === 0) return [];
      return (Array.isArray(text) ? text : splitText(text, shape)).map((each) => each.trim());
    },
  };
}

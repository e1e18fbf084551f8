/** Arrays of numbers as bytes. */
import type { NumberType } from './dataset';

const ARRAYS = {
  int8: Int8Array,
  uint8: Uint8Array,
  int16: Int16Array,
  uint16: Uint16Array,
  int32: Int32Array,
  uint32: Uint32Array,
  int64: BigInt64Array,
  uint64: BigUint64Array,
  float32: Float32Array,
  float64: Float64Array,
};

export const isNumberType = (type: string): type is NumberType => Object.hasOwn(ARRAYS, type);

export const widthOf = (type: NumberType | 'char') => (type === 'char' ? 1 : ARRAYS[type].BYTES_PER_ELEMENT);

/** The bytes are little-endian, and start at a multiple of the type's width. */
export function fromLittleEndian(
  bytes: Buffer,
  type: NumberType,
  into: Float64Array = new Float64Array(bytes.length / widthOf(type)),
): Float64Array {
  const values = new ARRAYS[type](
    bytes.buffer as ArrayBuffer,
    bytes.byteOffset,
    bytes.length / widthOf(type),
  );
  if (values instanceof BigInt64Array || values instanceof BigUint64Array)
    for (let i = 0; i < values.length; i++) into[i] = Number(values[i]);
  else into.set(values);
  return into;
}

/** Swaps the bytes in place. */
export function fromBigEndian(bytes: Buffer, type: NumberType): Float64Array {
  const width = widthOf(type);
  if (width === 2) bytes.swap16();
  if (width === 4) bytes.swap32();
  if (width === 8) bytes.swap64();
  return fromLittleEndian(bytes, type);
}

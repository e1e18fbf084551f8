/** Synthetic NetCDF files. */
import { writeNetcdf4 } from '../../src/data/netcdf/write';

const TYPES = { Int8Array: 1, Buffer: 2, Int16Array: 3, Int32Array: 4, Float32Array: 5, Float64Array: 6 };
const pad = (bytes) => Buffer.concat([bytes, Buffer.alloc(-bytes.length & 3)]);
const word = (value, width = 4) => Buffer.from(value.toString(16).padStart(2 * width, '0'), 'hex');

function bigEndian(values) {
  const bytes = Buffer.from(new Uint8Array(values.buffer, values.byteOffset, values.byteLength));
  return values.BYTES_PER_ELEMENT > 1 ? bytes[`swap${8 * values.BYTES_PER_ELEMENT}`]() : bytes;
}

/** A classic file. `record` names its unlimited dimension, and text is given as a Buffer. */
export function classicFile({ dimensions, variables, record = '', version = 1 }) {
  const count = (value) => word(value, version === 5 ? 8 : 4);
  const name = (text) => [count(text.length), pad(Buffer.from(text))];
  const list = (tag, items) => [word(items.length ? tag : 0), count(items.length), ...items];
  const type = (values) => word(TYPES[values.constructor.name]);
  const attribute = ([key, values]) => [
    name(key),
    type(values),
    count(values.length),
    pad(bigEndian(values)),
  ];
  const records = dimensions[record] ?? 0;
  const all = Object.entries(variables).map(([key, variable]) => ({ key, attributes: {}, ...variable }));
  const growing = all.filter((variable) => variable.dimensions[0] === record);
  const fixed = all.filter((variable) => !growing.includes(variable));
  const slice = ({ data }, r) =>
    bigEndian(data.subarray((r * data.length) / records, ((r + 1) * data.length) / records));
  const recordAt = (r) => growing.map((each) => (growing.length > 1 ? pad(slice(each, r)) : slice(each, r)));
  const blocks = [...fixed.map(({ data }) => pad(bigEndian(data))), ...recordAt(0)];
  const entry = (start) => (variable, k) => [
    name(variable.key),
    count(variable.dimensions.length),
    variable.dimensions.map((each) => count(Object.keys(dimensions).indexOf(each))),
    list(12, Object.entries(variable.attributes).map(attribute)),
    type(variable.data),
    count(pad(blocks[k]).length),
    word(start + Buffer.concat(blocks.slice(0, k)).length, version === 1 ? 4 : 8),
  ];
  const lengths = Object.entries(dimensions).map(([key, n]) => [name(key), count(key === record ? 0 : n)]);
  const start = [Buffer.from([67, 68, 70, version]), count(records), list(10, lengths), list(12, [])];
  const header = (size) => Buffer.concat([start, list(11, [...fixed, ...growing].map(entry(size)))].flat(9));
  const later = Array.from({ length: records - 1 }, (_, r) => recordAt(r + 1));
  return Buffer.concat([header(header(0).length), ...blocks, ...later.flat()]);
}

/** A NetCDF4 file of columns. Each lies on the dimensions of its length, and rows of numbers on all of them. */
export function columnsFile(dimensions, columns, attributes = {}) {
  const names = Object.keys(dimensions);
  const variable = (column) => ({
    dimensions: Array.isArray(column[0]) ? names : [names.find((name) => dimensions[name] === column.length)],
    data: typeof column[0] === 'string' ? column : Float32Array.from(column.flat()),
  });
  const entries = Object.entries(columns).map(([name, each]) => [name, each.data ? each : variable(each)]);
  return writeNetcdf4({ dimensions, variables: Object.fromEntries(entries), attributes });
}

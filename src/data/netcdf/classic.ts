/** NetCDF classic, read from the disk a slab at a time. */
import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import type { DataFile } from '../data-file';
import { fromBigEndian, widthOf } from './binary';
import { padded, readClassicHeader, type ClassicVariable } from './classic-header';
import { corrupt, sizeOf, type Dataset, type NumberType, type Slab } from './dataset';
import { toVariable, wholeSlab } from './variable';

/** A variable with the bytes from one index to the next along each dimension. */
interface Placed extends ClassicVariable {
  shape: number[];
  strides: number[];
}

const isRecord = ({ dimensions }: ClassicVariable) => dimensions.at(0)?.length === 0;

/** Of the whole variable, or of one record. */
const bytesOf = ({ dimensions, type }: ClassicVariable) =>
  widthOf(type) * sizeOf(dimensions.map(({ length }) => length || 1));

/** Records are padded to four bytes a variable, unless there is only one such variable. */
function recordBytes(variables: ClassicVariable[]): number {
  const sizes = variables.filter(isRecord).map(bytesOf);
  return sizes.length === 1 ? sizes[0] : sizes.reduce((sum, size) => sum + padded(size), 0);
}

function place(variable: ClassicVariable, records: number, recordStride: number): Placed {
  const shape = variable.dimensions.map(({ length }) => length || records);
  const strides = shape.map((_, d) => widthOf(variable.type) * sizeOf(shape.slice(d + 1)));
  if (isRecord(variable)) strides[0] = recordStride;
  return { ...variable, shape, strides };
}

function endOf({ begin, shape, strides, type }: Placed): number {
  if (sizeOf(shape) === 0) return 0;
  return shape.reduce((end, length, d) => end + (length - 1) * strides[d], begin + widthOf(type));
}

/** Runs that start within so many bytes of one another are read so many at once, with the gaps between them. */
const CLOSE = { stride: 2048, runs: 512 };

function readSlab(file: DataFile, descriptor: number, variable: Placed, { start, count }: Slab): Buffer {
  const { strides, type } = variable;
  const bytes = Buffer.alloc(widthOf(type) * sizeOf(count));
  // The inner dimensions that lie together on the disk make one run.
  let [outer, run] = [count.length, widthOf(type)];
  while (outer > 0 && strides[outer - 1] === run) run *= count[--outer];
  let filled = 0;
  const fetch = (target: Buffer, at: number, length: number, position: number) => {
    if (readSync(descriptor, target, at, length, position) < length)
      throw corrupt(file, `it ends inside "${variable.name}"`);
  };
  const stride = strides[outer - 1];
  const close = outer > 0 && count[outer - 1] > 1 && stride <= CLOSE.stride;
  const block = Buffer.allocUnsafe(close ? stride * Math.min(CLOSE.runs, count[outer - 1]) : 0);
  const visit = (d: number, position: number) => {
    if (d === outer) {
      fetch(bytes, filled, run, position);
      filled += run;
    } else if (close && d === outer - 1) {
      for (let done = 0; done < count[d]; done += CLOSE.runs) {
        const runs = Math.min(CLOSE.runs, count[d] - done);
        fetch(block, 0, (runs - 1) * stride + run, position + done * stride);
        for (let i = 0; i < runs; i++) filled += block.copy(bytes, filled, i * stride, i * stride + run);
      }
    } else for (let i = 0; i < count[d]; i++) visit(d + 1, position + i * strides[d]);
  };
  const first = start.reduce((position, index, d) => position + index * strides[d], variable.begin);
  visit(0, first);
  return bytes;
}

function describe(file: DataFile, descriptor: number): Dataset {
  const { size } = fstatSync(descriptor);
  const header = readClassicHeader(file, descriptor, size);
  const stride = recordBytes(header.variables);
  const firstRecord = header.variables.find(isRecord)?.begin ?? size;
  const records = header.records ?? Math.max(0, Math.ceil((size - firstRecord) / (stride || 1)));
  const placed = header.variables.map((variable) => place(variable, records, stride));
  const end = placed.reduce((last, variable) => Math.max(last, endOf(variable)), 0);
  if (end > size) throw corrupt(file, `it has ${size} bytes, and its header describes ${end}`);
  const variables = placed.map((variable) =>
    toVariable(file, {
      ...variable,
      dimensions: variable.dimensions.map(({ name }) => name),
      numbers: (slab) =>
        fromBigEndian(readSlab(file, descriptor, variable, slab), variable.type as NumberType),
      text: () => readSlab(file, descriptor, variable, wholeSlab(variable.shape)),
    }),
  );
  return {
    file,
    attributes: header.attributes,
    dimensions: new Map(header.dimensions.map(({ name, length }) => [name, length || records])),
    groups: () => [],
    variables: (group) => (group ? [] : variables.map(({ name }) => name)),
    variable: (name) => variables.find((variable) => variable.name === name),
    close: () => closeSync(descriptor),
  };
}

export function openClassic(file: DataFile, path: string): Dataset {
  const descriptor = openSync(path, 'r');
  try {
    return describe(file, descriptor);
  } catch (error) {
    closeSync(descriptor);
    throw error;
  }
}

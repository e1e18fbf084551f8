/** What a NetCDF file looks like to its readers, whether it is classic or NetCDF4. */
import { DataError, type DataFile } from '../data-file';

export type Attribute = string | number[];
export type Attributes = Partial<Record<string, Attribute>>;

export type NumberType = `${'int' | 'uint'}${8 | 16 | 32 | 64}` | 'float32' | 'float64';
/** `char` spends its last dimension on the letters. `other` is a compound or the like, and cannot be read. */
export type ValueType = NumberType | 'char' | 'string' | 'other';

/** A block of a variable: for each dimension, the first index and how many. */
export interface Slab {
  start: readonly number[];
  count: readonly number[];
}

/** For slabs that follow one another along the first dimension. */
export interface Stream {
  /** It holds them all, so that no chunk need be unpacked twice. */
  ahead: Slab;
  /** An array of the slab's size, which may be filled in place of a new one. */
  into?: Float64Array;
  /** Gives an array that lasts until the last of them has been read. */
  lasting?: (length: number) => Float64Array;
}

export interface Variable {
  /** With its group, as in "MetaData/latitude". */
  readonly name: string;
  readonly type: ValueType;
  readonly shape: readonly number[];
  readonly dimensions: readonly string[];
  readonly attributes: Attributes;
  /** As stored. Ask only of an attribute that is there. */
  attributeType(name: string): ValueType | undefined;
  /** The shape of the blocks that are compressed together, if any are. */
  readonly chunk?: readonly number[];
  /** Unpacked, with NaN for what is missing, and the last dimension fastest. Only the slab is read. */
  read(slab?: Slab, stream?: Stream): Float64Array;
  /** The texts of a `char` or `string` variable, trimmed. */
  strings(): string[];
}

export interface Dataset {
  readonly file: DataFile;
  readonly attributes: Attributes;
  /** The lengths of the root group's dimensions. */
  readonly dimensions: ReadonlyMap<string, number>;
  /** The names of the groups inside a group, by default the root. */
  groups(group?: string): string[];
  /** The names of a group's variables, without the group's own. */
  variables(group?: string): string[];
  variable(name: string): Variable | undefined;
  close(): void;
}

export const sizeOf = (shape: readonly number[]) => shape.reduce((size, length) => size * length, 1);

/** In HDF5, a dimension need have no name. */
export const isUnnamed = (dimension: string) => dimension.startsWith('unnamed_');

export function textAttribute({ attributes }: { attributes: Attributes }, name: string): string | undefined {
  const value = attributes[name];
  return typeof value === 'string' ? value.trim() : undefined;
}

/** Some programs write a number as text. */
export function numberAttributes({ attributes }: { attributes: Attributes }, name: string): number[] {
  const value = attributes[name] ?? [];
  return typeof value === 'string' ? [parseFloat(value)].filter(Number.isFinite) : value;
}

export const corrupt = (file: DataFile, detail: string) =>
  new DataError(file.name, `The NetCDF file is cut short or corrupt: ${detail}.`, 'Copy or write it again.');

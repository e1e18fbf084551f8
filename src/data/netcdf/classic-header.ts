/** The header of a classic file, by the grammar of Unidata's format specification: CDF-1, CDF-2 and CDF-5. */
import { readSync } from 'node:fs';
import type { DataFile } from '../data-file';
import { fromBigEndian, widthOf } from './binary';
import { corrupt, type Attribute, type Attributes, type NumberType, type ValueType } from './dataset';
import { decodeText } from './variable';

interface ClassicDimension {
  name: string;
  /** 0 marks the record dimension. */
  length: number;
}

export interface ClassicVariable {
  name: string;
  dimensions: ClassicDimension[];
  attributes: Attributes;
  attributeType: (name: string) => ValueType | undefined;
  type: NumberType | 'char';
  /** Where its values start in the file. */
  begin: number;
}

interface ClassicHeader {
  /** Undefined if the writer streamed the file and never came back to say. */
  records?: number;
  dimensions: ClassicDimension[];
  attributes: Attributes;
  variables: ClassicVariable[];
}

const TYPES = [
  ...['int8', 'char', 'int16', 'int32', 'float32', 'float64'],
  ...['uint8', 'uint16', 'uint32', 'int64', 'uint64'],
] as (NumberType | 'char')[];
const TAGS = { dimensions: 10, variables: 11, attributes: 12 };

export const padded = (bytes: number) => 4 * Math.ceil(bytes / 4);

class HeaderReader {
  private position = 0;
  private version = 1;

  constructor(
    private readonly file: DataFile,
    private readonly descriptor: number,
    private readonly size: number,
  ) {}

  header(): ClassicHeader {
    this.version = this.bytes(4)[3];
    if (![1, 2, 5].includes(this.version))
      throw corrupt(this.file, `there is no version CDF-${this.version}`);
    const count = this.count();
    const dimensions = this.list('dimensions', () => ({ name: this.name(), length: this.count() }));
    const attributes = this.attributes();
    const variables = this.list('variables', () => this.variable(dimensions));
    const streamed = count === (this.version === 5 ? 2 ** 64 : 2 ** 32 - 1);
    return { records: streamed ? undefined : count, dimensions, attributes, variables };
  }

  private bytes(length: number): Buffer {
    if (this.position + length > this.size) throw corrupt(this.file, 'it ends inside its header');
    const bytes = Buffer.alloc(length);
    readSync(this.descriptor, bytes, 0, length, this.position);
    this.position += padded(length);
    return bytes;
  }

  private integer(wide = false): number {
    return wide ? Number(this.bytes(8).readBigUInt64BE()) : this.bytes(4).readUInt32BE();
  }

  private count(): number {
    return this.integer(this.version === 5);
  }

  private malformed() {
    return corrupt(this.file, `its header makes no sense before byte ${this.position}`);
  }

  private name(): string {
    const length = this.count();
    if (length === 0) throw this.malformed();
    return decodeText(this.bytes(length));
  }

  private type(): NumberType | 'char' {
    const code = this.integer();
    if (code < 1 || code > TYPES.length) throw this.malformed();
    return TYPES[code - 1];
  }

  private several<Item>(item: () => Item, count = this.count()): Item[] {
    const items: Item[] = [];
    while (items.length < count) items.push(item());
    return items;
  }

  private list<Item>(kind: keyof typeof TAGS, item: () => Item): Item[] {
    const [tag, count] = [this.integer(), this.count()];
    if (tag !== TAGS[kind] && (tag !== 0 || count !== 0)) throw this.malformed();
    return this.several(item, count);
  }

  private attributes(types?: Map<string, ValueType>): Attributes {
    const entries = this.list('attributes', (): [string, Attribute] => {
      const [name, type] = [this.name(), this.type()];
      types?.set(name, type);
      const bytes = this.bytes(this.count() * widthOf(type));
      return [name, type === 'char' ? decodeText(bytes) : [...fromBigEndian(bytes, type)]];
    });
    return Object.fromEntries(entries);
  }

  private variable(known: ClassicDimension[]): ClassicVariable {
    const name = this.name();
    const dimensions = this.several(() => {
      const dimension = known.at(this.count());
      if (!dimension) throw this.malformed();
      return dimension;
    });
    if (dimensions.slice(1).some(({ length }) => length === 0)) throw this.malformed();
    const types = new Map<string, ValueType>();
    const [attributes, type] = [this.attributes(types), this.type()];
    const attributeType = (attribute: string) => types.get(attribute);
    // The stated size overflows in large variables, so it is worked out from the shape instead.
    this.count();
    return { name, dimensions, attributes, attributeType, type, begin: this.integer(this.version > 1) };
  }
}

export const readClassicHeader = (file: DataFile, descriptor: number, size: number) =>
  new HeaderReader(file, descriptor, size).header();

/** An observation sequence as unformatted Fortran records. */
import type { Warning } from '../../warning';
import { Records, type Framing } from './records';
import { isTime, tesTypeIn, type Entry, type Header, type Parser } from './sequence';

const INTEGER = 4;
const TIME_BYTES = 2 * INTEGER;
const LINKS_BYTES = 3 * INTEGER;
/** Of "mw   " and "visir". No number has this size. */
const HEADING_BYTES = 5;

export class BinaryParser implements Parser {
  readonly format = 'DART obs_seq (binary)';
  readonly warnings: Warning[] = [];
  consumed = 0;
  private last = false;
  private tesType: number | undefined;
  /** The observation being read; 0 in the header. */
  private index = 0;
  private done = 0;
  /** The sizes of a real and of a location, which the first observation shows. */
  private realBytes = 0;
  private locationBytes: number | undefined;
  private readonly records: Records;

  constructor(
    private readonly name: string,
    framing: Framing,
  ) {
    this.records = new Records(framing, () => this.place());
  }

  place(): string {
    return `${this.name} (${this.index > 0 ? `record ${this.index}` : 'header'})`;
  }

  open(bytes: Buffer, last: boolean): void {
    this.records.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    this.records.at = this.consumed = 0;
    this.last = last;
  }

  header(): Header {
    const { records } = this;
    records.take('"obs_sequence"');
    const title = records.text(records.take('the title of the types'));
    if (!/^obs_(type|kind)_definitions$/.test(title)) throw records.unexpected('"obs_type_definitions"');
    const types = new Map<number, string>();
    for (let left = records.integer(records.take('the number of types', INTEGER)); left > 0; left--) {
      const start = records.take('a type');
      if (records.size <= INTEGER) throw records.unexpected('the number and name of a type');
      types.set(records.integer(start), records.text(start + INTEGER));
    }
    const start = records.take('the counts of copies and observations', 4 * INTEGER);
    const counts = [0, 1, 2].map((i) => records.integer(start + i * INTEGER));
    if (counts.some((count) => count < 0)) throw records.corrupt('A count is negative.');
    const [copies, qcs] = [this.names(counts[0]), this.names(counts[1])];
    records.take('the first and last keys', 2 * INTEGER);
    this.consumed = records.at;
    this.tesType = tesTypeIn(types);
    return { types, copies, qcs, count: counts[2] };
  }

  next(wanted: Uint8Array, entry: Entry): boolean {
    const { records } = this;
    if (this.atEnd(records.at)) return false;
    this.index = this.done + 1;
    this.realBytes ||= records.markAt(records.at) === 4 ? 4 : 8;
    for (let i = 0; i < wanted.length; i++) {
      const start = records.take('a copy or QC value', this.realBytes);
      if (wanted[i]) entry.values[i] = records.real(start, this.realBytes);
    }
    records.take('the links', LINKS_BYTES);
    this.location(entry);
    entry.type = records.integer(records.take('the type', INTEGER));
    this.metadata(entry);
    while (!this.atTime(wanted.length)) records.take('the metadata of a type');
    const time = records.take('the time', TIME_BYTES);
    entry.seconds = records.integer(time);
    entry.days = records.integer(time + INTEGER);
    if (!isTime(entry.seconds, entry.days)) throw records.corrupt('The time is impossible.');
    entry.variance = records.real(records.take('the error variance', this.realBytes), this.realBytes);
    this.consumed = records.at;
    this.done++;
    return true;
  }

  private atEnd(at: number): boolean {
    return this.last && at === this.records.view.byteLength;
  }

  private names(count: number): string[] {
    const names: string[] = [];
    while (names.length < count) names.push(this.records.text(this.records.take('the name of a copy')));
    return names;
  }

  /** The file does not name its kind of location, but the size tells. */
  private location(entry: Entry): void {
    const { records, realBytes } = this;
    const start = records.take('the location', this.locationBytes);
    this.locationBytes = records.size;
    if (records.size === 3 * realBytes + INTEGER) {
      entry.geometry = 'sphere';
      for (let i = 0; i < 3; i++) entry.location[i] = records.real(start + i * realBytes, realBytes);
      entry.location[3] = records.integer(start + 3 * realBytes);
    } else if (records.size === realBytes) {
      entry.geometry = 'line';
      entry.location[0] = records.real(start, realBytes);
    }
  }

  private metadata(entry: Entry): void {
    const { records, realBytes } = this;
    entry.metadata = undefined;
    if (entry.type === this.tesType) {
      records.take('the key of a TES observation', INTEGER);
      const start = records.take('the scan length, wavenumber, angle and season');
      if (records.size < 4 * INTEGER)
        throw records.unexpected('the scan length, wavenumber, angle and season');
      entry.channel = records.real(start + records.size - 3 * realBytes, realBytes);
      entry.metadata = 'wavenumber';
      return;
    }
    const size = records.markAt(records.at);
    if (size !== HEADING_BYTES && size !== 'mw'.length) return;
    if (!['mw', 'visir'].includes(records.text(records.take('the metadata of a type')))) return;
    records.take('the angles of a radiance');
    const start = records.take('the platform, satellite, sensor and channel', 4 * INTEGER);
    for (let i = 0; i < 3; i++) entry.sensor[i] = records.integer(start + i * INTEGER);
    entry.channel = records.integer(start + 3 * INTEGER);
    entry.metadata = 'rttov';
  }

  /**
   * Nothing marks the end of a type's metadata. The time is the record that is followed by a variance, and
   * then by the end of the file or by exactly the values, links, location and type of another observation.
   */
  private atTime(values: number): boolean {
    const { records, realBytes } = this;
    const { overhead } = records;
    if (records.markAt(records.at) !== TIME_BYTES) return false;
    let at = records.at + TIME_BYTES + overhead;
    for (let i = 0; i <= values; i++) {
      if (records.markAt(at) !== realBytes) return false;
      at += realBytes + overhead;
      if (this.atEnd(at)) return i === 0;
    }
    if (records.markAt(at) !== LINKS_BYTES) return false;
    at += LINKS_BYTES + overhead;
    const size = records.markAt(at);
    return size === this.locationBytes && records.markAt(at + size + overhead) === INTEGER;
  }
}

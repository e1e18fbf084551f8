/** An observation sequence as text. */
import { caution, type Warning } from '../../warning';
import { Lines, NEWLINE } from './lines';
import { PlainRecords } from './plain-records';
import { isTime, OUT_OF_BYTES, tesTypeIn, type Entry, type Header, type Parser } from './sequence';

const TIME = 'the time, as seconds and days';
const NO_CHANNEL = 'unread-channel';
/** Less text is read before the scanner would have loaded. */
const WORTH_SCANNING = 100_000;

export class TextParser implements Parser {
  readonly format = 'DART obs_seq';
  readonly warnings: Warning[] = [];
  consumed = 0;
  private consumedLine = 1;
  private last = false;
  private tesType: number | undefined;
  private readonly lines: Lines;

  private plain?: PlainRecords;

  /** @param worthScanning The bytes of a window from which plain records are read the quick way. */
  constructor(
    name: string,
    private readonly worthScanning = WORTH_SCANNING,
  ) {
    this.lines = new Lines(name);
  }

  place(): string {
    const { lines } = this;
    // The line break that ends a file starts no line.
    if (lines.at === lines.bytes.length && lines.line > 1) return lines.place(lines.line - 1);
    return lines.place();
  }

  open(bytes: Buffer, last: boolean): void {
    const whole = bytes.subarray(0, bytes.lastIndexOf(NEWLINE) + 1);
    if (last && bytes[bytes.length - 1] > 32) {
      this.warnings.push(
        caution('cut-short', 'The last line has no line break, so the last error variance may be cut short.'),
      );
    }
    this.lines.bytes =
      last && whole.length < bytes.length ? Buffer.concat([bytes, Buffer.of(NEWLINE)]) : whole;
    this.lines.at = this.consumed = 0;
    this.lines.line = this.consumedLine;
    this.last = last;
  }

  header(): Header {
    const { lines } = this;
    lines.match(/^obs_sequence$/i, '"obs_sequence"');
    lines.match(/^obs_(type|kind)_definitions$/i, '"obs_type_definitions"');
    const types = new Map<number, string>();
    for (let left = Number(lines.match(/^(\d+)$/, 'the number of types')[0]); left > 0; left--) {
      const [id, name] = lines.match(/^(\d+)\s+(\S.*)$/, 'the number and name of a type');
      types.set(Number(id), name);
    }
    const [copies, qcs] = lines.match(
      /^num_copies:\s*(\d+)\s+num_qc:\s*(\d+)$/i,
      '"num_copies" and "num_qc"',
    );
    const [count] = lines.match(/^num_obs:\s*(\d+)\s*max_num_obs:/i, '"num_obs" and "max_num_obs"');
    const names = this.names(Number(copies) + Number(qcs));
    this.consume();
    this.tesType = tesTypeIn(types);
    const split = Number(copies);
    return { types, copies: names.slice(0, split), qcs: names.slice(split), count: Number(count) };
  }

  next(wanted: Uint8Array, entry: Entry): boolean {
    const { lines } = this;
    if (lines.bytes.length >= this.worthScanning)
      this.plain ??= new PlainRecords(lines, wanted, this.tesType);
    if (!this.plain?.next(entry)) {
      if (this.last && !lines.findWord()) return false;
      this.record(wanted, entry);
    }
    this.consume();
    return true;
  }

  private record(wanted: Uint8Array, entry: Entry): void {
    const { lines } = this;
    if (!lines.startsWith('obs')) throw lines.unexpected('"OBS"');
    lines.skipLine();
    for (let i = 0; i < wanted.length; i++) {
      if (wanted[i]) entry.values[i] = lines.lastNumber('a number');
      else lines.skipLine();
    }
    // The links give the order in time, which no statistic needs.
    lines.skipLine();
    lines.skipKeyword('obdef');
    this.location(entry);
    lines.skipKeyword('kind');
    entry.type = lines.lastNumber('the number of a type');
    if (!Number.isInteger(entry.type)) throw lines.unexpected('the number of a type');
    this.metadata(entry);
    this.ending(entry);
  }

  private consume(): void {
    this.consumed = this.lines.at;
    this.consumedLine = this.lines.line;
  }

  /** A blank line is a copy without a name only if the count needs it to be. */
  private names(count: number): string[] {
    const { lines } = this;
    const firstLine = lines.line + 1;
    const named = new Map<number, string>();
    while (!lines.startsWith('first:') && named.size < count) {
      named.set(lines.line, lines.peek());
      lines.skipLine();
    }
    if (!lines.startsWith('first:')) throw lines.unexpected(`"first:" after the ${count} names`);
    const blanksAreNames = lines.line - firstLine === count;
    if (named.size < count && !blanksAreNames)
      throw lines.unexpected(`${count} names of copies and QC values`);
    lines.skipLine();
    return blanksAreNames
      ? Array.from({ length: count }, (_, i) => named.get(firstLine + i) ?? '')
      : [...named.values()];
  }

  private location(entry: Entry): void {
    const { lines } = this;
    if (!lines.startsWith('loc')) throw lines.unexpected('a kind of location, such as "loc3d"');
    // Cartesian locations have longer names that start in the same way.
    const sphere = lines.startsWith('loc3d') && lines.bytes[lines.at + 5] <= 32;
    entry.geometry = sphere ? 'sphere' : lines.startsWith('loc1d') ? 'line' : 'other';
    lines.skipLine();
    if (entry.geometry === 'other') {
      while (!lines.startsWith('kind')) lines.number('a coordinate');
      return;
    }
    const last = sphere ? 3 : 0;
    for (let i = 0; i < last; i++) entry.location[i] = lines.number('a coordinate');
    entry.location[last] = lines.lastNumber('the last number of a location');
  }

  private metadata(entry: Entry): void {
    const { lines } = this;
    entry.metadata = undefined;
    if (lines.atWord('mw') || lines.atWord('visir')) {
      const { at, line } = lines;
      if (this.radiance(entry)) return;
      [lines.at, lines.line] = [at, line];
      this.warnOfNoChannel();
    } else if (entry.type === this.tesType) {
      lines.skipLine();
      lines.number('the scan length');
      entry.channel = lines.number('the wavenumber');
      entry.metadata = 'wavenumber';
    }
  }

  /** False if the lines are not as RTTOV's are. */
  private radiance(entry: Entry): boolean {
    const { lines } = this;
    const skip = () => {
      lines.skipLine();
      return lines.findWord() || !this.last;
    };
    if (!skip() || !skip()) return false;
    // Some compilers wrap the four angles of `visir` onto a second line.
    if (lines.wordsLeft() < 4 && !skip()) return false;
    const numbers = lines.peek().split(/\s+/).map(Number);
    if (numbers.length !== 4 || !numbers.every(Number.isInteger)) return false;
    for (let i = 0; i < 3; i++) entry.sensor[i] = numbers[i];
    entry.channel = numbers[3];
    entry.metadata = 'rttov';
    lines.skipLine();
    return true;
  }

  private warnOfNoChannel(): void {
    if (this.warnings.some(({ code }) => code === NO_CHANNEL)) return;
    const text = `Some radiances are read without a channel. Their lines, first at line ${this.lines.line}, lack the platform, satellite, sensor and channel.`;
    this.warnings.push(caution(NO_CHANNEL, text));
  }

  /** Each type may add lines of its own, so the time and the variance are found from the record's end. */
  private ending(entry: Entry): void {
    const { lines } = this;
    let timeAt = -1;
    let timeLine = 0;
    let varianceAt = -1;
    let varianceLine = 0;
    while (lines.findWord() && !this.atRecord()) {
      if (lines.startsWith('obdef')) throw lines.unexpected('an "OBS" line before this record');
      timeAt = varianceAt;
      timeLine = varianceLine;
      varianceAt = lines.at;
      varianceLine = lines.line;
      lines.skipLine();
    }
    if (lines.at === lines.bytes.length && (!this.last || timeAt < 0)) throw OUT_OF_BYTES;
    if (timeAt < 0) throw lines.unexpected('the time and the error variance');
    lines.at = timeAt;
    lines.line = timeLine;
    entry.seconds = lines.number(TIME);
    entry.days = lines.lastNumber(TIME);
    if (lines.line !== timeLine || !isTime(entry.seconds, entry.days)) throw lines.unexpected(TIME);
    entry.variance = lines.lastNumber('the error variance');
  }

  /** At "OBS" and its number, rather than at a longer word. */
  private atRecord(): boolean {
    const { lines } = this;
    return lines.startsWith('obs') && lines.bytes[lines.at + 3] < 'A'.charCodeAt(0);
  }
}

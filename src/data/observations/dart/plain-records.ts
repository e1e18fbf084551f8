/** The quick way through text records on the sphere that have no metadata. It refuses nothing, but only declines. */
import { Scanner, type Step } from '../../../numerics/kernels/scanner';
import type { Lines } from './lines';
import { isTime, type Entry } from './sequence';

const AFTER_COPIES: Step[] = [
  'line',
  { word: 'obdef' },
  { word: 'loc3d' },
  ...(['number', 'number', 'number', 'last number'] as const),
  { word: 'kind' },
  // The type, the seconds and days, and the variance.
  ...(['last number', 'number', 'last number', 'last number'] as const),
];
/** Where no record is plain, as among radiances, one in so many is tried. */
const LONGEST_REST = 64;

export class PlainRecords {
  private readonly scanner: Scanner;
  private readonly places: Int32Array;
  private loaded?: Buffer;
  /** The next row of the scanner's table, and how many it has. */
  private row = 0;
  private rows = 0;
  private misses = 0;
  private rest = 0;

  /** @param special A type whose records are never plain. */
  constructor(
    private readonly lines: Lines,
    wanted: Uint8Array,
    private readonly special: number | undefined,
  ) {
    const copies = Array.from(wanted, (each): Step => (each ? 'last number' : 'line'));
    this.scanner = new Scanner([{ word: 'obs' }, ...copies, ...AFTER_COPIES]);
    this.places = Int32Array.from([...wanted.keys()].filter((place) => wanted[place]));
  }

  /** False, with the cursor still before it, if the next record must be read word by word. */
  next(entry: Entry): boolean {
    const { lines, scanner, places } = this;
    if ((this.row === this.rows || this.loaded !== lines.bytes) && !this.scan()) return false;
    const { table } = scanner;
    let at = this.row++ * scanner.width;
    for (let k = 0; k < places.length; k++) entry.values[places[k]] = table[at++];
    for (let k = 0; k < 4; k++) entry.location[k] = table[at++];
    const type = table[at];
    if ((type | 0) !== type || type === this.special || !isTime(table[at + 1], table[at + 2]))
      return this.miss();
    entry.geometry = 'sphere';
    entry.metadata = undefined;
    entry.type = type | 0;
    entry.seconds = table[at + 1] | 0;
    entry.days = table[at + 2] | 0;
    entry.variance = table[at + 3];
    // The cursor rests on the record's last line, where a refusal of the record is placed.
    lines.at = table[at + 4] | 0;
    lines.line += this.row === 1 ? scanner.lines - 1 : scanner.lines;
    this.misses = 0;
    return true;
  }

  private scan(): boolean {
    const { lines, scanner } = this;
    this.row = this.rows = 0;
    if (this.rest-- > 0 || !lines.findWord()) return false;
    if (this.loaded !== lines.bytes) scanner.load((this.loaded = lines.bytes));
    this.rows = scanner.scan(lines.at);
    this.rest = 0;
    return this.rows > 0 || this.miss();
  }

  private miss(): false {
    this.row = this.rows = 0;
    this.rest = Math.min(LONGEST_REST, this.misses++);
    return false;
  }
}

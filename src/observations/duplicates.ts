/** Finds rows that repeat an earlier one, by a 64-bit fingerprint of what, where, when and the value. */
import { Status, type Label, type Labels, type Observations } from '../data/observations/observations';
import { allRows } from './indices';
import { SelectionError } from './selection-error';

const MOST_REMEMBERED = 30_000_000;
const SKETCH_SIZE = 4096;

/** Two words for each row. */
type Fingerprints = Int32Array;

function stir(prints: Fingerprints, at: number, one: number, other: number): void {
  const low = Math.imul(prints[at] ^ one, 0x9e3779b1);
  const high = Math.imul(prints[at + 1] ^ other ^ (low >>> 15), 0x85ebca6b);
  prints[at + 1] = high ^ (high >>> 13);
  prints[at] = Math.imul(low ^ (high >>> 16), 0xc2b2ae35) ^ (high << 7);
}

function stirLabels(prints: Fingerprints, rows: Int32Array, { codes, names }: Labels): void {
  // By name, since codes differ between files.
  const words = new Int32Array(2 * names.length + 2);
  names.forEach((name, code) => {
    const text = String(name);
    for (let i = 0; i < text.length; i++) stir(words, 2 * code + 2, text.charCodeAt(i), i + 1);
  });
  for (let i = 0; i < rows.length; i++) {
    const at = 2 * codes[rows[i]] + 2;
    stir(prints, 2 * i, words[at], words[at + 1]);
  }
}

function stirNumbers(prints: Fingerprints, rows: Int32Array, column: Float64Array): void {
  const words = new Int32Array(column.buffer, column.byteOffset, 2 * column.length);
  for (let i = 0; i < rows.length; i++) {
    const row = rows[i];
    // Neither zero nor NaN has just one pattern of bits.
    if (column[row]) stir(prints, 2 * i, words[2 * row], words[2 * row + 1]);
    else stir(prints, 2 * i, 1, column[row] === 0 ? 0 : 1);
  }
}

/** Undefined if the file does not tell its observations apart, so that equal rows may be chance. */
function fingerprints({ numbers, labels, cycle, localProfiles }: Observations, rows: Int32Array) {
  const { time, latitude, longitude, x, y, level, observation, omb } = numbers;
  const profile = localProfiles ? undefined : labels.profile;
  const placed = latitude ?? x ?? labels.station;
  if (!profile && !(placed && (time ?? cycle === 'file'))) return undefined;
  const prints: Fingerprints = new Int32Array(2 * rows.length);
  for (const column of [(time && observation) ?? omb, time, latitude, longitude, x, y, level])
    if (column) stirNumbers(prints, rows, column);
  for (const column of [
    labels.variable,
    labels.type,
    labels.instrument,
    labels.channel,
    labels.station,
    profile,
  ])
    if (column) stirLabels(prints, rows, column);
  return prints;
}

/** A set of fingerprints, by open addressing. */
export class Seen {
  private size = 0;
  private slots: Int32Array;

  constructor(expected = 512) {
    this.slots = new Int32Array(2 ** Math.ceil(Math.log2(3 * expected + 4)));
  }

  /** False if it was there already. */
  add(low: number, high: number): boolean {
    if (3 * this.size > this.slots.length) this.grow();
    const { slots } = this;
    const mask = slots.length - 1;
    const mark = high || 1;
    let at = ((low ^ (low >>> 16)) << 1) & mask;
    for (; slots[at + 1] !== 0; at = (at + 2) & mask)
      if (slots[at] === low && slots[at + 1] === mark) return false;
    slots[at] = low;
    slots[at + 1] = mark;
    this.size++;
    return true;
  }

  private grow(): void {
    if (this.size > MOST_REMEMBERED) {
      const cause = 'There are too many rows to remember, past the limit of 30 million.';
      throw new SelectionError('duplicates', cause, 'Keep duplicates, or take fewer files.');
    }
    const old = this.slots;
    this.slots = new Int32Array(2 * old.length);
    this.size = 0;
    for (let at = 0; at < old.length; at += 2) if (old[at + 1] !== 0) this.add(old[at], old[at + 1]);
  }
}

/**
 * The least fingerprints, as fractions of 1, in order and once for each file that has them. They are a fair
 * sample of fixed size, which shows what share of rows is repeated across files.
 */
export type Sketch = Float64Array;

export function mergeSketches(first: Sketch, second: Sketch): Sketch {
  const both = new Float64Array(first.length + second.length);
  both.set(first);
  both.set(second, first.length);
  return both.sort().slice(0, SKETCH_SIZE);
}

export function repeatedShare(sketch: Sketch): number {
  return sketch.length === 0 ? 0 : 1 - new Set(sketch).size / sketch.length;
}

/** Tells `repeat` the place of each fingerprint that has been seen. Gives a sample of the others, which `seen` gains. */
export function findRepeats(prints: Fingerprints, seen: Seen, repeat: (place: number) => void): Sketch {
  const count = prints.length / 2;
  const cut = (1.25 * SKETCH_SIZE) / count;
  const least: number[] = [];
  for (let i = 0; i < count; i++) {
    const low = prints[2 * i];
    const high = prints[2 * i + 1];
    const fraction = ((high >>> 0) + (low >>> 0) / 2 ** 32) / 2 ** 32;
    if (!seen.add(low, high)) repeat(i);
    else if (fraction < cut) least.push(fraction);
  }
  return Float64Array.from(least).sort().slice(0, SKETCH_SIZE);
}

/**
 * A copy of the file's statuses in which those of `used` that repeat an earlier row are marked.
 * @param earlier The rows of earlier files, if these count too. It gains this file's.
 */
export function markDuplicates(data: Observations, used: Int32Array, earlier?: Seen) {
  const status = data.status.slice();
  const prints = fingerprints(data, used);
  if (!prints) return { status, sketch: new Float64Array(0) };
  const sketch = findRepeats(
    prints,
    earlier ?? new Seen(used.length),
    (i) => (status[used[i]] = Status.duplicate),
  );
  return { status, sketch };
}

/**
 * In a swath, a location repeats another if all the channels that were read do.
 * @param digests For each location, a number that stands for its values from this channel on.
 */
export function fingerprintsOfLocations(locations: Observations, digests: Float64Array, channel: Label) {
  const { count, numbers, labels } = locations;
  const own = {
    numbers: { ...numbers, omb: digests },
    labels: { ...labels, channel: { codes: new Int32Array(count), names: [channel] } },
  };
  return fingerprints({ ...locations, ...own }, allRows(count));
}

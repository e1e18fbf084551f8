/**
 * The stations whose keys are least. Keys are hashes, so this is a fair sample of bounded size, and the samples
 * of two files merge into the one that both together would have given.
 */
import { bisectLeft } from 'd3-array';

/** The most that a sample holds. */
export interface Room {
  stations: number;
  rows: number;
}

/** Both tables have this many numbers an entry, the first of which is the key, and are in order of key. */
export const WIDTH = 4;

export interface StationSample {
  /** The key, the count, and the mean and the sum of squared deviations of O−B. */
  stations: Float64Array;
  /** The key, the cycle, O−B and O−A, for as many of those stations' rows as there is room. */
  rows: Float64Array;
}

/** The least keys, and each row's place among them or −1. */
function leastKeys(keys: Float64Array, most: number) {
  const least = new Int32Array(Math.min(most, keys.length));
  let count = 0;
  let cut = Infinity;
  // Keys are hashes, so their last bits index a table, which spares most rows a search.
  const mask = 2 ** Math.ceil(Math.log2(4 * least.length + 1)) - 1;
  const recent = new Int32Array(mask + 1).fill(-1);
  for (let row = 0; row < keys.length; row++) {
    const key = keys[row];
    if (!(key < cut) || recent[key & mask] === key) continue;
    recent[key & mask] = key;
    const place = bisectLeft(least, key, 0, count);
    if (place < count && least[place] === key) continue;
    if (count < most) count++;
    least.copyWithin(place + 1, place, count - 1)[place] = key;
    if (count === most) cut = least[most - 1];
  }
  const places = new Int32Array(keys.length).fill(-1);
  recent.fill(0);
  for (let row = 0; row < keys.length; row++) {
    const key = keys[row];
    if (!(key <= cut)) continue;
    if (least[recent[key & mask]] !== key) recent[key & mask] = bisectLeft(least, key, 0, count);
    places[row] = recent[key & mask];
  }
  return { kept: least.subarray(0, count), places };
}

/** Rows without a key or a cycle are left out. O−A may be NaN. */
export function sampleStations(
  keys: Float64Array,
  cycles: Float64Array,
  [omb, oma]: [Float64Array, Float64Array?],
  room: Room,
): StationSample {
  const timed = cycles.includes(NaN) ? keys.map((key, row) => (Number.isNaN(cycles[row]) ? NaN : key)) : keys;
  const { kept, places } = leastKeys(timed, room.stations);
  const stations = new Float64Array(WIDTH * kept.length);
  for (let row = 0; row < places.length; row++) {
    if (places[row] < 0) continue;
    const at = WIDTH * places[row];
    const step = omb[row] - stations[at + 2];
    stations[at + 2] += step / ++stations[at + 1];
    stations[at + 3] += step * (omb[row] - stations[at + 2]);
  }
  const next = new Int32Array(kept.length);
  let count = 0;
  kept.forEach((key, place) => {
    stations[WIDTH * place] = key;
    next[place] = count;
    count += stations[WIDTH * place + 1];
  });
  const rows = new Float64Array(WIDTH * Math.min(count, room.rows));
  for (let row = 0; row < places.length; row++) {
    if (places[row] < 0) continue;
    const at = WIDTH * next[places[row]]++;
    if (at >= rows.length) continue;
    rows[at] = keys[row];
    rows[at + 1] = cycles[row];
    rows[at + 2] = omb[row];
    rows[at + 3] = oma ? oma[row] : NaN;
  }
  return { stations, rows };
}

function mergeStations(first: Float64Array, second: Float64Array, most: number): Float64Array {
  const merged = new Float64Array(Math.min(WIDTH * most, first.length + second.length));
  let [i, j, at] = [0, 0, 0];
  for (; at < merged.length && (i < first.length || j < second.length); at += WIDTH) {
    const one = i < first.length ? first[i] : Infinity;
    const other = j < second.length ? second[j] : Infinity;
    if (one <= other) for (let k = 0; k < WIDTH; k++) merged[at + k] = first[i++];
    if (one < other) continue;
    const step = second[j + 2] - merged[at + 2];
    const share = second[j + 1] / (merged[at + 1] + second[j + 1]);
    merged[at] = other;
    merged[at + 3] += second[j + 3] + step * step * merged[at + 1] * share;
    merged[at + 2] += step * share;
    merged[at + 1] += second[j + 1];
    j += WIDTH;
  }
  return at < merged.length ? merged.slice(0, at) : merged;
}

const NO_SAMPLE: StationSample = { stations: new Float64Array(0), rows: new Float64Array(0) };

/** With no second sample, it fits the first into less room. */
export function mergeSamples(room: Room, first: StationSample, second = NO_SAMPLE): StationSample {
  const stations = mergeStations(first.stations, second.stations, room.stations);
  let count = 0;
  for (let at = 1; at < stations.length; at += WIDTH) count += stations[at];
  const rows = new Float64Array(WIDTH * Math.min(count, room.rows));
  const [one, other] = [first.rows, second.rows];
  for (let i = 0, j = 0, at = 0; at < rows.length;) {
    if (j >= other.length || (i < one.length && one[i] <= other[j]))
      for (let k = 0; k < WIDTH; k++) rows[at++] = one[i++];
    else for (let k = 0; k < WIDTH; k++) rows[at++] = other[j++];
  }
  return { stations, rows };
}

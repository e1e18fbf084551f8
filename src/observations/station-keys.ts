/** Tells which rows are of one station, in a way that holds across files. */
import type { Label } from '../data/observations/observations';
import { placeRoles } from './cycles';
import type { Rows } from './rows';

function stir(hash: number, word: number): number {
  let h = Math.imul(hash ^ word, 0x85ebca6b);
  h = Math.imul(h ^ (h >>> 13), 0xc2b2ae35);
  return h ^ (h >>> 16);
}

/** Thirty bits, which an engine holds without boxing. */
export const KEY_RANGE = 2 ** 30;
const finish = (hash: number) => stir(hash, 0x9e3779b9) >>> 2;

/** The groups of a file share its names. */
const keysOfNames = new WeakMap<Label[], Int32Array>();

export function keyOfName(name: Label): number {
  const text = String(name);
  let hash = text.length;
  for (let i = 0; i < text.length; i++) hash = stir(hash, text.charCodeAt(i));
  return finish(hash);
}

/** To about 10 cm on the globe, so that the last digits of a converted longitude do not matter. */
const keyOfPlace = (x: number, y: number) => finish(stir(stir(1, Math.round(x * 1e6)), Math.round(y * 1e6)));

/** For each row a hash of its station's name, or else of its position, or else NaN. Undefined without such columns. */
export function stationKeys(rows: Rows): Float64Array | undefined {
  const keys = new Float64Array(rows.count).fill(NaN);
  const stations = rows.labels('station');
  let unnamed = rows.count;
  if (stations) {
    const { codes, names } = stations;
    const known = keysOfNames.get(names) ?? Int32Array.from(names, keyOfName);
    keysOfNames.set(names, known);
    for (let row = 0; row < keys.length; row++) {
      if (codes[row] < 0) continue;
      keys[row] = known[codes[row]];
      unnamed--;
    }
    if (unnamed === 0) return keys;
  }
  const [x, y] = placeRoles(rows.numbers).map(rows.numbers);
  const first = x ?? y;
  if (!first) return stations && keys;
  const second = y ?? first;
  for (let row = 0; row < keys.length; row++)
    if (Number.isNaN(keys[row]) && !Number.isNaN(first[row] + second[row]))
      keys[row] = keyOfPlace(first[row], second[row]);
  return keys;
}

/** DART numbers no profiles. Rows are known to belong together only if they have exactly the same time and place. */
import type { Labels, Observations } from '../observations';
import { isSounding } from './types';

/** Of the soundings, and of the radiances by instrument. Undefined if no two rows belong together. */
export function findProfiles({ numbers, labels, count }: Observations): Labels | undefined {
  const { time, latitude, longitude } = numbers;
  const { type, channel, instrument } = labels;
  const sounding = type?.names.map((name) => isSounding(String(name)));
  if (!time || !latitude || !longitude || !type || !sounding) return undefined;
  if (!channel && !sounding.includes(true)) return undefined;
  const codes = new Int32Array(count).fill(-1);
  // Open addressing, since a Map with a text for each row would cost as much as the parsing.
  const bits = Math.ceil(Math.log2(2 * count + 2));
  const firstRows = new Int32Array(2 ** bits).fill(-1);
  const mask = firstRows.length - 1;
  const together = (a: number, b: number) =>
    time[a] === time[b] &&
    latitude[a] === latitude[b] &&
    longitude[a] === longitude[b] &&
    instrument?.codes[a] === instrument?.codes[b];
  let [profiles, shared] = [0, false];
  for (let row = 0; row < count; row++) {
    if (!sounding[type.codes[row]] && !(channel && channel.codes[row] >= 0)) continue;
    if (Number.isNaN(latitude[row] + longitude[row])) continue;
    const key = Math.imul(1e7 * latitude[row], 0x85ebca6b) ^ Math.imul(1e7 * longitude[row], 0xc2b2ae35);
    let at = Math.imul(key ^ (time[row] / 1000), 0x9e3779b1) >>> (32 - bits);
    while (firstRows[at] >= 0 && !together(firstRows[at], row)) at = (at + 1) & mask;
    if (firstRows[at] < 0) {
      firstRows[at] = row;
      codes[row] = profiles++;
    } else {
      codes[row] = codes[firstRows[at]];
      shared = true;
    }
  }
  return shared ? { codes, names: Array.from({ length: profiles }, (_, i) => i) } : undefined;
}

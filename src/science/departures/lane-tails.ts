/** The tails of `extremes.ts` for many lanes in one array. A tail is its values from the greatest down, each with its count. */
import { MOST_VALUES, type Extremes, type Tail } from './extremes';

const TAIL = 2 * MOST_VALUES;
const LAST = TAIL - 2;

/** A lower and an upper tail for each lane. A free place holds −∞. */
export const emptyTails = (lanes: number) => new Float64Array(2 * TAIL * lanes).fill(-Infinity);

/** The value must reach the tail's last. Gives the new last. */
function insert(tails: Float64Array, start: number, value: number, count: number): number {
  let at = start + LAST;
  const last = tails[at];
  const lastCount = tails[at + 1];
  for (; at > start && tails[at - 2] < value; at -= 2) {
    tails[at] = tails[at - 2];
    tails[at + 1] = tails[at - 1];
  }
  const equal = last === value ? at : at > start && tails[at - 2] === value ? at - 2 : -1;
  if (equal < 0) {
    tails[at] = value;
    tails[at + 1] = count;
  } else {
    // It was there already, so the others move back.
    tails.copyWithin(at, at + 2, start + TAIL);
    tails[start + LAST] = last;
    tails[start + LAST + 1] = lastCount;
    tails[equal + 1] += count;
  }
  return tails[start + LAST];
}

/** NaN is left out. */
export function enterTails(tails: Float64Array, lane: number, values: Float64Array, length: number): void {
  const lower = 2 * TAIL * lane;
  const upper = lower + TAIL;
  let low = tails[lower + LAST];
  let high = tails[upper + LAST];
  for (let i = 0; i < length; i++) {
    const value = values[i];
    if (value >= high) high = insert(tails, upper, value, 1);
    if (-value >= low) low = insert(tails, lower, -value, 1);
  }
}

export function addTails(into: Float64Array, from: Float64Array, lane: number): void {
  for (const start of [2 * TAIL * lane, 2 * TAIL * lane + TAIL])
    for (let at = start; at < start + TAIL && from[at] > -Infinity && from[at] >= into[start + LAST]; at += 2)
      insert(into, start, from[at], from[at + 1]);
}

/** Writes a lane's tails over a positive divisor. */
export function scaleTails(tails: Float64Array, lane: number, divisor: number, into: Float64Array): void {
  for (let at = 2 * TAIL * lane; at < 2 * TAIL * (lane + 1); at += 2) {
    into[at] = tails[at] / divisor;
    into[at + 1] = tails[at + 1];
  }
}

export function tailsIn(tails: Float64Array, lane: number): Extremes['tails'] {
  const tailAt = (start: number): Tail => {
    const tail: Tail = { values: [], counts: [] };
    for (let at = start; at < start + TAIL && tails[at] > -Infinity; at += 2) {
      tail.values.push(tails[at]);
      tail.counts.push(tails[at + 1]);
    }
    return tail;
  };
  return [tailAt(2 * TAIL * lane), tailAt(2 * TAIL * lane + TAIL)];
}

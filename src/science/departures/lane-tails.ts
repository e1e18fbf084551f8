/** The tails of `extremes.ts` for many lanes in one array. A tail is its values from the greatest down, each with its count. */
import { MOST_VALUES, type Extremes, type Tail } from './extremes';

const TAIL = 2 * MOST_VALUES;
/** A lower and an upper tail. */
export const LANE_TAILS = 2 * TAIL;

/** A free place holds −∞. */
export const emptyTails = (lanes: number) => new Float64Array(LANE_TAILS * lanes).fill(-Infinity);

const merged = new Float64Array(TAIL);

export function addTails(into: Float64Array, from: Float64Array, lane: number): void {
  for (let start = LANE_TAILS * lane; start < LANE_TAILS * (lane + 1); start += TAIL) {
    for (let at = 0, i = start, j = start; at < TAIL; at += 2) {
      const value = Math.max(into[i], from[j]);
      let count = 0;
      if (into[i] === value) count += into[(i += 2) - 1];
      if (from[j] === value) count += from[(j += 2) - 1];
      merged[at] = value;
      merged[at + 1] = count;
    }
    into.set(merged, start);
  }
}

/** Writes a lane's tails over a positive divisor. */
export function scaleTails(tails: Float64Array, lane: number, divisor: number, into: Float64Array): void {
  for (let at = LANE_TAILS * lane; at < LANE_TAILS * (lane + 1); at += 2) {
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
  return [tailAt(LANE_TAILS * lane), tailAt(LANE_TAILS * lane + TAIL)];
}

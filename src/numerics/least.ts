/** The least few of many values, without sorting them all. */
import { quickselect } from 'd3-array';

/** k counts from 0. */
export const kthLeast = (values: Float64Array, k: number) => quickselect(values.slice(), k)[k];

/** The places of the least values, from the least. Of equal ones the first are taken. */
export function leastOf(values: Float64Array, count: number): number[] {
  if (count === 0) return [];
  const bound = kthLeast(values, count - 1);
  const places: number[] = [];
  for (let i = 0; i < values.length; i++) if (values[i] <= bound) places.push(i);
  return places.sort((a, b) => values[a] - values[b] || a - b).slice(0, count);
}

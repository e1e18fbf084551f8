/** Compares a stored departure with the one that the file's other values give. */
import { Status } from '../observations';

/** Of the observation and of the departure: single precision, and some rounding on the way. */
const TOLERANCE = { observation: 2e-6, departure: 1e-3 };

export const negated = (values: Float64Array) => values.map((x) => 0 - x);

/** How many of the used rows that have both values differ in them. */
export function countDiffering(
  stored: Float64Array,
  derived: Float64Array,
  observation: Float64Array,
  verdicts: Uint8Array,
): number {
  let count = 0;
  for (let i = 0; i < stored.length; i++) {
    const allowed =
      TOLERANCE.observation * Math.abs(observation[i]) + TOLERANCE.departure * Math.abs(derived[i]);
    if (Math.abs(stored[i] - derived[i]) > allowed && verdicts[i] === Status.used) count++;
  }
  return count;
}

/** Whether a group has the pairs that a fit by distance needs. */
import type { Observations } from '../../../data/observations/observations';
import { cycleTimes } from '../../../observations/cycles';
import { FEWEST_BINS } from '../../../science/spatial/split';
import { FEWEST_PAIRS } from '../../../science/spatial/variogram';

const MOST_ROWS = 300;
/** Several times the least that can be fitted, since a fit on the least is seldom sound. */
const ENOUGH = 10 * FEWEST_BINS * FEWEST_PAIRS;
const KM_PER_DEGREE = 111;

function distanceIn({ latitude, longitude, x, y }: Observations['numbers'], i: number, j: number): number {
  if (!latitude || !longitude) return x && y ? Math.hypot(x[i] - x[j], y[i] - y[j]) : NaN;
  const east = 180 - Math.abs(180 - (Math.abs(longitude[i] - longitude[j]) % 360));
  return (
    KM_PER_DEGREE * Math.hypot(latitude[i] - latitude[j], east * Math.cos((Math.PI * latitude[i]) / 180))
  );
}

/**
 * It counts the pairs of an even sample of rows.
 * @param files How many such files the experiment has.
 */
export function hasNearPairs(
  { data, rows }: { data: Observations; rows: Int32Array },
  { maxDistance, sameLevel }: { maxDistance: number; sameLevel?: number },
  files: number,
): boolean {
  const [times, { level }] = [cycleTimes(data), data.numbers];
  const sampled = Math.min(MOST_ROWS, rows.length);
  const wanted = ((ENOUGH / files) * 2 * sampled) / rows.length;
  let pairs = 0;
  for (let k = 0; k < sampled && pairs < wanted; k++) {
    const i = rows[Math.floor((k * rows.length) / sampled)];
    for (const j of rows) {
      if (times && times[i] !== times[j]) continue;
      if (level && sameLevel !== undefined && !(Math.abs(level[i] - level[j]) <= sameLevel)) continue;
      const distance = distanceIn(data.numbers, i, j);
      if (distance > 0 && distance < maxDistance) pairs++;
    }
  }
  return pairs >= wanted;
}

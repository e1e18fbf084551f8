/** Which rows of a GSI diagnostic file belong together. Each function numbers the profiles, with NaN for none. */
import { HOUR } from '../../durations';
import type { Label } from '../observations';
import type { VariableRows } from './variable-rows';

type Numbers = VariableRows['numbers'];

/** By PREPBUFR's report types: radiosondes and pilot balloons, dropsondes, and RASS, VAD and wind profilers. */
const RISING = new Set<Label>([120, 220, 221]);
const FALLING = new Set<Label>([132, 232]);
const PROFILERS = new Set<Label>([126, 223, 224, 227, 228, 229]);

/** Between two levels of one flight, at the most: hours, hPa against its direction, and degrees of latitude. */
const STEP = { hours: 3, reversal: 10, degreesAnHour: 5 };
/**
 * `leeway` is degrees more, for drift that has no times, and `pace` the least hPa an hour. Both are stricter for
 * dropsondes, which share their aircraft's name.
 */
const [ASCENT, DROP] = [
  { leeway: 1, pace: 0 },
  { leeway: 0.1, pace: 500 },
];
const MOST_FLIGHTS_AT_ONCE = 64;

/** A spot's channels are written together, in rising order. */
export function spots(channelIndex: Float64Array, { latitude, longitude }: Numbers): Float64Array {
  const moved = (place: Float64Array | undefined, i: number) => place && !Object.is(place[i], place[i - 1]);
  let spot = 0;
  return channelIndex.map((index, i) =>
    i > 0 && (index <= channelIndex[i - 1] || moved(latitude, i) || moved(longitude, i)) ? ++spot : spot,
  );
}

/** Rows that agree in all of these columns. */
export function alikeIn(count: number, ...columns: (ArrayLike<Label> | undefined)[]): Float64Array {
  const known = new Map<string, number>();
  const profiles = new Float64Array(count);
  for (let row = 0; row < count; row++) {
    if (row > 0 && columns.every((column) => column?.[row] === column?.[row - 1])) {
      profiles[row] = profiles[row - 1];
      continue;
    }
    const key = columns.map((column) => column?.[row]).join();
    profiles[row] = known.get(key) ?? known.size;
    known.set(key, profiles[row]);
  }
  return profiles;
}

/**
 * One station's rows, as flights. A balloon drifts, so each level has its own time and place, and a station may launch
 * twice, or an aircraft drop many. In order of time, a row continues the nearest flight that could have reached it.
 * @param downward 1 if pressure grows with time, and −1 if it falls.
 */
function flightsOf(rows: number[], { time, latitude, longitude, level }: Numbers, downward: number) {
  const change = (column: Float64Array | undefined, from: number, to: number) =>
    (column && column[to] - column[from]) || 0;
  const degrees = (from: number, to: number) => {
    const east = ((change(longitude, from, to) + 540) % 360) - 180;
    return Math.hypot(change(latitude, from, to), east * Math.cos(((latitude?.[to] || 0) * Math.PI) / 180));
  };
  const { leeway, pace } = downward > 0 ? DROP : ASCENT;
  const flights: number[][] = [];
  for (const row of rows.sort((a, b) => change(time, b, a) || downward * change(level, b, a))) {
    let nearest: number[] | undefined;
    let least = Infinity;
    for (const flight of flights.slice(-MOST_FLIGHTS_AT_ONCE)) {
      const last = flight[flight.length - 1];
      const [hours, distance] = [change(time, last, row) / HOUR, degrees(last, row)];
      const reached =
        hours <= STEP.hours &&
        downward * change(level, last, row) >= pace * hours - STEP.reversal &&
        distance <= leeway + STEP.degreesAnHour * hours;
      // A degree counts as an hour, which is the drift in a wind of 30 m/s.
      if (reached && distance + hours <= least) [nearest, least] = [flight, distance + hours];
    }
    if (nearest) nearest.push(row);
    else flights.push([row]);
  }
  return flights;
}

/** The flights of balloons and dropsondes, and the reports of profilers. */
export function soundings(
  count: number,
  numbers: Numbers,
  { type, station }: VariableRows['labels'],
): Float64Array {
  const profiles = new Float64Array(count).fill(NaN);
  if (!type || !station) return profiles;
  const byStation = new Map<string, number[]>();
  for (let row = 0; row < count; row++) {
    const flies = RISING.has(type[row]) || FALLING.has(type[row]);
    if (!flies && !PROFILERS.has(type[row])) continue;
    const key = `${type[row]} ${station[row]} ${flies ? '' : numbers.time?.[row]}`;
    const rows = byStation.get(key);
    if (rows) rows.push(row);
    else byStation.set(key, [row]);
  }
  let next = 0;
  for (const rows of byStation.values()) {
    for (const flight of flightsOf(rows, numbers, FALLING.has(type[rows[0]]) ? 1 : -1)) {
      for (const row of flight) profiles[row] = next;
      next++;
    }
  }
  return profiles;
}

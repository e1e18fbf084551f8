/** Which locations of an IODA file are the levels of one sounding. */
import type { Label } from '../observations';
import type { ColumnReader } from './column-reader';
import { byLocation, isKnown } from './ioda-locations';
import type { Part } from './ioda-vertical';

/** Degrees. No balloon or occultation drifts so far. */
const MOST_DRIFT = 15;
/** Degrees, from one level of a sounding to the next. */
const MOST_STEP = 0.2;
/** What the converter from GSI writes, undeclared, where there was no launch. */
const NO_RELEASE = -99999;
/** A sequence as short as this is taken at its word, as an aircraft's track is. */
const SHORT_SEQUENCE = 500;

/** Some converters put one number, such as the satellite's, into sequenceNumber for rows all over the globe. */
function areScattered(sequences: ArrayLike<Label>, { latitude, longitude }: Part['numbers']): boolean {
  if (!latitude || !longitude) return false;
  const firsts = new Map<Label, number>();
  let far = 0;
  for (let i = 0; i < sequences.length; i++) {
    const first = firsts.get(sequences[i]) ?? i;
    if (first === i) firsts.set(sequences[i], i);
    const east = ((longitude[i] - longitude[first] + 900) % 360) - 180;
    const across = east * Math.cos((latitude[i] * Math.PI) / 180);
    if (Math.hypot(latitude[i] - latitude[first], across) > MOST_DRIFT) far++;
  }
  const long = firsts.size === 1 || sequences.length > SHORT_SEQUENCE * firsts.size;
  return long && far > sequences.length / 2;
}

/** Whether a profile's next row is mostly close by. Winds from a satellite share its name and a time, but no place. */
function standStill(profiles: Float64Array, { latitude, longitude }: Part['numbers']): boolean {
  if (!latitude || !longitude) return true;
  const last = new Int32Array(profiles.length).fill(-1);
  let [steps, leaps] = [0, 0];
  profiles.forEach((profile, i) => {
    const before = last[profile];
    last[profile] = i;
    if (before < 0) return;
    steps++;
    if (Math.hypot(latitude[i] - latitude[before], longitude[i] - longitude[before]) > MOST_STEP) leaps++;
  });
  return leaps <= steps / 2;
}

/** Numbers the locations so that those which agree in both keys share a number. */
function numberAlike(outer: ArrayLike<Label>, inner: ArrayLike<Label>): Float64Array {
  const known = new Map<Label, Map<Label, number>>();
  let next = 0;
  return new Float64Array(outer.length).map((_, i) => {
    if (!isKnown(outer[i])) return next++;
    const within = known.get(outer[i]) ?? new Map<Label, number>();
    if (within.size === 0) known.set(outer[i], within);
    if (!within.has(inner[i])) within.set(inner[i], next++);
    return within.get(inner[i]) ?? NaN;
  });
}

/**
 * The sounding that each location is a level of, if the file shows it.
 * @param upright The levels of one profile share their place exactly, as a float's or a retrieval's do.
 */
export function readSoundings(
  reader: ColumnReader,
  locations: number,
  { numbers, labels }: Part,
  upright: boolean,
) {
  const sequence = byLocation(reader, locations, ['sequenceNumber', 'record_number']);
  if (
    sequence &&
    Array.prototype.some.call(sequence.values, isKnown) &&
    !areScattered(sequence.values, numbers)
  )
    return sequence;
  const { time, latitude, longitude, level } = numbers;
  if (!level || !time) return undefined;
  if (upright && latitude && longitude) {
    const values = numberAlike(numberAlike(latitude, longitude), time);
    return { source: 'the locations of one place and time', values };
  }
  if (!labels.station) return undefined;
  const release = byLocation(reader, locations, ['releaseTime', 'LaunchTime']);
  const starts = release
    ? Array.from(release.values, (start, i) => (isKnown(start) && start !== NO_RELEASE ? start : time[i]))
    : time;
  const values = numberAlike(labels.station, starts);
  const source = `the locations of one station and ${release?.source ?? 'time'}`;
  // Satellite winds have the satellite as their station.
  return standStill(values, numbers) ? { source, values } : undefined;
}

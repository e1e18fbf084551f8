/** Time coordinates, by section 4.4 of the CF conventions. */
import { DAY, HOUR } from '../durations';
import { parseClock } from '../text/dates';

interface TimeUnits {
  /** Milliseconds in one unit. */
  step: number;
  /** Milliseconds since 1970. Absent in a model's calendar, such as 360_day, whose days are not real dates. */
  epoch?: number;
}

const STEPS: [RegExp, number][] = [
  [/^(nanoseconds?|ns)$/, 1e-6],
  [/^(microseconds?|us)$/, 1e-3],
  [/^(milliseconds?|msecs?|ms)$/, 1],
  [/^(seconds?|secs?|s)$/, 1000],
  [/^(minutes?|mins?)$/, 60_000],
  [/^(hours?|hrs?|h)$/, HOUR],
  [/^(days?|d)$/, DAY],
  [/^weeks?$/, 7 * DAY],
];
const UNITS = /^(\w+) +since +(\d{1,4})-(\d\d?)(?:-(\d\d?))?(?:[t_ ] *(\d.*)| *(?:z|utc))?$/;
const GREGORIAN_REFORM = Date.UTC(1582, 9, 15);

function midnight(year: number, month: number, day: number, calendar: string): number | undefined {
  const proleptic = new Date(0).setUTCFullYear(year, month - 1, day);
  const mixed = calendar === 'standard' || calendar === 'gregorian';
  if (calendar === 'proleptic_gregorian' || (mixed && proleptic >= GREGORIAN_REFORM)) return proleptic;
  if (!mixed && calendar !== 'julian') return undefined;
  // The Julian calendar keeps the leap days of the centuries that the Gregorian one drops.
  const century = Math.floor((month > 2 ? year : year - 1) / 100);
  return proleptic + DAY * (century - Math.floor(century / 4) - 2);
}

/** Reads units such as "hours since 1900-01-01 00:00:0.0". Undefined if they are not of that kind. */
export function parseTimeUnits(units: string, calendar = 'standard'): TimeUnits | undefined {
  const match = UNITS.exec(units.trim().toLowerCase());
  if (!match) return undefined;
  const [, unit, year, month, day = '1', clock = '0'] = match;
  const step = STEPS.find(([pattern]) => pattern.test(unit))?.[1];
  const time = parseClock(clock.replace(/:(\d)(?!\d)/g, ':0$1'));
  if (!step || Number.isNaN(time) || +month < 1 || +month > 12 || +day < 1 || +day > 31) return undefined;
  const start = midnight(+year, +month, +day, calendar.toLowerCase());
  return start === undefined ? { step } : { step, epoch: start + time };
}

/** Whole milliseconds since 1970, or undefined if the units name no real dates. */
export function toDates(values: Float64Array, units = '', calendar?: string): Float64Array | undefined {
  const { step, epoch } = parseTimeUnits(units, calendar) ?? {};
  if (step === undefined || epoch === undefined) return undefined;
  return values.map((value) => Math.round(epoch + step * value));
}

/** Dates in the calendars of section 4.4.1 of CF, as milliseconds since 1970 in that calendar. */
import { DAY } from '../durations';
import { parseTimeUnits } from '../netcdf/time';

const monthsWith = (february: number) => [31, february, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];
const MODEL_MONTHS: Partial<Record<string, number[]>> = {
  '360_day': Array<number>(12).fill(30),
  noleap: monthsWith(28),
  all_leap: monthsWith(29),
};
const SYNONYMS: Partial<Record<string, string>> = {
  '365_day': 'noleap',
  '366_day': 'all_leap',
  gregorian: 'standard',
};
const DATE = /^(\d{1,4})(?:-(\d\d?)(?:-(\d\d?)(?:[t_ ] *(\d.*)| *(?:z|utc))?)?)?$/i;
const total = (days: number[]) => days.reduce((sum, each) => sum + each, 0);

export function calendarName(written = 'standard'): string {
  return SYNONYMS[written.toLowerCase()] ?? written.toLowerCase();
}

/** Real calendars differ only in what they call a day, so their times can be compared. */
export const timeScaleOf = (calendar: string) => (MODEL_MONTHS[calendar] ? calendar : 'real');

/** A month of 13 is the next January. */
function monthStart(year: number, month: number, calendar: string): number {
  if (month > 12) return monthStart(year + 1, 1, calendar);
  const months = MODEL_MONTHS[calendar];
  if (!months) return parseTimeUnits(`days since ${year}-${month}-1`, calendar)?.epoch ?? NaN;
  return DAY * ((year - 1970) * total(months) + total(months.slice(0, month - 1)));
}

/** The first and last instant of a year, month or day, or a time of day twice. Undefined if there is none such. */
export function periodOf(text: string, calendar: string): [start: number, end: number] | undefined {
  const [, year, month, day, clock] = (DATE.exec(text.trim()) ?? []) as (string | undefined)[];
  if (year === undefined || Number(month) < 1 || Number(month) > 12) return undefined;
  const start = monthStart(+year, Number(month ?? 1), calendar);
  const next = monthStart(+year, Number(month ?? 12) + 1, calendar);
  const midnight = start + DAY * (Number(day ?? 1) - 1);
  if (!(midnight >= start && midnight < next)) return undefined;
  if (clock === undefined) return [midnight, (day === undefined ? next : midnight + DAY) - 1];
  const time = parseTimeUnits(`days since 1970-01-01 ${clock}`)?.epoch;
  return time === undefined ? undefined : [midnight + time, midnight + time];
}

/** Undefined if the units are not those of a time. */
export function toTimes(values: Float64Array, units: string, calendar: string): Float64Array | undefined {
  const parsed = parseTimeUnits(units, calendar);
  const epoch = parsed?.epoch ?? periodOf(units.replace(/^.*since/i, ''), calendar)?.[0];
  if (!parsed || epoch === undefined) return undefined;
  return values.map((value) => Math.round(epoch + parsed.step * value));
}

/** The day of a time, as in 2001-02-30. */
export function dayOf(time: number, calendar: string): string {
  let year = Math.max(0, 1968 + Math.floor(time / DAY / (time < 0 ? 360 : 366)));
  while (monthStart(year + 1, 1, calendar) <= time) year++;
  let month = 1;
  while (monthStart(year, month + 1, calendar) <= time) month++;
  const day = 1 + Math.floor((time - monthStart(year, month, calendar)) / DAY);
  return [year, month, day].map((part, i) => String(part).padStart(i === 0 ? 4 : 2, '0')).join('-');
}

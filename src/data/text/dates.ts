/** Dates as milliseconds since 1970. A time without a zone is UTC. */

export type DateOrder = 'day-month' | 'month-day';

const MONTHS = 'january february march april may june july august september october november december';
const ZONE = String.raw`(?:\s*(?:z|utc|gmt))?(?:\s*([+-])(\d\d?)(?::?(\d\d))?)?`;
const CLOCK = new RegExp(
  String.raw`^(\d\d?)(?:[:.h]?(\d\d)(?:[:.]?(\d\d(?:[.,]\d+)?))?)?(?:\s*([ap])\.?m\.?)?${ZONE}$`,
);
const REST = String.raw`(?:(?:t|_|:|,?\s+(?:at\s+)?)(.+)|z)?$`;
const pattern = (date: string) => new RegExp(`^${date}${REST}`);
const YEAR_FIRST = pattern(String.raw`(\d{4})[-/. ](\d\d?|[a-z]{3,9})[-/. ](\d\d?)`);
const COMPACT = /^((?:1[89]|2[01])\d\d)(\d\d)(\d\d)(?:[t_ -]?(\d\d.*))?$/;
const YEAR_LAST = pattern(String.raw`(\d\d?)[-/.] ?(\d\d?)[-/.] ?(\d{4}|\d\d)`);
const DAY_NAME = pattern(String.raw`(\d\d?)(?:st|nd|rd|th|\.)?[-/ ]?([a-z]{3,9})[.,]?[-/ ]?(\d{4}|\d\d)`);
const NAME_DAY = pattern(String.raw`([a-z]{3,9})\.?[-/ ](\d\d?)(?:st|nd|rd|th)?,?[-/ ](\d{4})`);
const WEEKDAY = /^(mon|tue|wed|thu|fri|sat|sun)[a-z]*,?\s+/;
const LONGEST_DATE = 80;

/** Milliseconds after midnight UTC; NaN if this is no time of day. */
export function parseClock(text: string): number {
  const match = CLOCK.exec(text.toLowerCase());
  if (!match) return NaN;
  const [, h, minutes = '0', s = '0', half, sign, zoneHours = '0', zoneMinutes = '0'] = match;
  const hours = half ? (+h % 12) + (half === 'p' ? 12 : 0) : +h;
  const seconds = Number(s.replace(',', '.'));
  const local = 3600 * hours + 60 * +minutes + seconds;
  if (local > 86400 || +minutes > 59 || seconds >= 61 || (half && +h > 12) || +zoneHours > 14) return NaN;
  const zone = (sign === '-' ? -60 : 60) * (60 * +zoneHours + +zoneMinutes);
  return Math.round(1000 * (local - zone));
}

function assemble(year: string, month: string, day: string, clock?: string): number {
  const index = /\d/.test(month) ? +month - 1 : MONTHS.split(' ').findIndex((name) => name.startsWith(month));
  const century = year.length > 2 ? 0 : +year < 69 ? 2000 : 1900;
  const date = new Date(0);
  date.setUTCFullYear(century + +year, index, +day);
  if (date.getUTCMonth() !== index || date.getUTCDate() !== +day) return NaN;
  return date.getTime() + (clock === undefined ? 0 : parseClock(clock));
}

/** NaN if this is no date. `order` matters only where the year comes last and the month is a number. */
export function parseDate(written: string, order: DateOrder): number {
  if (written.length > LONGEST_DATE) return NaN;
  const text = written.toLowerCase().replace(/\s+/g, ' ').replace(WEEKDAY, '');
  let m = YEAR_FIRST.exec(text) ?? COMPACT.exec(text);
  if (m) return assemble(m[1], m[2], m[3], m[4]);
  if ((m = DAY_NAME.exec(text))) return assemble(m[3], m[2], m[1], m[4]);
  if ((m = NAME_DAY.exec(text))) return assemble(m[3], m[1], m[2], m[4]);
  if ((m = YEAR_LAST.exec(text)))
    return order === 'day-month' ? assemble(m[3], m[2], m[1], m[4]) : assemble(m[3], m[1], m[2], m[4]);
  m = /^(\d{4})-(\d\d)$/.exec(text);
  return m ? assemble(m[1], m[2], '1') : NaN;
}

/** The order that a date must have, 'either' if it means another day in each, and undefined if it has no say. */
export function orderOf(text: string): DateOrder | 'either' | undefined {
  const match = YEAR_LAST.exec(text.toLowerCase().replace(WEEKDAY, ''));
  if (!match || +match[1] === +match[2]) return undefined;
  if (+match[2] > 12) return 'month-day';
  // Nobody writes the month first with points.
  return +match[1] > 12 || /^\d+\./.test(text) ? 'day-month' : 'either';
}

/** A table's times, from one column or from several. */
import { DataError, type DataFile } from '../../data-file';
import { DAY } from '../../durations';
import { orderOf, parseClock, parseDate, type DateOrder } from '../../text/dates';
import { meansNoNumber, parseNumber } from '../../text/numbers';
import { caution, type Warning } from '../../warning';
import { missingTest } from '../missing';
import type { Observations, ReadOptions } from '../observations';
import { isNumeric, type TableLayout } from './layout';
import { keyOf, unitOf } from './names';
import { listedTest } from './number-cells';
import { quoted } from './quoting';
import type { TextColumn } from './scan';

/** A program that took 20240131 for a number may have written it as 20240131.0, 20 240 131 or 20,240,131. */
const asDigits = (text: string) => {
  if (/^\d{1,3}([,.'’])\d{3}(\1\d{3})+$/.test(text)) return text.replace(/\D/g, '');
  return /^(\d+|\d{1,3}(\s\d{3})+)([.,]0+)?$/.test(text) ? text.replace(/\s|[.,]0+$/g, '') : text;
};

export const isDate = (text: string) =>
  [parseDate(asDigits(text), 'day-month'), parseDate(asDigits(text), 'month-day')].some(Number.isFinite);

type Test = (text: string) => boolean;

const between = (least: number, most: number) => (text: string) =>
  Number(text) >= least && Number(text) <= most;
const isHoursAndMinutes = (text: string) => /^\d\d?:\d\d/.test(text);

/** The names of a part of the time. Loose ones, such as dd and hr, also need first values that fit. */
interface Part {
  names: string[];
  loose?: [names: string[], fits: Test];
}

const YEAR: Part = { names: ['year'], loose: [['yyyy', 'yy', 'yr'], between(0, 2200)] };
const MONTH: Part = { names: ['month'], loose: [['mon', 'mo', 'mm'], between(1, 12)] };
const DAY_OF_MONTH: Part = { names: ['day'], loose: [['dy', 'dd'], between(1, 31)] };
const DAY_OF_YEAR: Part = {
  names: [],
  loose: [['doy', 'dayofyear', 'yday', 'jday', 'julianday'], between(1, 367)],
};
const HOUR: Part = { names: ['hour'], loose: [['hourutc', 'hr', 'hh'], between(0, 24)] };
const FINER: Part[] = [{ names: ['minute'] }, { names: ['second'] }];
const CLOCK: Part = {
  names: ['time', 'timeutc', 'hhmm', 'hhmmss'],
  loose: [
    ['obstime', 'timeofday', 'timegmt', 'gmt', 'utc', 'utctime', 'timelocal', 'localtime'],
    isHoursAndMinutes,
  ],
};

const isNamed = (name: string, { names, loose }: Part) =>
  [...names, ...(loose?.[0] ?? [])].includes(keyOf(name));

/** A spreadsheet counts days from the end of 1899. These are its numbers for 1970 and for 2050. */
const SERIALS = { from: 25_569, to: 54_789 };
const isSerial = (value: number) => value >= SERIALS.from && value < SERIALS.to;
const fromSerial = (value: number) => 1000 * Math.round(((value - SERIALS.from) * DAY) / 1000);

function serialWarning(name: string, values: Float64Array, outcome: string): Warning | undefined {
  const first = values.find(isSerial);
  if (first === undefined || !values.every((value) => isSerial(value) || Number.isNaN(value)))
    return undefined;
  const day = new Date(fromSerial(first)).toJSON().slice(0, 10);
  const text = `The column ${quoted(name)} looks like a spreadsheet's count of days. In that, ${first} is ${day}, ${outcome}`;
  return caution('serial-dates', text, name);
}

/** The columns that make the time: one alone; or a date, whole or in parts, and perhaps a time of day. */
export function timeColumns(
  { names, sample }: TableLayout,
  mapped: number | undefined,
  options: ReadOptions,
  hhmmss = false,
): number[] {
  const alone = mapped === undefined ? [] : [mapped];
  if (options.columns?.time !== undefined) return alone;
  const keys = names.map(keyOf);
  const holds = (column: number, test: (text: string) => boolean) =>
    sample.some((row) => test(row[column] ?? ''));
  const date = keys.indexOf('date');
  if (mapped !== undefined && mapped !== date && holds(mapped, isDate)) return alone;
  const first = ({ names: sure, loose: [loose, fits] = [[], () => true] }: Part) => {
    const fitting = (column: number) =>
      holds(column, fits) && !holds(column, (text) => /\d/.test(text) && !fits(text));
    const placeOf = (key: string) => keys.indexOf(key);
    return [...sure.map(placeOf), ...loose.map(placeOf).filter(fitting)].find((i) => i >= 0) ?? -1;
  };
  /** Up to the first that is absent. */
  const present = (columns: number[]) => columns.slice(0, [...columns, -1].indexOf(-1));
  const hours = present([HOUR, ...FINER].map(first));
  const whole = first(CLOCK);
  const clock = whole >= 0 ? [whole] : hours;
  // HHMMSS is no time by itself, so a date beside it is read or refused.
  if (hhmmss && date >= 0 && clock.length > 0 && !holds(date, isDate)) return [date, clock[0]];
  const isDay = (text: string) => isDate(text) && !/:|^\d{9}|\dT\d/.test(text);
  if (date >= 0 && holds(date, isDate)) return holds(date, isDay) ? [date, ...clock] : [date];
  if (date >= 0 && clock.length > 0 && holds(date, (text) => isSerial(Number(text)) && /^\d+$/.test(text)))
    return [date, ...clock];
  const [year, month, day, dayOfYear] = [YEAR, MONTH, DAY_OF_MONTH, DAY_OF_YEAR].map(first);
  const calendar = month >= 0 && day >= 0 ? [year, month, day] : [year, dayOfYear];
  if (calendar.includes(-1) || (mapped !== undefined && (mapped !== whole || hours.length > 0))) return alone;
  return [...calendar, ...clock];
}

export interface Times {
  values: Float64Array;
  times: Observations['times'];
  /** The names of the columns that were used. */
  sources: string[];
  warning?: Warning;
}

export class TimeReader {
  private readonly isMissing: (text: string) => boolean;

  constructor(
    private readonly file: DataFile,
    private readonly options: ReadOptions,
  ) {
    const [isListed, isMarker] = [listedTest(options), missingTest(options.missing)];
    this.isMissing = (text) =>
      meansNoNumber(text) || isListed(text) || isMarker(Number(text) || Number.MIN_VALUE);
  }

  read(columns: TextColumn[], hhmmss: boolean): Times {
    const [main] = columns;
    const inParts = columns.length > 1 && isNamed(main.name, YEAR);
    const width = !inParts ? 1 : isNamed(columns[1].name, DAY_OF_YEAR) ? 2 : 3;
    const [clock, ...finer] = columns.slice(width);
    const first = main.cells.texts.filter((text) => !this.isMissing(text)).slice(0, 100);
    const counted = !inParts && first.some(isNumeric) && 2 * first.filter(isDate).length < first.length;
    if (counted && !clock) return this.counts(main);
    const warning =
      counted && !hhmmss ? serialWarning(main.name, this.numbers(main), 'and is read so.') : undefined;
    const values = inParts
      ? this.fromParts(columns.slice(0, width))
      : warning
        ? this.numbers(main).map(fromSerial)
        : this.dates(main);
    if (inParts && clock && this.countsCycles(clock, values)) return this.counts(clock);
    if (clock) this.clocks(clock, hhmmss).forEach((time, i) => (values[i] += time));
    finer.forEach((part, k) =>
      this.numbers(part).forEach((count, i) => (values[i] += (6e4 / 60 ** k) * count)),
    );
    return { values, times: 'dates', sources: columns.map(({ name }) => name), warning };
  }

  /** Plain numbers stay so, since they may count anything. */
  private counts(column: TextColumn): Times {
    const { name } = column;
    const values = this.numbers(column);
    const outcome = 'but is read as plain numbers. For dates, save it as YYYY-MM-DD HH:MM.';
    const open = /date|time|day/.test(keyOf(name)) && unitOf(name) === undefined;
    return {
      values,
      times: 'numbers',
      sources: [name],
      warning: open ? serialWarning(name, values, outcome) : undefined,
    };
  }

  /** Whether a column "time" beside these days is no time of day: it has other numbers, or one for each day. */
  private countsCycles({ name, cells }: TextColumn, days: Float64Array): boolean {
    const given = cells.texts.filter((text) => !this.isMissing(text));
    if (!keyOf(name).startsWith('time') || !given.every(isNumeric)) return false;
    const parse = this.clockParser(given, name, false);
    return (
      given.some((text) => Number.isNaN(parse(text))) ||
      (given.length > 1 && given.length === new Set(days).size)
    );
  }

  private dates(column: TextColumn): Float64Array {
    const order = this.options.dateOrder ?? this.evidentOrder(column);
    return this.convert(column, 'a date such as 2024-01-31T06:00Z', (text) =>
      parseDate(asDigits(text), order),
    );
  }

  private numbers(column: TextColumn): Float64Array {
    return this.convert(
      column,
      'a number',
      (text) => parseNumber(text, text.includes(',') ? ',' : '.') ?? NaN,
    );
  }

  /** Bare digits are HHMMSS if the dialect says so, and else HH, HHMM or HHMMSS by the longest in the column. */
  private clockParser(texts: string[], name: string, hhmmss: boolean): (text: string) => number {
    const bare = /^\d+$/;
    const key = keyOf(name);
    const longest = texts
      .map(asDigits)
      .reduce(
        (most, text) => (bare.test(text) && !this.isMissing(text) ? Math.max(most, text.length) : most),
        0,
      );
    const width = hhmmss ? 6 : key.startsWith('hhmm') ? key.length : longest + (longest % 2);
    const inHours = isNamed(name, HOUR);
    // A spreadsheet holds a time as a share of the day.
    const shares = !inHours && texts.every((text) => this.isMissing(text) || /^0([.,]\d+)?$/.test(text));
    return (text) => {
      const value = Number(text.replace(',', '.'));
      if (shares) return 1000 * Math.round((value * DAY) / 1000);
      if (inHours && /^\d\d?[.,]\d+$/.test(text)) return 3.6e6 * value;
      const digits = asDigits(text);
      return parseClock(bare.test(digits) ? digits.padStart(width, '0') : text);
    };
  }

  private clocks(column: TextColumn, hhmmss: boolean): Float64Array {
    const parse = this.clockParser(column.cells.texts, column.name, hhmmss);
    return this.convert(column, 'a time of day such as 06:30', parse);
  }

  /** From the year, the month and the day; or from the year and the day of the year. */
  private fromParts(columns: TextColumn[]): Float64Array {
    const [years, ...parts] = columns.map((column) => this.numbers(column));
    const [months, days] = parts.length > 1 ? parts : [undefined, parts[0]];
    return years.map((written, i) => {
      const year = written < 69 ? written + 2000 : written < 100 ? written + 1900 : written;
      // The day of the year may have a fraction.
      const date = months
        ? Date.UTC(year, months[i] - 1, days[i])
        : Date.UTC(year, 0) + 1000 * Math.round(((days[i] - 1) * DAY) / 1000);
      const found = new Date(date);
      const exists = months
        ? found.getUTCMonth() === months[i] - 1 && found.getUTCDate() === days[i]
        : found.getUTCFullYear() === year;
      if (Number.isNaN(date) || exists) return date;
      const cause = `Row ${i + 1} has the date ${[written, ...parts.map((part) => part[i])].join('-')}, which does not exist.`;
      throw new DataError(this.file.name, cause, 'Correct it.');
    });
  }

  private evidentOrder({ cells }: TextColumn): DateOrder {
    const orders = cells.texts.map(orderOf);
    const evident = orders.find((order) => order !== undefined && order !== 'either');
    const open = orders.indexOf('either');
    if (evident || open < 0) return evident ?? 'day-month';
    throw new DataError(
      `${this.file.name}:${cells.lines[open]}`,
      `The date ${quoted(cells.texts[open])} may have its day or its month first.`,
      'Add "dateOrder": "day-month" or "dateOrder": "month-day" to "data".',
    );
  }

  private convert({ name, codes, cells }: TextColumn, wanted: string, parse: (text: string) => number) {
    const values = cells.texts.map((text, code) => {
      if (this.isMissing(text)) return NaN;
      const value = parse(text);
      if (Number.isFinite(value)) return value;
      throw new DataError(
        `${this.file.name}:${cells.lines[code]}`,
        `${quoted(text)} in the column ${quoted(name)} is not ${wanted}.`,
        `Write it like the others; or, if it means missing, add "missing": [${quoted(text)}] to "data".`,
      );
    });
    return codes.map((code) => values[code]);
  }
}

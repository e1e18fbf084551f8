/** A table's times, from one column or from several. */
import { DataError, type DataFile } from '../../data-file';
import { orderOf, parseClock, parseDate, type DateOrder } from '../../text/dates';
import { meansNoNumber, parseNumber } from '../../text/numbers';
import { missingTest } from '../missing';
import type { Observations, ReadOptions } from '../observations';
import { isNumeric, type TableLayout } from './layout';
import { keyOf } from './names';
import { listedTest } from './number-cells';
import { quoted } from './quoting';
import type { TextColumn } from './scan';

/** A program that took 20240131 for a number may have written it as 20240131.0 or 20 240 131. */
const asDigits = (text: string) =>
  /^(\d+|\d{1,3}(\s\d{3})+)([.,]0+)?$/.test(text) ? text.replace(/\s|[.,]0+$/g, '') : text;

export const isDate = (text: string) =>
  [parseDate(asDigits(text), 'day-month'), parseDate(asDigits(text), 'month-day')].some(Number.isFinite);

/** The columns that make the time: one; a date and a time of day; or year, month, day, and perhaps more. */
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
  const clock = keys.findIndex((key) => ['time', 'timeutc', 'hour'].includes(key));
  // HHMMSS is no time by itself, so a date beside it is read or refused.
  if (hhmmss && date >= 0 && clock >= 0 && !holds(date, isDate)) return [date, clock];
  const isDay = (text: string) => isDate(text) && !/:|^\d{9}|\dT\d/.test(text);
  if (date >= 0 && holds(date, isDate)) return clock >= 0 && holds(date, isDay) ? [date, clock] : [date];
  const parts = ['year', 'month', 'day', 'hour', 'minute', 'second', ''].map((key) =>
    key ? keys.indexOf(key) : -1,
  );
  return parts.indexOf(-1) >= 3 && mapped === undefined ? parts.slice(0, parts.indexOf(-1)) : alone;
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

  read(columns: TextColumn[], hhmmss: boolean): { values: Float64Array; times: Observations['times'] } {
    if (columns.length > 2) return { values: this.fromParts(columns), times: 'dates' };
    const [main, clock] = columns;
    const given = main.cells.texts.filter((text) => !this.isMissing(text));
    const first = given.slice(0, 100);
    if (!clock && first.some(isNumeric) && 2 * first.filter(isDate).length < first.length)
      return { values: this.numbers(main), times: 'numbers' };
    const order = this.options.dateOrder ?? this.evidentOrder(main);
    const values = this.convert(main, 'a date such as 2024-01-31T06:00Z', (text) =>
      parseDate(asDigits(text), order),
    );
    if (clock) this.clocks(clock, hhmmss).forEach((time, i) => (values[i] += time));
    return { values, times: 'dates' };
  }

  private numbers(column: TextColumn): Float64Array {
    return this.convert(
      column,
      'a number',
      (text) => parseNumber(text, text.includes(',') ? ',' : '.') ?? NaN,
    );
  }

  /** Bare digits are HHMMSS if the dialect says so, and else HH, HHMM or HHMMSS by the longest in the column. */
  private clocks(column: TextColumn, hhmmss: boolean): Float64Array {
    const bare = /^\d+$/;
    const longest = column.cells.texts
      .map(asDigits)
      .reduce(
        (most, text) => (bare.test(text) && !this.isMissing(text) ? Math.max(most, text.length) : most),
        0,
      );
    const width = hhmmss ? 6 : longest + (longest % 2);
    return this.convert(column, 'a time of day such as 06:30', (text) => {
      if (/^\d\d?[.,]\d+$/.test(text) && keyOf(column.name) === 'hour')
        return 3.6e6 * Number(text.replace(',', '.'));
      const digits = asDigits(text);
      return parseClock(bare.test(digits) ? digits.padStart(width, '0') : text);
    });
  }

  private fromParts(columns: TextColumn[]): Float64Array {
    const [years, months, days, ...clock] = columns.map((column) => this.numbers(column));
    return years.map((year, i) => {
      const date = Date.UTC(year, months[i] - 1, days[i]);
      const found = new Date(date);
      if (!Number.isNaN(date) && (found.getUTCMonth() !== months[i] - 1 || found.getUTCDate() !== days[i])) {
        const cause = `Row ${i + 1} has the date ${year}-${months[i]}-${days[i]}, which does not exist.`;
        throw new DataError(this.file.name, cause, 'Correct it.');
      }
      return clock.reduce((time, part, k) => time + (3.6e6 / 60 ** k) * part[i], date);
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

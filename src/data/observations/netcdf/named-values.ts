/** Reads a named variable as its role wants it: in the rows' unit, as dates, or as labels. */
import { formatCount } from '../../../numerics/wording';
import { DataError } from '../../data-file';
import { sizeOf, textAttribute, type Variable } from '../../netcdf';
import { toDates } from '../../netcdf/time';
import { applyRange, rangeText, SHARE, shareOutside, validRanges } from '../../netcdf/valid-range';
import { parseDate } from '../../text/dates';
import { changesValues, conversion } from '../../units';
import { caution, note } from '../../warning';
import type { Label, Observations } from '../observations';
import { isText, type ColumnReader } from './column-reader';
import { valueShape } from './named-variable';
import { statedUnit } from './variable-rows';

export const lengthOf = (variable: Variable) => sizeOf(valueShape(variable));
type Described = Pick<Variable, 'name' | 'attributes'>;

export const unitOf = (variable?: Described) => variable && statedUnit(textAttribute(variable, 'units'));

/** Converts a variable's values to `unit`, or refuses. A difference takes no offset. */
export function inUnit(
  reader: ColumnReader,
  variable: Described,
  values: Float64Array,
  { unit, absolute, field }: { unit?: string; absolute: boolean; field?: string },
): Float64Array {
  const [own, { name }] = [unitOf(variable), variable];
  if (!own || !unit) return values;
  const change = conversion(own, unit);
  if (!change) {
    const cause = `"${name}" is in ${own}, which cannot be converted to ${unit}, the unit of the values beside it.`;
    const fix = 'Name another variable in "columns", or correct its attribute "units".';
    throw new DataError(reader.dataset.file.name, cause, fix, { field });
  }
  const { factor, offset } = absolute ? change : { ...change, offset: 0 };
  if (!changesValues({ factor, offset })) return values;
  reader.warnings.push(note('converted-column', `"${name}" was converted from ${own} to ${unit}.`, name));
  return values.map((x) => x * factor + offset);
}

/** Blanks what lies outside the variable's valid range, unless that is most of the measurements. */
export function withinRange(reader: ColumnReader, variable: Variable, values: Float64Array): Float64Array {
  const [ranges, { name }] = [validRanges(variable), variable];
  if (ranges.length === 0) return values;
  const range = ranges.find((each) => shareOutside(each, values) <= SHARE.wrong);
  if (!range) {
    const text = `Most of "${name}" lies outside its ${rangeText(ranges[0])}. So the range looks wrong, and was not applied.`;
    reader.warnings.push(caution('valid-range-ignored', text, name));
    return values;
  }
  const count = values.filter((x) => x < range.low || x > range.high).length;
  if (count === 0) return values;
  const text = `"${name}" has ${formatCount(count, 'value')} outside its ${rangeText(range)}, read as missing.`;
  const doubtful = shareOutside(range, values) >= SHARE.doubtful;
  reader.warnings.push((doubtful ? caution : note)('outside-valid-range', text, name));
  applyRange(values, range);
  return values;
}

/** "K2", "K^2" or "(m s-1)^2". */
const SQUARED = /^(?:\((.+)\)|([^\s/^*]*[^\s/^*\d-]))(?:\^|\*\*)?[2²]$/;

/** What the square root of a variable is, if its names or its unit show that it holds variances. */
export function rootOfVariance(variable: Variable, unit = '', known: string[] = []): Described | undefined {
  const { name } = variable;
  const own = unitOf(variable) ?? '';
  const match = SQUARED.exec(own);
  const root = match?.at(1) ?? match?.at(2);
  const words = [name, textAttribute(variable, 'long_name'), textAttribute(variable, 'standard_name')].join(
    ' ',
  );
  const said = known.includes(name) || (/variance/i.test(words) && !/root|deviation/i.test(words));
  const squared =
    unit !== '' && (conversion(root ?? '?', unit) ?? conversion(own, `${unit} ${unit}`)?.factor === 1);
  return said || squared ? { name, attributes: { units: root } } : undefined;
}

/** Dates where the variable is text or its units name an epoch, and else plain numbers. */
export function namedTimes(reader: ColumnReader, variable: Variable, field: string) {
  const count = lengthOf(variable);
  if (!isText(variable)) {
    const values = reader.raw(variable, count);
    const dates = toDates(values, textAttribute(variable, 'units'), textAttribute(variable, 'calendar'));
    if (dates) return { times: 'dates' as const, values: dates.map((x) => (Math.abs(x) < 1e14 ? x : NaN)) };
    return { times: 'numbers' as const, values: reader.numbers(variable, count) };
  }
  const values = Float64Array.from(reader.labels([variable.name], count) ?? [], (text) => {
    const [dayFirst, monthFirst] = (['day-month', 'month-day'] as const).map((order) =>
      parseDate(String(text), reader.options.dateOrder ?? order),
    );
    if (text === '' || dayFirst === monthFirst) return dayFirst;
    const cause = `"${variable.name}" holds ${JSON.stringify(String(text).slice(0, 40))}, which is not plainly a date.`;
    const fix = 'Write dates as 2024-03-18T12:00, or set "dateOrder" in "data".';
    throw new DataError(reader.dataset.file.name, cause, fix, { field });
  });
  return { times: 'dates' as const, values };
}

const WHOLE = /^-?(0|[1-9]\d{0,14})$/;

/** As in a table, the text "5" is the number, and "007" a name. */
export function namedLabels(reader: ColumnReader, variable: Variable): Label[] {
  return Array.from(reader.labels([variable.name], lengthOf(variable)) ?? [], (label) => {
    if (typeof label === 'string') return WHOLE.test(label) ? Number(label) : label;
    return variable.type === 'float32' && !Number.isInteger(label) ? Number(label.toPrecision(7)) : label;
  });
}

/** By section 4.3 of CF, and else by the name. */
export function levelOf(variable: Variable): Observations['level'] {
  const [label, unit] = [variable.name.replace(/^.*\/|@.*$/g, ''), unitOf(variable)];
  const positive = textAttribute(variable, 'positive')?.toLowerCase();
  const names = `${label} ${textAttribute(variable, 'standard_name') ?? ''}`;
  const likely = /^p |pres|plev|depth/i.test(names) || conversion(unit ?? '', 'Pa') !== undefined;
  return { label, unit, downward: positive ? positive === 'down' : likely };
}

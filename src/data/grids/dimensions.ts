/** A NetCDF file's gridded variables, and the dimensions along which their samples lie. */
import { DataError } from '../data-file';
import { sizeOf, textAttribute, type Dataset, type Variable } from '../netcdf';
import { suggest } from '../suggest';
import { calendarName, toTimes } from './calendar';

export interface Dimension {
  name: string;
  length: number;
  isTime: boolean;
  values?: Float64Array;
  /** Where its values are dates. */
  times?: Float64Array;
  calendar: string;
}

const TIME_NAME = /^(t|x?time.*|.*_time|mt|date|day|month|year|record)$/i;
const holdsNumbers = ({ type }: Variable) => !['char', 'string', 'other'].includes(type);

/** Those of the root group and of the groups in it. */
export function numericVariables(dataset: Dataset): Variable[] {
  const inGroups = dataset
    .groups()
    .flatMap((group) => dataset.variables(group).map((name) => `${group}/${name}`));
  return [...dataset.variables(), ...inGroups]
    .flatMap((name) => dataset.variable(name) ?? [])
    .filter((variable) => holdsNumbers(variable) && variable.shape.length > 0);
}

/** The variables that are not coordinates or bounds, the largest first. */
export function gridVariables(dataset: Dataset): Variable[] {
  const all = numericVariables(dataset);
  const named = all.flatMap((variable) =>
    ['coordinates', 'bounds', 'climatology'].flatMap(
      (key) => textAttribute(variable, key)?.split(/\s+/) ?? [],
    ),
  );
  return all
    .filter(({ name, dimensions }) => !named.includes(name) && !dimensions.includes(name))
    .sort((a, b) => sizeOf(b.shape) - sizeOf(a.shape));
}

export function findVariable(dataset: Dataset, name: string): Variable {
  const variable = dataset.variable(name);
  if (variable && holdsNumbers(variable) && variable.shape.length > 0) return variable;
  const known = gridVariables(dataset).map((each) => each.name);
  const { fix, replacement } =
    known.length > 0 ? suggest(name, known) : { fix: 'Give a file that holds a field.' };
  const cause = variable ? `"${name}" is not an array of numbers.` : `There is no variable "${name}".`;
  throw new DataError(dataset.file.name, cause, fix, {
    field: 'variable',
    replacement: known.length === 1 ? JSON.stringify(known[0]) : replacement,
  });
}

/** The variable that has the dimension's name, and lies on it alone. */
export function coordinateOf(dataset: Dataset, dimension: string): Variable | undefined {
  const variable = dataset.variable(dimension);
  return variable && holdsNumbers(variable) && variable.dimensions.join() === dimension
    ? variable
    : undefined;
}

export function describeDimension(dataset: Dataset, variable: Variable, d: number): Dimension {
  const name = variable.dimensions[d];
  const coordinate = coordinateOf(dataset, name);
  const note = (key: string) => coordinate && textAttribute(coordinate, key);
  const calendar = calendarName(note('calendar'));
  const values = coordinate?.read();
  const units = note('units') ?? '';
  const isTime =
    TIME_NAME.test(name) ||
    / since /i.test(units) ||
    note('axis') === 'T' ||
    note('standard_name') === 'time';
  const times = values?.every(Number.isFinite) ? toTimes(values, units, calendar) : undefined;
  return { name, length: variable.shape[d], isTime, values, times, calendar };
}

/** All but the last two. Of a variable on time and one other dimension, each time is a sample of one row. */
export function sampleDimensions(dataset: Dataset, variable: Variable): Dimension[] {
  const rank = variable.shape.length;
  const count = rank === 2 ? Number(describeDimension(dataset, variable, 0).isTime) : Math.max(0, rank - 2);
  return Array.from({ length: count }, (_, d) => describeDimension(dataset, variable, d));
}

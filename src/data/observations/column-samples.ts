/** The first values of a file's columns, as text, for someone who must say which is which. */
import { readHead } from '../bytes';
import { DataError, type DataFile } from '../data-file';
import { sizeOf, withNetcdf, type Variable } from '../netcdf';
import { meansNoNumber } from '../text/numbers';
import { isNetcdf } from './formats';
import { allVariables } from './netcdf/named-variable';
import type { ReadOptions } from './observations';
import { isNumeric } from './table/layout';
import { keyOf, ROLE_KEYS } from './table/names';
import { readLayout } from './table/scan';

export interface ColumnSample {
  name: string;
  /** Those of the first rows. */
  values: string[];
  /** It holds numbers, or nothing that says otherwise. */
  numeric: boolean;
  /** It is a table's, so its values lie in the same rows as the others'. */
  isColumn?: boolean;
}

const SAMPLED_ROWS = 10;
/** Text is read whole, so a longer variable shows none. */
const MOST_TEXT = 1e6;

function firstValues(variable: Variable): string[] {
  const { type, shape } = variable;
  if (type === 'other' || sizeOf(shape) === 0) return [];
  if (type === 'char' || type === 'string')
    return sizeOf(shape) > MOST_TEXT ? [] : variable.strings().slice(0, SAMPLED_ROWS);
  const count = shape.map((length, i) => Math.min(length, i >= shape.length - 2 ? SAMPLED_ROWS : 1));
  return Array.from(variable.read({ start: shape.map(() => 0), count }).subarray(0, SAMPLED_ROWS), (value) =>
    Number.isNaN(value) ? '' : String(type === 'float32' ? Number(value.toPrecision(7)) : value),
  );
}

function sampleVariable(name: string, variable?: Variable): ColumnSample {
  const numeric = /int|float/.test(variable?.type ?? '');
  try {
    return { name, values: variable ? firstValues(variable) : [], numeric };
  } catch (error) {
    // One variable that cannot be read should not hide the others.
    if (error instanceof DataError) return { name, values: [], numeric };
    throw error;
  }
}

/** @param names Those that the file's description lists. Without them, all the variables of a NetCDF file. */
export async function sampleColumns(
  file: DataFile,
  names?: string[],
  options: ReadOptions = {},
): Promise<ColumnSample[]> {
  if (names?.length === 0) return [];
  if (isNetcdf(await readHead(file)))
    return withNetcdf(file, (dataset) =>
      (names ?? allVariables(dataset)).map((name) => sampleVariable(name, dataset.variable(name))),
    );
  if (!names) return [];
  const layout = await readLayout(file, options, [...ROLE_KEYS, ...names.map(keyOf)]);
  return (layout?.names ?? []).flatMap((name, column) => {
    const cells = layout?.sample.map((row) => (row[column] ?? '').trim()) ?? [];
    const numeric = cells.some(isNumeric) || cells.every((cell) => meansNoNumber(cell));
    return name ? { name, values: cells.slice(0, SAMPLED_ROWS), numeric, isColumn: true } : [];
  });
}

/** Named numeric columns of a table, with no roles. */
import type { Progress } from '../../../numerics/progress';
import { DataError, type DataFile } from '../../data-file';
import type { Warning } from '../../warning';
import type { ReadOptions } from '../observations';
import { keyOf, ROLE_KEYS, unitOf } from './names';
import { findColumn } from './roles';
import { readLayout, scanTable } from './scan';
import { clearMissing } from './status';

interface NumericColumns {
  /** In the order asked for. NaN is missing. */
  columns: { name: string; unit?: string; values: Float64Array }[];
  warnings: Warning[];
}

/** @param wanted Each column's name, and the field of `data` to blame if the file lacks it. */
export async function readNumericColumns(
  file: DataFile,
  wanted: { name: string; field: string }[],
  options: ReadOptions = {},
  progress?: Progress,
): Promise<NumericColumns> {
  const layout = await readLayout(file, options, [...ROLE_KEYS, ...wanted.map(({ name }) => keyOf(name))]);
  if (!layout) throw new DataError(file.name, 'The file is empty.', 'Give a table with a header and rows.');
  const numbers = wanted.map(({ name, field }) => findColumn(file, layout, name, field));
  const scanned = await scanTable(file, layout, { numbers, texts: [] }, options, progress);
  const columns = numbers.map((column) => ({
    name: layout.names[column],
    unit: unitOf(layout.names[column]),
    values: scanned.numbers.get(column) ?? new Float64Array(0),
  }));
  const doubts = columns.flatMap(({ name, values }) => clearMissing(name, values, options));
  return { columns, warnings: [...scanned.warnings, ...doubts] };
}

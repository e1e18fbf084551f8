/** Lists of row numbers, and the columns that they pick. */
import type { Label, Observations, Role } from '../data/observations/observations';

export function allRows(count: number): Int32Array {
  const rows = new Int32Array(count);
  for (let row = 0; row < count; row++) rows[row] = row;
  return rows;
}

/** Several times quicker than a typed array's own `filter`. */
export function keepRows(rows: Int32Array, passes: (row: number) => boolean): Int32Array {
  const kept = new Int32Array(rows.length);
  let count = 0;
  for (let i = 0; i < rows.length; i++) if (passes(rows[i])) kept[count++] = rows[i];
  return kept.subarray(0, count);
}

export function gather(column: Float64Array, rows: Int32Array): Float64Array {
  const values = new Float64Array(rows.length);
  for (let i = 0; i < rows.length; i++) values[i] = column[rows[i]];
  return values;
}

export function rolesOf({ numbers, labels }: Observations): Role[] {
  const columns = Object.entries<unknown>({ ...numbers, ...labels });
  return columns.filter(([, column]) => column !== undefined).map(([role]) => role as Role);
}

/** Numbers by size, then text in natural order, then what has no label. */
export function compareLabels(a: Label | null, b: Label | null): number {
  if (a === null || b === null) return Number(a === null) - Number(b === null);
  if (typeof a === 'number' && typeof b === 'number') return a - b;
  if (typeof a !== typeof b) return typeof a === 'number' ? -1 : 1;
  const padded = (label: Label) => String(label).replace(/\d+/g, (digits) => digits.padStart(20, '0'));
  const [x, y] = padded(a) === padded(b) ? [a, b] : [padded(a), padded(b)];
  return Number(x > y) - Number(x < y);
}

/** What two spellings of a label share, when a user names it. */
export const looseLabel = (label: Label) => String(label).trim().toLowerCase();

/** Lists of row numbers, and the columns that they pick. */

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

export function gatherCodes(codes: Int32Array, rows: Int32Array): Int32Array {
  const picked = new Int32Array(rows.length);
  for (let i = 0; i < rows.length; i++) picked[i] = codes[rows[i]];
  return picked;
}

/** For each code from 0 up to `count`, the rows that have it, in their order. A negative code is none. */
export function rowsByCode(codes: Int32Array, count: number): Int32Array[] {
  const ends = new Int32Array(count + 1);
  for (let i = 0; i < codes.length; i++) if (codes[i] >= 0) ends[codes[i] + 1]++;
  for (let code = 0; code < count; code++) ends[code + 1] += ends[code];
  const next = ends.slice();
  const sorted = new Int32Array(ends[count]);
  for (let i = 0; i < codes.length; i++) if (codes[i] >= 0) sorted[next[codes[i]]++] = i;
  return Array.from({ length: count }, (_, code) => sorted.subarray(ends[code], ends[code + 1]));
}

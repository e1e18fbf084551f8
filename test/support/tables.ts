import { statSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { DataError } from '../../src/data/data-file';
import reader from '../../src/data/observations/table';
import { scratchFolder } from './scratch';

export function tableFile(content, name = 'a.csv') {
  const path = join(scratchFolder({ [name]: content }), name);
  return { path, name, size: statSync(path).size, stamp: '' };
}

export const readTable = (content, options = {}) =>
  reader.read(tableFile(content), options, { progress: () => undefined });

export async function tableRefusal(content, options = {}) {
  const error = await readTable(content, options).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(DataError);
  return error;
}

export const labelsOf = ({ codes, names }) => [...codes].map((code) => names[code]);

/** Rows written as lists under one line of names, as objects. */
export function rowsUnder(names, ...rows) {
  const keys = names.split(' ');
  return rows.map((row) => Object.fromEntries(keys.map((key, i) => [key, row[i]])));
}

/** What `odc sql` prints of these rows: padded and tab-separated, with quoted strings and NULL. */
export function odbText(rows) {
  const cell = (value) =>
    value === null ? 'NULL' : typeof value === 'string' ? `'${value}'` : String(value);
  const lines = [Object.keys(rows[0]), ...rows.map((row) => Object.values(row).map(cell))];
  return lines.map((cells) => `${cells.map((text) => text.padStart(14)).join('\t')}\n`).join('');
}

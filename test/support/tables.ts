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

/** What the commands that take data files share. */
import { existsSync } from 'node:fs';
import { relative, sep } from 'node:path';
import { ROLES } from '../data/observations/observations';
import { usesEnvironment } from '../data/paths';
import { suggest } from '../data/suggest';
import type { Columns } from '../kinds/shared/guess-columns';
import { Refusal } from './refusal';

export interface ColumnOptions {
  /** Each is ROLE=NAME. */
  column?: string[];
}

export function parseColumns({ column }: ColumnOptions): Columns | undefined {
  if (!column) return undefined;
  const columns: Columns = {};
  for (const pair of column) {
    const [, written, name] = /^([^=]+)=(.+)$/s.exec(pair) ?? [];
    if (!written)
      throw new Refusal(`--column ${pair}: This is not ROLE=NAME. Write it like --column omb=fg_dep.`);
    const role = ROLES.find((each) => each === written);
    if (!role)
      throw new Refusal(`--column ${pair}: "${written}" is not a role. ${suggest(written, ROLES).fix}`);
    if (role in columns) throw new Refusal(`--column ${pair}: ${role} has a column already. Give it one.`);
    columns[role] = name;
  }
  return columns;
}

/** A path as an experiment in the folder names it. One that starts with ~ or a variable holds anywhere. */
export function pathFrom(folder: string, path: string): string {
  const anywhere = /^[~$%]/.test(path) && usesEnvironment(path) && !existsSync(path);
  return anywhere ? path : relative(folder, path).replaceAll(sep, '/');
}

export const NAME_COLUMNS =
  'Name them with --column omb=NAME, or with --column observation=NAME --column background=NAME. ' +
  'For O−A, add --column oma=NAME or --column analysis=NAME.';

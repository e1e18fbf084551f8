/** Which column plays which role. */
import { formatList } from '../../../numerics/wording';
import { DataError, type DataFile } from '../../data-file';
import { suggest } from '../../suggest';
import { ABSOLUTE_ROLES, DIFFERENCE_ROLES } from '../../units';
import { ROLES, type ReadOptions, type Role } from '../observations';
import type { Dialect } from './dialects/dialect';
import type { TableLayout } from './layout';
import { keyOf, nameTest, splitUnitSuffix, tableKeysOf } from './names';
import { quoted } from './quoting';
import type { Rival } from './rivals';

/** The place of each role's column in the header. */
export type Mapping = Partial<Record<Role, number>>;

/** A name's column, or undefined to pass over it. `field` is the field of `data` that asks for it. */
export type Find = (name: string, field: string) => number | undefined;

const SPELLINGS = [(name: string) => name, (name: string) => name.trim().toLowerCase(), keyOf];
const MOST_NUMBERED = 5;
const SUFFIXED_ROLES: Role[] = [...ABSOLUTE_ROLES, ...DIFFERENCE_ROLES, 'level'];

/** The columns of this name: as it is written if there are any, and else spelled more loosely. */
export function columnsNamed(names: string[], name: string): number[] {
  for (const spell of SPELLINGS) {
    const spelled = spell(name);
    const columns = names.flatMap((each, i) => (spell(each) === spelled ? i : []));
    if (columns.length > 0) return columns;
  }
  return [];
}

/** The one column that the experiment's `data.FIELD` names. */
export function findColumn(file: DataFile, layout: TableLayout, name: string, field: string): number {
  const place = `${file.name}:${layout.headerLine}`;
  const columns = columnsNamed(layout.names, name);
  if (columns.length === 1) return columns[0];
  if (columns.length > 1) {
    const numbers = columns.slice(0, MOST_NUMBERED).map((column) => String(column + 1));
    if (columns.length > MOST_NUMBERED) numbers.push('more');
    const cause = `Columns ${formatList(numbers)} ${columns.length > 2 ? 'all' : 'both'} answer to ${quoted(name)}.`;
    throw new DataError(place, cause, 'Rename one, or give the exact name of one in "columns".', { field });
  }
  const { fix, replacement } = suggest(name, layout.names.filter(Boolean));
  throw new DataError(place, `There is no column ${quoted(name)}.`, fix, { field, replacement });
}

/** The column that a dialect means by one of its names. A name with an @ must have that table too. */
export function ownColumn(names: string[], { home }: Dialect, name: string, find: Find): number | undefined {
  if (name.includes('@')) {
    const place = names.findIndex((each) => each.toLowerCase().split(':')[0] === name);
    return place < 0 ? undefined : place;
  }
  const key = keyOf(name);
  const alike = names.filter((each) => keyOf(each) === key);
  const meant = alike.length > 1 && home ? alike.filter((each) => home.test(each)) : alike;
  return alike.length === 0 ? undefined : find(meant.length === 1 ? meant[0] : key, 'files');
}

/** By `columns` first, then by the dialect's own names, then by name and alias. */
export function mapRoles(
  names: string[],
  { columns = {} }: ReadOptions,
  find: Find,
  dialect?: Dialect,
): { mapping: Mapping; rivals: Rival[] } {
  const mapping: Mapping = {};
  const rivals: Rival[] = [];
  const put = (role: Role, column?: number) => column !== undefined && (mapping[role] = column);
  const isFree = (column?: number) => column !== undefined && !Object.values(mapping).includes(column);
  const open = () => ROLES.filter((role) => columns[role] === undefined && !(role in mapping));
  for (const role of ROLES) if (columns[role]) put(role, find(columns[role], `columns.${role}`));
  const has = nameTest(names);
  if (dialect)
    for (const role of open())
      put(role, dialect.roles[role]?.map((name) => ownColumn(names, dialect, name, find)).find(isFree));
  const free = names.map((name, i) => (isFree(i) && !dialect?.isForeign?.(name, has) ? keyOf(name) : ''));
  for (const role of open()) {
    const [key, ...others] = [...new Set(tableKeysOf(role))].filter((each) => free.includes(each));
    if (key === undefined) continue;
    const alike = names.filter((_, i) => free[i] === key);
    const chosen = find(alike.length > 1 ? key : alike[0], 'files');
    if (chosen === undefined) continue;
    mapping[role] = chosen;
    rivals.push(...others.map((other) => ({ role, chosen, column: free.indexOf(other) })));
  }
  // A table that has no departures by plain names may end each name in its unit, as in "omb_hPa".
  if (!dialect && !hasDepartures(mapping)) {
    const stems = names.map((name) => keyOf(splitUnitSuffix(name)?.stem ?? ''));
    for (const role of open().filter((each) => SUFFIXED_ROLES.includes(each))) {
      const found = stems.flatMap((stem, i) => (isFree(i) && tableKeysOf(role).includes(stem) ? i : []));
      if (found.length === 1) mapping[role] = found[0];
    }
  }
  // A model column that the user chose outranks the departures that the file brings.
  if ('observation' in mapping && columns.background && !columns.omb) delete mapping.omb;
  if ('observation' in mapping && columns.analysis && !columns.oma) delete mapping.oma;
  return { mapping, rivals: rivals.filter(({ role }) => role in mapping) };
}

export const hasDepartures = (mapping: Mapping) =>
  'omb' in mapping || ('observation' in mapping && 'background' in mapping);

export const namesOf = (names: string[], mapping: Mapping): Partial<Record<Role, string>> =>
  Object.fromEntries(Object.entries(mapping).map(([role, column]) => [role, names[column]]));

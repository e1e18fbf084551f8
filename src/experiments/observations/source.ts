/** An experiment's files, read one at a time, and what there is to say of them as a whole. */
import type { DataFile } from '../../data/data-file';
import type { Observations, ReadOptions, Role } from '../../data/observations/observations';
import { readObservations } from '../../data/observations/read';
import type { ReadContext } from '../../data/observations/reader';
import { partOf, type Progress } from '../../numerics/progress';
import { formatCount, formatList } from '../../results/format';
import { InputError } from '../input-error';
import { suggest } from '../../data/suggest';
import { VALUE_ROLES, type Filter } from './filter-field';
import { looseLabel, rolesOf } from './rows';

export type DataSection = ReadOptions & { files: string[] };

export interface OpenFile {
  file: DataFile;
  /** Its place among the experiment's files, and their number. */
  index: number;
  total: number;
  data: Observations;
  /** For the work on this file. */
  progress: Progress;
}

/** @param only The places of the files to read; by default all. */
export async function* eachFile(
  section: DataSection,
  { access, progress }: ReadContext,
  only?: number[],
): AsyncGenerator<OpenFile> {
  const files = await access.find(section.files);
  const indices = only ?? [...files.keys()];
  for (const [k, index] of indices.entries()) {
    const part = (from: number, to: number) =>
      partOf(progress, (k + from) / indices.length, (k + to) / indices.length);
    progress(k / indices.length);
    const data = await readObservations(files[index], section, { access, progress: part(0, 0.7) });
    yield { file: files[index], index, total: files.length, data, progress: part(0.7, 1) };
  }
}

const MOST_WARNINGS = 20;
const MOST_NAMES = 1000;

/** Plain data of bounded size. */
export interface Inventory {
  files: number;
  roles: Role[];
  /** Those of the files that have rows. */
  units: (string | undefined)[];
  times?: Observations['times'];
  level?: Observations['level'];
  /** Each sentence, with the first file that it is true of, and how many. */
  warnings: Map<string, { name: string; files: number }>;
  /** For each role that the filter names values of: those found, and some others to suggest. */
  names: Map<Role, Set<string>>;
}

export const emptyInventory = (): Inventory => ({
  files: 0,
  roles: [],
  units: [],
  warnings: new Map(),
  names: new Map(),
});

function wantedLabels(filter: Filter, role: (typeof VALUE_ROLES)[number]) {
  const wanted = filter[role] ?? [];
  return typeof wanted === 'object' && 'not' in wanted ? wanted.not : [wanted].flat();
}

export function addToInventory(inventory: Inventory, { file, data }: OpenFile, filter: Filter = {}): void {
  inventory.files++;
  const empty = data.count === 0 && data.warnings.length === 0;
  for (const text of new Set(empty ? ['There are no observations.'] : data.warnings)) {
    const full = inventory.warnings.size >= MOST_WARNINGS && !inventory.warnings.has(text);
    const key = full ? 'There are further warnings; take fewer files to see them.' : text;
    const entry = inventory.warnings.get(key) ?? { name: file.name, files: 0 };
    inventory.warnings.set(key, { ...entry, files: entry.files + 1 });
  }
  if (data.count === 0) return;
  inventory.roles = [...new Set([...inventory.roles, ...rolesOf(data)])];
  inventory.units = [...new Set([...inventory.units, data.unit])];
  if (data.numbers.time) inventory.times ??= data.times;
  inventory.level ??= data.level;
  if (data.level && data.level.unit !== inventory.level?.unit) {
    const text = `Its levels are in ${data.level.unit}, but an earlier file's are in ${inventory.level?.unit}: do not group or filter by level.`;
    inventory.warnings.set(text, { name: file.name, files: (inventory.warnings.get(text)?.files ?? 0) + 1 });
  }
  for (const role of VALUE_ROLES.filter((each) => filter[each] !== undefined)) {
    const wanted = new Set(wantedLabels(filter, role).map(looseLabel));
    const names = inventory.names.get(role) ?? new Set();
    for (const name of data.labels[role]?.names ?? [])
      if (names.size < MOST_NAMES || wanted.has(looseLabel(name))) names.add(String(name));
    inventory.names.set(role, names);
  }
}

export const unitOf = ({ units }: Inventory) => (units.length === 1 ? units[0] : undefined);

/** The readers' warnings, each once, and the filter's values that no file has. */
export function inventoryWarnings({ warnings, names }: Inventory, filter: Filter = {}): string[] {
  const read = [...warnings].map(
    ([text, { name, files }]) =>
      `${name}${files > 1 ? ` and ${formatCount(files - 1, 'other file')}` : ''}: ${text}`,
  );
  const unmatched = VALUE_ROLES.flatMap((role) => {
    const known = [...(names.get(role) ?? [])];
    const loose = new Set(known.map(looseLabel));
    const absent = wantedLabels(filter, role).filter((label) => !loose.has(looseLabel(label)));
    if (absent.length === 0 || known.length === 0) return [];
    const listed = formatList(
      absent.slice(0, 10).map((label) => JSON.stringify(label)),
      'or',
    );
    return [`filter.${role}: no row has ${listed}. ${suggest(String(absent[0]), known).fix}`];
  });
  return [...read, ...unmatched];
}

/** Refuses a field that needs a role which no file has. */
export function requireRoles({ roles }: Inventory, needs: [path: string, role: Role][]): void {
  const unmet = roles.length > 0 && needs.find(([, role]) => !roles.includes(role));
  if (!unmet) return;
  const [path, role] = unmet;
  throw new InputError(
    path,
    `The data have no ${role}; they have ${formatList(roles)}.`,
    `For a table, name its column in data.columns.${role}.`,
  );
}

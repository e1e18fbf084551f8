/** What there is to say of an experiment's files as a whole. */
import type { Observations, Role } from '../data/observations/observations';
import { suggest } from '../data/suggest';
import { InputError } from '../language/input-error';
import { VALUE_ROLES, type Filter } from '../language/schema/filter';
import { formatFirstOf, formatList } from '../numerics/wording';
import { looseLabel, rolesOf } from './rows';
import type { OpenFile } from './source';

const MOST_WARNINGS = 20;
const MOST_NAMES = 1000;

/** The first file that something is true of, and how many. */
interface Tally {
  name: string;
  files: number;
}

/** Plain data of bounded size. */
export interface Inventory {
  files: number;
  roles: Role[];
  /** Those of the files that have rows. */
  units: (string | undefined)[];
  times?: Observations['times'];
  level?: Observations['level'];
  levelUnits: Map<string | undefined, Tally>;
  warnings: Map<string, Tally>;
  /** For each role that the filter names values of: those found, and some others to suggest. */
  names: Map<Role, Set<string>>;
}

export const emptyInventory = (): Inventory => ({
  files: 0,
  roles: [],
  units: [],
  levelUnits: new Map(),
  warnings: new Map(),
  names: new Map(),
});

function wantedLabels(filter: Filter, role: (typeof VALUE_ROLES)[number]) {
  const wanted = filter[role] ?? [];
  return typeof wanted === 'object' && 'not' in wanted ? wanted.not : [wanted].flat();
}

export function inventoryOf({ file, data }: OpenFile, filter: Filter = {}): Inventory {
  const once = { name: file.name, files: 1 };
  const empty = data.count === 0 && data.warnings.length === 0 && !data.readWithPartner;
  const warnings = new Map(
    (empty ? ['There are no observations.'] : data.warnings.map(({ text }) => text)).map((text) => [
      text,
      once,
    ]),
  );
  if (data.count === 0) return { ...emptyInventory(), files: 1, warnings };
  const filtered = VALUE_ROLES.filter((role) => filter[role] !== undefined);
  return {
    files: 1,
    roles: rolesOf(data),
    units: [data.unit],
    times: data.numbers.time && data.times,
    level: data.level,
    levelUnits: new Map(data.level ? [[data.level.unit, once]] : []),
    warnings,
    names: new Map(filtered.map((role) => [role, new Set(data.labels[role]?.names.map(String))])),
  };
}

function addTally<Key>(tallies: Map<Key, Tally>, key: Key, { name, files }: Tally): void {
  const earlier = tallies.get(key);
  tallies.set(key, { name: earlier?.name ?? name, files: (earlier?.files ?? 0) + files });
}

/** Adds the inventory of the next files. */
export function mergeInventory(whole: Inventory, next: Inventory, filter: Filter = {}): void {
  whole.files += next.files;
  for (const [text, tally] of next.warnings) {
    const full = whole.warnings.size >= MOST_WARNINGS && !whole.warnings.has(text);
    addTally(
      whole.warnings,
      full ? 'There are further warnings; take fewer files to see them.' : text,
      tally,
    );
  }
  for (const [unit, tally] of next.levelUnits) addTally(whole.levelUnits, unit, tally);
  whole.roles = [...new Set([...whole.roles, ...next.roles])];
  whole.units = [...new Set([...whole.units, ...next.units])];
  whole.times ??= next.times;
  whole.level ??= next.level;
  for (const role of VALUE_ROLES.filter((each) => next.names.has(each))) {
    const wanted = new Set(wantedLabels(filter, role).map(looseLabel));
    const names = whole.names.get(role) ?? new Set();
    for (const name of next.names.get(role) ?? [])
      if (names.size < MOST_NAMES || wanted.has(looseLabel(name))) names.add(name);
    whole.names.set(role, names);
  }
}

export function addToInventory(inventory: Inventory, open: OpenFile, filter?: Filter): void {
  mergeInventory(inventory, inventoryOf(open, filter), filter);
}

export const unitOf = ({ units }: Inventory) => (units.length === 1 ? units[0] : undefined);

/** The readers' warnings, each once, and the filter's values that no file has. */
export function inventoryWarnings(
  { warnings, names, levelUnits, level }: Inventory,
  filter: Filter = {},
): string[] {
  const otherLevels = [...levelUnits]
    .slice(1)
    .map(([unit, tally]): [string, Tally] => [
      `Its levels are in ${unit}, but an earlier file's are in ${level?.unit}: do not group or filter by level.`,
      tally,
    ]);
  const read = [...warnings, ...otherLevels].map(
    ([text, { name, files }]) => `${formatFirstOf(name, files, 'file')}: ${text}`,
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

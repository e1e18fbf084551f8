/** What there is to say of an experiment's files as a whole. */
import type { Observations, Role } from '../data/observations/observations';
import { suggest } from '../data/suggest';
import {
  aboutFile,
  alarm,
  caution,
  joinFiles,
  mergeWarnings,
  note,
  type FileList,
  type Warning,
} from '../data/warning';
import { formatList } from '../numerics/wording';
import { mergeSketches, type Sketch } from './duplicates';
import { VALUE_ROLES, type Filter, type Need, type ValueRole } from './filter';
import { looseLabel } from './labels';
import { SelectionError } from './selection-error';

const MOST_NAMES = 1000;

/** Plain data of bounded size. */
export interface Inventory {
  files: number;
  roles: Role[];
  /** Those of the files that have rows. */
  units: (string | undefined)[];
  times?: Observations['times'];
  level?: Observations['level'];
  levelUnits: Map<string | undefined, FileList>;
  warnings: Warning[];
  /** A sample of the used rows, which shows how many repeat those of another file. */
  sketch: Sketch;
  /** For each role that the filter names values of: those found, and some others to suggest. */
  names: Map<Role, Set<string>>;
}

export const emptyInventory = (): Inventory => ({
  files: 0,
  roles: [],
  units: [],
  levelUnits: new Map(),
  warnings: [],
  sketch: new Float64Array(0),
  names: new Map(),
});

function wantedLabels(filter: Filter, role: ValueRole) {
  const wanted = filter[role] ?? [];
  return typeof wanted === 'object' && 'not' in wanted ? wanted.not : [wanted].flat();
}

function rolesOf({ numbers, labels }: Observations): Role[] {
  const columns = Object.entries<unknown>({ ...numbers, ...labels });
  return columns.filter(([, column]) => column !== undefined).map(([role]) => role as Role);
}

export function inventoryOf(
  name: string,
  data: Observations,
  sketch: Sketch,
  filter: Filter = {},
): Inventory {
  const once = { names: [name], count: 1 };
  const empty = data.count === 0 && data.warnings.length === 0 && !data.readWithPartner;
  const warnings = aboutFile(
    name,
    empty ? [note('no-observations', 'There are no observations.')] : data.warnings,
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
    sketch,
    names: new Map(filtered.map((role) => [role, new Set(data.labels[role]?.names.map(String))])),
  };
}

/** Adds the inventory of the next files. */
export function mergeInventory(whole: Inventory, next: Inventory, filter: Filter = {}): void {
  whole.files += next.files;
  whole.warnings = mergeWarnings([...whole.warnings, ...next.warnings]);
  whole.sketch = mergeSketches(whole.sketch, next.sketch);
  for (const [unit, files] of next.levelUnits) {
    const earlier = whole.levelUnits.get(unit);
    whole.levelUnits.set(unit, earlier ? joinFiles(earlier, files) : files);
  }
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

export const unitOf = ({ units }: Inventory) => (units.length === 1 ? units[0] : undefined);

/** The readers' warnings, each once, and the filter's values that no file has. */
export function inventoryWarnings(
  { warnings, names, levelUnits, level }: Inventory,
  filter: Filter = {},
): Warning[] {
  const otherLevels = [...levelUnits].slice(1).map(([unit, files]) => {
    const text = `Its levels are in ${unit}, but an earlier file's are in ${level?.unit}: do not group or filter by level.`;
    return { ...alarm('mixed-level-units', text, unit), files };
  });
  const unmatched = VALUE_ROLES.flatMap((role) => {
    const known = [...(names.get(role) ?? [])];
    const loose = new Set(known.map(looseLabel));
    const absent = wantedLabels(filter, role).filter((label) => !loose.has(looseLabel(label)));
    if (absent.length === 0 || known.length === 0) return [];
    const listed = formatList(
      absent.slice(0, 10).map((label) => JSON.stringify(label)),
      'or',
    );
    return caution(
      'filter-unmatched',
      `filter.${role}: no row has ${listed}. ${suggest(String(absent[0]), known).fix}`,
    );
  });
  return [...warnings, ...otherLevels, ...unmatched];
}

/** Refuses a field that needs a role which no file has. */
export function requireRoles({ roles }: Inventory, needs: Need[]): void {
  const unmet = roles.length > 0 && needs.find(([, role]) => !roles.includes(role));
  if (!unmet) return;
  const [path, role] = unmet;
  throw new SelectionError(
    path,
    `The data have no ${role}; they have ${formatList(roles)}.`,
    `For a table, name its column in data.columns.${role}.`,
  );
}

/** What there is to say of an experiment's files as a whole. */
import { group } from 'd3-array';
import type { Observations, Role } from '../data/observations/observations';
import { aboutFile, joinFiles, mergeWarnings, note, type FileList, type Warning } from '../data/warning';
import type { GroupRows } from './blocks';
import { conventionsOf, type Conventions } from './conventions';
import { mergeSketches, type Sketch } from './duplicates';
import { VALUE_ROLES, wantedLabels, type Filter } from './filter';
import { looseLabel } from './labels';
import { levelEntryFor, mergeSurveys, type LevelEntry, type LevelSurvey } from './level-bins';
import { joinParts } from './part-warnings';
import { MOST_COUNTED_CYCLES, type Reading } from './reading';
import { periodOf, type FileTraits, type Period } from './traits';

const MOST_NAMES = 1000;

/** Plain data, whose size does not grow with the rows. */
export interface Inventory {
  files: number;
  /** With the extra names. */
  roles: string[];
  layered: boolean;
  /** For each file, in their order. */
  traits: FileTraits[];
  /** For each file, a hash of the key of each group that has used rows. */
  groups: Int32Array[];
  /** Each distinct way in which files with rows were read. */
  readings: Map<string, { reading: Omit<Reading, 'cycleTimes'>; files: FileList }>;
  /** The cycles of the files whose rows have their own, and the number of those files. */
  cycleTimes: Set<number>;
  timedFiles: number;
  /** The first and the last time of any row. */
  period?: Period;
  /** Whether the files' times are dates or numbers; it should be one or the other. */
  clocks: Set<Observations['times']>;
  /** Those of the files that have rows. */
  units: (string | undefined)[];
  times?: Observations['times'];
  level?: Observations['level'];
  levelUnits: Map<string | undefined, FileList>;
  /** If rows are grouped by `level` alone: their levels, and each distinct way in which a file took them. */
  levels?: { survey: LevelSurvey; entries: LevelEntry[] };
  warnings: Warning[];
  /** A sample of the used rows, which shows how many repeat those of another file. */
  sketch: Sketch;
  /** For each role that the filter names values of: those found, and some others to suggest. */
  names: Map<Role, Set<string>>;
}

export const emptyInventory = (): Inventory => ({
  files: 0,
  roles: [],
  layered: false,
  traits: [],
  groups: [],
  readings: new Map(),
  cycleTimes: new Set(),
  timedFiles: 0,
  clocks: new Set(),
  units: [],
  levelUnits: new Map(),
  warnings: [],
  sketch: new Float64Array(0),
  names: new Map(),
});

function rolesOf({ numbers, labels, extra }: Observations): string[] {
  const { observation, oma } = numbers;
  const columns = { background: observation, analysis: observation && oma };
  return [
    ...new Set(
      [numbers, columns, labels, extra ?? {}]
        .flatMap((each) => Object.entries<unknown>(each))
        .flatMap(([role, column]) => (column ? role : [])),
    ),
  ];
}

function hashOf(text: string): number {
  let hash = 0x811c9dc5;
  for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
  return hash;
}

export const keyHashes = (keys: string[]) => Int32Array.from(keys, hashOf);

interface Found {
  traits: FileTraits;
  reading: Reading;
  sketch: Sketch;
  groups: GroupRows[];
  levels?: Inventory['levels'];
}

export function inventoryOf(
  data: Observations,
  { traits, reading: { cycleTimes, ...reading }, sketch, groups, levels }: Found,
  filter: Filter = {},
): Inventory {
  const once = { names: [traits.name], count: 1 };
  const empty = data.count === 0 && data.warnings.length === 0 && !data.readWithPartner;
  const warnings = aboutFile(
    traits.name,
    empty ? [note('no-observations', 'There are no observations.')] : data.warnings,
  );
  const used = groups.filter(({ counts }) => counts.used > 0);
  const file = {
    files: 1,
    warnings,
    traits: [traits],
    groups: [keyHashes(used.map(({ key }) => key))],
  };
  if (data.count === 0) return { ...emptyInventory(), ...file };
  const filtered = VALUE_ROLES.filter((role) => filter[role] !== undefined);
  return {
    ...file,
    roles: rolesOf(data),
    layered: data.layered === true,
    readings: new Map([[JSON.stringify(reading), { reading, files: once }]]),
    cycleTimes: new Set(cycleTimes),
    timedFiles: Number(!traits.cycle),
    period: traits.cycle?.period ?? periodOf(data.numbers.time),
    clocks: new Set(data.numbers.time && [data.times]),
    units: [data.unit],
    times: data.numbers.time && data.times,
    level: data.level,
    levels,
    levelUnits: new Map(data.level ? [[data.level.unit, once]] : []),
    sketch,
    names: new Map(filtered.map((role) => [role, new Set(data.labels[role]?.names.map(String))])),
  };
}

function mergeLevels(a: Inventory['levels'], b: Inventory['levels']): Inventory['levels'] {
  if (!a || !b) return a ?? b;
  const entries = new Map([...a.entries, ...b.entries].map((entry) => [JSON.stringify(entry), entry]));
  return { survey: mergeSurveys(a.survey, b.survey), entries: [...entries.values()] };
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
  for (const [key, { reading, files }] of next.readings) {
    const earlier = whole.readings.get(key)?.files;
    whole.readings.set(key, { reading, files: earlier ? joinFiles(earlier, files) : files });
  }
  for (const traits of next.traits) whole.traits.push(traits);
  for (const groups of next.groups) whole.groups.push(groups);
  for (const time of next.cycleTimes)
    if (whole.cycleTimes.size <= MOST_COUNTED_CYCLES) whole.cycleTimes.add(time);
  for (const clock of next.clocks) whole.clocks.add(clock);
  whole.timedFiles += next.timedFiles;
  whole.period = periodOf([...(whole.period ?? []), ...(next.period ?? [])]);
  whole.layered ||= next.layered;
  whole.roles = [...new Set([...whole.roles, ...next.roles])];
  whole.units = [...new Set([...whole.units, ...next.units])];
  whole.times ??= next.times;
  whole.level ??= next.level;
  whole.levels = mergeLevels(whole.levels, next.levels);
  for (const role of VALUE_ROLES.filter((each) => next.names.has(each))) {
    const wanted = new Set(wantedLabels(filter, role).map(looseLabel));
    const names = whole.names.get(role) ?? new Set();
    for (const name of next.names.get(role) ?? [])
      if (names.size < MOST_NAMES || wanted.has(looseLabel(name))) names.add(name);
    whole.names.set(role, names);
  }
}

/** That of one file, from those of its pieces. */
export function joinPieces(pieces: Inventory[], filter?: Filter): Inventory {
  const whole = emptyInventory();
  for (const piece of pieces) mergeInventory(whole, piece, filter);
  const [traits] = whole.traits;
  const once = { names: [traits.name], count: 1 };
  return {
    ...whole,
    files: 1,
    traits: [{ ...traits, cycle: traits.cycle && { ...traits.cycle, period: whole.period } }],
    groups: [Int32Array.from(new Set(whole.groups.flatMap((hashes) => [...hashes])))],
    readings: new Map([...whole.readings].map(([key, { reading }]) => [key, { reading, files: once }])),
    timedFiles: Math.min(1, whole.timedFiles),
    levelUnits: new Map([...whole.levelUnits.keys()].map((unit) => [unit, once])),
    warnings: joinParts(pieces.map(({ warnings }) => warnings)),
  };
}

/**
 * For files that were each read as if alone: their conventions, if those would have changed any group's sums.
 * That is so where a unit is converted, or where files of one cycle have rows of one group.
 */
export function conventionsToRepeatWith({
  traits,
  groups,
}: Pick<Inventory, 'traits' | 'groups'>): Conventions | undefined {
  const conventions = conventionsOf(traits);
  const shared = [...group(conventions.cycleOf, ([, cycle]) => cycle).values()].some((files) => {
    const keys = files.length > 1 ? files.flatMap(([index]) => [...groups[index]]) : [];
    return new Set(keys).size < keys.length;
  });
  return conventions.converts || shared ? conventions : undefined;
}

/** What grouping by `level` alone means for all the files together, if some file took it otherwise. */
export function levelsToRepeatWith(inventory: Inventory): LevelEntry | undefined {
  if (!inventory.levels) return undefined;
  const entry = levelEntryFor(inventory.levels.survey, inventory);
  return inventory.levels.entries.every((each) => JSON.stringify(each) === JSON.stringify(entry))
    ? undefined
    : entry;
}

export const unitOf = ({ units }: Inventory) => (units.length === 1 ? units[0] : undefined);

/** The way from an experiment's files to its rows: read, filtered, rid of duplicates, grouped, and in cycles. */
import { Status, type Observations } from '../data/observations/observations';
import { stepOf } from '../data/observations/reader';
import { warningsAmong } from '../data/warning';
import { partOf, type Progress } from '../numerics/progress';
import { withIncluded, withPeriod, withRelativeDepartures } from './adjust';
import { unwrappedWarning } from './angles';
import { groupRows, type GroupRows } from './blocks';
import { learn, noConventions, type Conventions } from './conventions';
import { withCommonLevels, withCommonLongitudes, withCommonUnits, withSuitedLevels } from './convert';
import { cycleTimes, withCycles } from './cycles';
import { readOptionsOf, type DataSection, type RowContext } from './data-section';
import { markDuplicates, Seen } from './duplicates';
import type { Filter } from './filter';
import { filterRows } from './filter-rows';
import { MOST_GROUPS, splitRows, TooManyGroups, type GroupEntry } from './groups';
import { keepRows } from './indices';
import { inventoryOf, type Inventory } from './inventory';
import { levelEntryFor, surveyLevels, type LevelEntry } from './level-bins';
import { addStations, type StationMeans } from './means';
import { readWanted, type Window } from './pieces';
import { readingOf } from './reading';
import { rowsOfFile, type Rows } from './rows';
import { filterWarnings } from './selection-effects';
import { spanOf, type Span, type Whole } from './spans';
import { traitsOf } from './traits';

/** Which rows an experiment takes. Plain data. */
export interface RowSource {
  data: DataSection;
  filter?: Filter;
  /** Without it, all rows are one group. */
  groupBy?: GroupEntry[];
  /** Without it, none are looked for. */
  duplicates?: 'keep' | 'drop';
  /** In place of `data.window`, for a section that has its own. */
  window?: number;
}

/** One reading of the files, with what it carries from each to the next, or from an earlier reading. */
export interface Pass {
  source: RowSource;
  /** If duplicates are dropped. Then the files must be read in turn, on one thread. */
  seen?: Seen;
  /** By the key of the group, if station means are removed. */
  stations?: Map<string, StationMeans>;
  /**
   * Those of all the files, or of the files so far if they are read in turn. Without them a file is read as if
   * it were alone, and `conventionsToRepeatWith` says afterwards whether that was enough.
   */
  conventions?: Conventions;
  /** What grouping by `level` alone means. Without it each file decides, and `levelsToRepeatWith` says whether all agreed. */
  levels?: LevelEntry;
  /** Of a large swath, only the first locations are read, with about so many values. */
  glance?: number;
}

/** What an earlier reading has found. */
export type Learnt = Pick<Pass, 'stations' | 'conventions' | 'levels'>;

export function startPass(source: RowSource, { stations, conventions, levels }: Learnt = {}): Pass {
  return {
    source,
    stations,
    conventions,
    levels,
    seen: source.duplicates === 'drop' ? new Seen() : undefined,
  };
}

export interface FileRows {
  /** As messages show it. */
  name: string;
  /** Its place among the experiment's files, and their number. */
  index: number;
  total: number;
  /** What the reader says of the file as a whole. */
  facts: Omit<Observations, 'status' | 'numbers' | 'labels'>;
  /** Each row says which cycle it is in, so the file may hold many, and share them with others. */
  timed: boolean;
  inventory: Inventory;
  /** The ranges of the cycles and the profiles that other files may share. */
  span: (whole: Whole) => Span;
  /** Those that have a row which passes the filter, used or not. */
  groups: GroupRows[];
  /** For the work on this file. */
  progress: Progress;
}

function verdictsOf(data: Observations, rows: Int32Array, { source, seen }: Pass) {
  if (!source.duplicates) return { counted: data.status, applied: data.status, sketch: new Float64Array(0) };
  const used = keepRows(rows, (row) => data.status[row] === Status.used);
  const { status, sketch } = markDuplicates(data, used, seen);
  return { counted: status, applied: seen ? status : data.status, sketch };
}

/** A file's columns in the common units and longitudes, with the adjustments that `data` asks for. */
export async function readCommon(
  { source, conventions = noConventions(), glance }: Pass,
  index: number,
  context: RowContext,
  piece?: Window,
) {
  const files = await context.access.find(source.data.files);
  const { name } = files[index];
  const own = await readWanted(files[index], readOptionsOf(source.data), context, {
    filter: source.filter,
    piece,
    glance,
  });
  const times =
    source.window === undefined
      ? cycleTimes(own, source.data.window)
      : cycleTimes(own, source.window, 'window');
  const traits = traitsOf(name, own, times !== undefined);
  learn(conventions, index, traits);
  const read = withSuitedLevels(own, conventions);
  const common = withCommonLongitudes(
    withCommonLevels(withCommonUnits(read, traits, conventions), conventions),
  );
  const data = withRelativeDepartures(
    withPeriod(withIncluded(common, source.data), source.data),
    source.data,
    name,
    context,
  );
  return { name, total: files.length, read, data, times, traits, whole: conventions.cycleOf.get(index) };
}

/** @param piece Of a large swath; by default all that the filter may keep. */
export async function openFile(
  pass: Pass,
  index: number,
  context: RowContext,
  piece?: Window,
  /** The share of the progress that reading takes. */
  reading = 0.6,
): Promise<FileRows> {
  const { filter, groupBy = [] } = pass.source;
  const { name, total, read, data, times, traits, whole } = await readCommon(
    pass,
    index,
    stepOf(context, 0, reading),
    piece,
  );
  const rows = filterRows(data, filter);
  const verdicts = verdictsOf(data, rows, pass);
  const warnings = warningsAmong(
    ...data.warnings,
    unwrappedWarning(data, rows, pass.source.data),
    ...filterWarnings(data, rows, filter),
  );
  const all = rowsOfFile(data, times);
  const meansOf = (key: string) => pass.stations && (pass.stations.get(key) ?? new Map<string, never>());
  const survey = groupBy.includes('level') && data.numbers.level && surveyLevels(data, rows);
  const levels = survey ? { survey, entries: [pass.levels ?? levelEntryFor(survey, data)] } : undefined;
  const entries = groupBy.map((entry) => (entry === 'level' && levels ? levels.entries[0] : entry));
  const groups = splitRows(data, rows, entries).map((group) =>
    groupRows(data, all, group, verdicts, (block) => withCycles(block, whole), meansOf(group.key)),
  );
  return {
    name,
    index,
    total,
    facts: data,
    timed: times !== undefined,
    inventory: inventoryOf(
      { ...data, warnings },
      { traits, reading: readingOf(read, times), sketch: verdicts.sketch, groups, levels },
      filter,
    ),
    span: (of) => spanOf(data, of, times),
    groups,
    progress: partOf(context.progress, reading, 1),
  };
}

/** @param only The places of the files to read; by default all. For only some, the pass needs the conventions of all. */
export async function* eachFile(pass: Pass, context: RowContext, only?: number[]): AsyncGenerator<FileRows> {
  const indices = only ?? [...(await context.access.find(pass.source.data.files)).keys()];
  const inTurn = { ...pass, conventions: pass.conventions ?? noConventions() };
  for (const [k, index] of indices.entries()) {
    context.progress(k / indices.length);
    yield openFile(inTurn, index, stepOf(context, k / indices.length, (k + 1) / indices.length));
  }
}

/** The used rows of some files, as the blocks of each group by its key. Those of a group hold whole cycles if the files do. */
export function blocksByGroup(files: FileRows[]): Map<string, Rows[]> {
  const groups = new Map<string, Rows[]>();
  for (const { key, counts, blocks } of files.flatMap((file) => file.groups))
    if (counts.used > 0) groups.set(key, [...(groups.get(key) ?? []), ...blocks()]);
  return groups;
}

/** The pass that the removal of station means needs before any other. */
export async function findStationMeans(
  source: RowSource,
  context: RowContext,
  levels?: LevelEntry,
): Promise<Learnt> {
  const stations = new Map<string, StationMeans>();
  const conventions = noConventions();
  for await (const { groups } of eachFile(startPass(source, { conventions, levels }), context)) {
    for (const { key, blocks } of groups) {
      const means: StationMeans = stations.get(key) ?? new Map<string, never>();
      for (const block of blocks()) addStations(means, block);
      stations.set(key, means);
    }
    if (stations.size > MOST_GROUPS) throw new TooManyGroups();
  }
  return { stations, conventions, levels };
}

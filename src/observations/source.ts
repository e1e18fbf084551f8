/** The way from an experiment's files to its rows: read, filtered, rid of duplicates, grouped, and in cycles. */
import { Status, type Observations, type ReadOptions } from '../data/observations/observations';
import { readObservations } from '../data/observations/read';
import { stepOf, type ReadContext } from '../data/observations/reader';
import { partOf, type Progress } from '../numerics/progress';
import { groupRows, type GroupRows } from './blocks';
import { isTimed, withCycles } from './cycles';
import { markDuplicates, Seen } from './duplicates';
import type { Filter } from './filter';
import { filterRows } from './filter-rows';
import { MOST_GROUPS, splitRows, tooManyGroups, type GroupEntry } from './groups';
import { keepRows } from './indices';
import { inventoryOf, type Inventory } from './inventory';
import { addStations, type StationMeans } from './means';
import { rowsOfFile, type Rows } from './rows';
import { spanOf, type Span, type Whole } from './spans';

export type DataSection = ReadOptions & { files: string[] };

/** Which rows an experiment takes. Plain data. */
export interface RowSource {
  data: DataSection;
  filter?: Filter;
  /** Without it, all rows are one group. */
  groupBy?: GroupEntry[];
  /** Without it, none are looked for. */
  duplicates?: 'keep' | 'drop';
  /** In hours: times that round to the same multiple of this are one cycle. */
  window?: number;
}

/** One reading of the files, with what it carries from each to the next, or from an earlier reading. */
export interface Pass {
  source: RowSource;
  /** If duplicates are dropped. Then the files must be read in turn, on one thread. */
  seen?: Seen;
  /** By the key of the group, if station means are removed. */
  stations?: Map<string, StationMeans>;
}

export function startPass(source: RowSource, stations?: Pass['stations']): Pass {
  return { source, stations, seen: source.duplicates === 'drop' ? new Seen() : undefined };
}

export interface FileRows {
  /** As messages show it. */
  name: string;
  /** Its place among the experiment's files, and their number. */
  index: number;
  total: number;
  /** What the reader says of the file as a whole. */
  facts: Omit<Observations, 'status' | 'numbers' | 'labels'>;
  /** Each row's own time says which cycle it is in, so the file may hold many, and share them with others. */
  timed: boolean;
  inventory: Inventory;
  /** The ranges of the cycles and the profiles that other files may share. */
  span(this: void, whole: Whole): Span;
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

export async function openFile(pass: Pass, index: number, context: ReadContext): Promise<FileRows> {
  const { data: section, filter, groupBy = [], window } = pass.source;
  const files = await context.access.find(section.files);
  const { name } = files[index];
  const data = await readObservations(files[index], section, stepOf(context, 0, 0.7));
  const rows = filterRows(data, filter);
  const verdicts = verdictsOf(data, rows, pass);
  const timed = isTimed(data, window);
  const finish = (block: Rows) => withCycles(block, { index, timed }, window);
  const meansOf = (key: string) => pass.stations && (pass.stations.get(key) ?? new Map<string, never>());
  return {
    name,
    index,
    total: files.length,
    facts: data,
    timed,
    inventory: inventoryOf(name, data, verdicts.sketch, filter),
    span: (whole) => spanOf(data, whole, timed),
    groups: splitRows(data, rows, groupBy).map((group) =>
      groupRows(rowsOfFile(data), group, verdicts, finish, meansOf(group.key)),
    ),
    progress: partOf(context.progress, 0.7, 1),
  };
}

/** @param only The places of the files to read; by default all. */
export async function* eachFile(pass: Pass, context: ReadContext, only?: number[]): AsyncGenerator<FileRows> {
  const indices = only ?? [...(await context.access.find(pass.source.data.files)).keys()];
  for (const [k, index] of indices.entries()) {
    context.progress(k / indices.length);
    yield openFile(pass, index, stepOf(context, k / indices.length, (k + 1) / indices.length));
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
export async function findStationMeans(source: RowSource, context: ReadContext): Promise<Pass['stations']> {
  const stations = new Map<string, StationMeans>();
  for await (const { groups } of eachFile(startPass(source), context)) {
    for (const { key, blocks } of groups) {
      const means: StationMeans = stations.get(key) ?? new Map<string, never>();
      for (const block of blocks()) addStations(means, block);
      stations.set(key, means);
    }
    if (stations.size > MOST_GROUPS) throw tooManyGroups();
  }
  return stations;
}

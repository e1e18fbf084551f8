/** Splits a file's rows into groups, by dense integer codes. */
import { HOUR } from '../data/durations';
import type { Label, LabelRole, Observations } from '../data/observations/observations';
import { formatNumber } from '../numerics/wording';
import { numberColumn } from './data-section';
import { eastOf } from './filter-rows';
import { gatherCodes, rowsByCode } from './indices';
import { compareLabels } from './labels';
import { SelectionError } from './selection-error';

export const MOST_GROUPS = 100_000;

/** Bins of a role, by exactly one of width, edges and calendar. */
export interface BinsEntry {
  /** A numeric role, or an extra name. */
  role: string;
  width?: number;
  edges?: number[];
  calendar?: 'month' | 'hour-of-day';
}

/** A group for each level, in the files whose levels are retrieved layers. */
export interface LayersEntry {
  role: 'level';
  layers: true;
}

/** A role or an extra name gives a group for each of its values. */
export type GroupEntry = string | BinsEntry | LayersEntry;

export const roleOf = (entry: GroupEntry): string => (typeof entry === 'string' ? entry : entry.role);

/** A group's value of one role. Rows that lack the role have the label null. */
export interface GroupLabel {
  label: Label | null;
  /** Where it sorts, if not by its label. */
  order?: number;
  range?: [low: number, high: number];
  /** The one end of a bin that lies beyond the edges. */
  edge?: number;
}

export interface GroupIdentity {
  /** The same in every file. */
  key: string;
  /** One for each entry of `groupBy`. */
  labels: GroupLabel[];
}

interface Coding {
  /** For each of the rows, in their order. */
  codes: Int32Array;
  values: GroupLabel[];
}

const NO_LABEL: GroupLabel = { label: null };

export class TooManyGroups extends SelectionError {
  constructor() {
    const cause = `There are more groups than the limit of ${formatNumber(MOST_GROUPS)}.`;
    super('groupBy', cause, 'Group by fewer roles or wider bins, or filter the rows.');
  }
}

const tidy = (value: number) => Number(value.toPrecision(14));

export function dateLabel(time: number): string {
  const date = new Date(time);
  return Number.isNaN(date.getTime()) ? String(time) : date.toISOString().replace(/(:00)?\.000Z$/, 'Z');
}

/** A number for the bin of each value, and the bin that such a number stands for. */
type Binner = [binOf: (value: number) => number, labelOf: (bin: number) => GroupLabel];

const rangeLabel = (low: number, high: number): GroupLabel => ({
  label: `${low} to ${high}`,
  order: low,
  range: [low, high],
});

function byEdges(edges: number[]): Binner {
  const last = edges.length - 1;
  const binOf = (value: number) => {
    let bin = 0;
    while (bin <= last && value >= edges[bin]) bin++;
    return last > 0 && value === edges[last] ? last : bin;
  };
  const labelOf = (bin: number): GroupLabel => {
    if (bin === 0) return { label: `below ${edges[0]}`, order: -Number.MAX_VALUE, edge: edges[0] };
    if (bin > last)
      return {
        label: `${last > 0 ? 'above' : 'from'} ${edges[last]}`,
        order: edges[last],
        edge: edges[last],
      };
    return rangeLabel(edges[bin - 1], edges[bin]);
  };
  return [binOf, labelOf];
}

/** Edges that pass the date line, such as 0 to 360, count eastwards from the first. */
function byLongitude(edges: number[]): Binner {
  const [binOf, labelOf] = byEdges(edges);
  if (edges.every((edge) => Math.abs(edge) <= 180)) return [binOf, labelOf];
  const west = Math.min(edges[0], Math.max(0, edges[edges.length - 1] - 360));
  return [(longitude) => binOf(west + eastOf(longitude, west)), labelOf];
}

function byDates({ width, calendar }: BinsEntry): Binner {
  if (width !== undefined)
    return [
      (time) => Math.floor(time / (width * HOUR)),
      (bin) => ({ label: dateLabel(bin * width * HOUR), order: bin }),
    ];
  if (calendar === 'hour-of-day')
    return [(time) => ((Math.floor(time / HOUR) % 24) + 24) % 24, (hour) => ({ label: hour })];
  const date = new Date(0);
  const monthOf = (time: number) => {
    date.setTime(time);
    return 12 * date.getUTCFullYear() + date.getUTCMonth();
  };
  const label = (bin: number) => `${Math.floor(bin / 12)}-${String((bin % 12) + 1).padStart(2, '0')}`;
  return [monthOf, (bin) => ({ label: label(bin), order: bin })];
}

function binning(entry: GroupEntry, data: Observations, place: number): Binner {
  const dates = roleOf(entry) === 'time' && data.times === 'dates';
  if (typeof entry === 'string' || 'layers' in entry)
    return [(value) => value, (value) => ({ label: dates ? dateLabel(value) : value, order: value })];
  const { width, edges } = entry;
  if (dates && !edges) return byDates(entry);
  if (edges && !dates) return entry.role === 'longitude' ? byLongitude(edges) : byEdges(edges);
  if (width === undefined)
    throw new SelectionError(
      `groupBy.${place}`,
      `The times in the data are ${data.times}.`,
      'Bin them by width.',
    );
  // 0.3 / 0.1 falls just short of 3.
  return [
    (value) => Math.floor(value / width + 1e-12),
    (bin) => rangeLabel(tidy(bin * width), tidy((bin + 1) * width)),
  ];
}

function codeNumbers(column: Float64Array, rows: Int32Array, [binOf, labelOf]: Binner): Coding {
  const codes = new Int32Array(rows.length);
  const values = [NO_LABEL];
  const known = new Map<number, number>();
  for (let i = 0; i < rows.length; i++) {
    const value = column[rows[i]];
    if (Number.isNaN(value)) continue;
    const bin = binOf(value);
    let code = known.get(bin);
    if (code === undefined) {
      if (known.size >= MOST_GROUPS) throw new TooManyGroups();
      known.set(bin, (code = values.push(labelOf(bin + 0)) - 1));
    }
    codes[i] = code;
  }
  return { codes, values };
}

function codeEntry(
  entry: GroupEntry,
  place: number,
  data: Observations,
  rows: Int32Array,
): Coding | undefined {
  const absent = typeof entry === 'object' && 'layers' in entry && !data.layered;
  const column = absent ? undefined : numberColumn(data, roleOf(entry));
  if (column) return codeNumbers(column, rows, binning(entry, data, place));
  const labels = data.labels[roleOf(entry) as LabelRole];
  if (!labels) return undefined;
  const codes = new Int32Array(rows.length);
  for (let i = 0; i < rows.length; i++) codes[i] = labels.codes[rows[i]] + 1;
  return { codes, values: [NO_LABEL, ...labels.names.map((label) => ({ label }))] };
}

/** Splits each group by one more role. `codes` is renumbered in place. */
function refine(codes: Int32Array, groups: GroupLabel[][], next: Coding): GroupLabel[][] {
  const finer: GroupLabel[][] = [];
  const found = groups.map((): number[] => []);
  for (let i = 0; i < codes.length; i++) {
    const within = found[codes[i]];
    const code = next.codes[i];
    codes[i] = within[code] ??= finer.push([...groups[codes[i]], next.values[code]]) - 1;
    if (finer.length > MOST_GROUPS) throw new TooManyGroups();
  }
  return finer;
}

export const keyOf = (labels: unknown[]) =>
  JSON.stringify(labels.map((label) => (typeof label === 'number' ? String(label) : (label ?? null))));

/** Within a group, rows keep their order. */
export function splitRows(
  data: Observations,
  rows: Int32Array,
  entries: GroupEntry[],
): (GroupIdentity & { rows: Int32Array })[] {
  if (rows.length === 0) return [];
  const codes = new Int32Array(rows.length);
  const groups = entries.reduce<GroupLabel[][]>(
    (coarser, entry, place) => {
      const coding = codeEntry(entry, place, data, rows);
      return coding ? refine(codes, coarser, coding) : coarser.map((labels) => [...labels, NO_LABEL]);
    },
    [[]],
  );
  return rowsByCode(codes, groups.length).map((members, g) => ({
    key: keyOf(groups[g].map(({ label }) => label)),
    labels: groups[g],
    rows: gatherCodes(rows, members),
  }));
}

export function compareGroups(a: GroupLabel[], b: GroupLabel[]): number {
  const orders = a.map((each, i) => compareLabels(each.order ?? each.label, b[i].order ?? b[i].label));
  return orders.find((order) => order !== 0) ?? 0;
}

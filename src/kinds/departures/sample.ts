/** One group's rows in one file, sorted by reason, with the used ones ready to be summed. */
import { Status, type Observations } from '../../data/observations/observations';
import { markDuplicates, type Seen, type Sketch } from '../../observations/duplicates';
import { filterRows } from '../../observations/filter';
import { gather, keepRows } from '../../observations/rows';
import { stationAnomalies, type Anomalies, type StationMeans } from '../../observations/station-means';
import type { GroupEntry } from './group-field';
import { splitRows, type RowGroup } from './groups';
import type { Experiment } from './schema';

export const REASONS = [...(Object.keys(Status) as (keyof typeof Status)[]), 'sparseStation'] as const;
export type Counts = Record<(typeof REASONS)[number], number>;

/** Its `rows` are the used ones. */
export interface Sample extends RowGroup {
  /** Duplicates that are kept count as used too. */
  counts: Counts;
  omb: Float64Array;
  /** The rows that have O−A too. */
  paired: { rows: Int32Array; omb: Float64Array; oma: Float64Array };
  anomalies?: Anomalies;
}

/** What a pass over the files carries from one to the next, or from an earlier pass. */
export interface Pass {
  experiment: Experiment;
  /** If duplicates are dropped. */
  earlier?: Seen;
  /** By group, if station means are removed. */
  stations?: Map<string, StationMeans>;
}

export function groupEntries({ groupBy, matrix }: Experiment): GroupEntry[] {
  return groupBy ?? (['variable', 'type', 'channel'] as const).filter((role) => role !== matrix?.across);
}

function pairedOf({ numbers: { oma, omb: all } }: Observations, used: Int32Array, omb: Float64Array) {
  const rows = oma ? keepRows(used, (row) => !Number.isNaN(oma[row])) : new Int32Array(0);
  return { rows, omb: rows.length === used.length ? omb : gather(all, rows), oma: gather(oma ?? all, rows) };
}

function sampleOf(group: RowGroup, data: Observations, status: Uint8Array, pass: Pass): Sample {
  const tally = new Int32Array(REASONS.length);
  for (let i = 0; i < group.rows.length; i++) tally[status[group.rows[i]]]++;
  const usable = pass.earlier ? status : data.status;
  const used =
    tally[Status.used] === group.rows.length
      ? group.rows
      : keepRows(group.rows, (row) => usable[row] === Status.used);
  const anomalies =
    pass.stations && stationAnomalies(pass.stations.get(group.key) ?? new Map<string, never>(), data, used);
  const rows = anomalies?.rows ?? used;
  const omb = gather(data.numbers.omb, rows);
  const byReason = Object.fromEntries(REASONS.map((reason, i) => [reason, tally[i]])) as Counts;
  const counts = { ...byReason, used: rows.length, sparseStation: used.length - rows.length };
  return { ...group, rows, counts, omb, paired: pairedOf(data, rows, omb), anomalies };
}

export function samplesOf(data: Observations, pass: Pass): { samples: Sample[]; sketch: Sketch } {
  const rows = filterRows(data, pass.experiment.filter);
  const used = keepRows(rows, (row) => data.status[row] === Status.used);
  const { status, sketch } = markDuplicates(data, used, pass.earlier);
  const groups = splitRows(data, rows, groupEntries(pass.experiment));
  return { samples: groups.map((group) => sampleOf(group, data, status, pass)), sketch };
}

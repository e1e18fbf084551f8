/** A group's sums: plain data of bounded size. Those of two files merge into those of both. */
import type { Observations } from '../../data/observations/observations';
import { gather, keepRows } from '../../observations/rows';
import type { OpenFile } from '../../observations/source';
import { blocksOf, mergeBlocks, type Blocks } from '../../science/departures/blocks';
import { costSums, type CostSums } from '../../science/departures/desroziers';
import { mergeMoments, momentsOf, type Moments } from '../../science/departures/moments';
import type { Part } from './groups';
import type { Counts, Sample } from './sample';

const MOST_BLOCKS = 64;

/** Counts of the rows that have an assigned σ_o, σ_b or both, and their sums of assigned variances. */
type Assigned = Record<'countO' | 'varianceO' | 'countB' | 'varianceB' | 'varianceBoth', number>;

export interface GroupSums {
  parts: Part[];
  counts: Counts;
  /** Of raw O−B; then of raw O−B and O−A in the rows that have both. */
  omb: Moments;
  paired: Moments;
  /** The same less each station's mean, if that is asked for. */
  anomaly?: Moments;
  pairedAnomaly?: Moments;
  /** The pairs that give the estimates, by cycle. */
  cycles?: Blocks;
  assigned: Assigned;
  /** Of O−B in the rows that have both assigned errors. */
  explained?: Moments;
  cost: CostSums;
  /** Of the errors of observation and background, and of the analysis, where the truth is known. */
  errors?: Moments;
  analysisError?: Moments;
}

function finite(values: Float64Array): Float64Array {
  const kept = new Float64Array(values.length);
  let count = 0;
  for (let i = 0; i < values.length; i++) if (!Number.isNaN(values[i])) kept[count++] = values[i];
  return kept.subarray(0, count);
}

function assignedSums({ sigmaO, sigmaB }: Observations['numbers'], { rows, omb, anomalies }: Sample) {
  let countO = 0;
  let varianceO = 0;
  let countB = 0;
  let varianceB = 0;
  let varianceBoth = 0;
  let countBoth = 0;
  const departures = anomalies?.omb ?? omb;
  const both = new Float64Array(sigmaO && sigmaB ? rows.length : 0);
  for (let i = 0; (sigmaO ?? sigmaB) && i < rows.length; i++) {
    const o = sigmaO ? sigmaO[rows[i]] : NaN;
    const b = sigmaB ? sigmaB[rows[i]] : NaN;
    if (o > 0) {
      countO++;
      varianceO += o * o;
    }
    if (b >= 0) {
      countB++;
      varianceB += b * b;
    }
    if (o > 0 && b >= 0) {
      both[countBoth++] = departures[i];
      varianceBoth += o * o + b * b;
    }
  }
  return {
    assigned: { countO, varianceO, countB, varianceB, varianceBoth },
    explained: countBoth > 0 ? momentsOf(both.subarray(0, countBoth)) : undefined,
  };
}

function truthSums({ truth, observation, background, omb, oma }: Observations['numbers'], sample: Sample) {
  if (!truth) return {};
  const errorOf = (row: number) => (observation?.[row] ?? (background?.[row] ?? NaN) + omb[row]) - truth[row];
  const rows = keepRows(sample.rows, (row) => !Number.isNaN(errorOf(row)));
  if (rows.length === 0) return {};
  const observed = new Float64Array(rows.length).map((_, i) => errorOf(rows[i]));
  const less = (departure: Float64Array) => observed.map((error, i) => error - departure[rows[i]]);
  return { errors: momentsOf(observed, less(omb)), analysisError: oma && momentsOf(finite(less(oma))) };
}

/** What tells cycles apart: the time in a table, and otherwise the file's place. */
function cycleOf({ data, index }: OpenFile, rows: Int32Array): Float64Array {
  const { time } = data.numbers;
  return data.cycle === 'time' && time ? gather(time, rows) : new Float64Array(rows.length).fill(index);
}

export function sumGroup(sample: Sample, open: OpenFile): GroupSums {
  const { parts, counts, omb, paired, anomalies } = sample;
  const { numbers } = open.data;
  const raw = momentsOf(paired.omb, paired.oma);
  const pairs: [Float64Array, Float64Array] = anomalies
    ? [finite(anomalies.pairedOmb), finite(anomalies.oma)]
    : [paired.omb, paired.oma];
  const pairedAnomaly = anomalies && momentsOf(...pairs);
  return {
    parts,
    counts,
    // Where every row is paired, the first of the pair is O−B already.
    omb: paired.omb === omb ? raw : momentsOf(omb),
    paired: raw,
    anomaly: anomalies && momentsOf(anomalies.omb),
    pairedAnomaly,
    cycles: blocksOf(cycleOf(open, paired.rows), pairs, (pairedAnomaly ?? raw).pivot, MOST_BLOCKS),
    cost: costSums(paired.omb, paired.oma, numbers.sigmaO && gather(numbers.sigmaO, paired.rows)),
    ...assignedSums(numbers, sample),
    ...truthSums(numbers, sample),
  };
}

function addFields<Sums extends { [Key in keyof Sums]: number }>(first: Sums, second: Sums): Sums {
  const keys = Object.keys(first) as (keyof Sums)[];
  return Object.fromEntries(keys.map((key) => [key, first[key] + second[key]])) as Sums;
}

/** Merges what may be absent on either side. */
export function mergeOptional<T>(first: T | undefined, second: T | undefined, merge: (a: T, b: T) => T) {
  return first && second ? merge(first, second) : (first ?? second);
}

export function mergeSums(a: GroupSums, b: GroupSums): GroupSums {
  return {
    parts: a.parts,
    counts: addFields(a.counts, b.counts),
    omb: mergeMoments(a.omb, b.omb),
    paired: mergeMoments(a.paired, b.paired),
    anomaly: mergeOptional(a.anomaly, b.anomaly, mergeMoments),
    pairedAnomaly: mergeOptional(a.pairedAnomaly, b.pairedAnomaly, mergeMoments),
    cycles: mergeBlocks(a.cycles, b.cycles),
    assigned: addFields(a.assigned, b.assigned),
    explained: mergeOptional(a.explained, b.explained, mergeMoments),
    cost: addFields(a.cost, b.cost),
    errors: mergeOptional(a.errors, b.errors, mergeMoments),
    analysisError: mergeOptional(a.analysisError, b.analysisError, mergeMoments),
  };
}

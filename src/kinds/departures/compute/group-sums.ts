/** A group's sums: plain data of bounded size. Those of two files merge into those of both. */
import type { Counts } from '../../../observations/blocks';
import type { GroupLabel } from '../../../observations/groups';
import { allRows, gather, keepRows } from '../../../observations/indices';
import { departuresOf } from '../../../observations/means';
import { mergeMixtures, type Mixture } from '../../../observations/mixture';
import { NO_ROWS, numbersOf, pickRows, rowsWith, type Rows } from '../../../observations/rows';
import { assignedSums, type Assigned } from '../../../science/departures/assigned';
import { blocksOf, mergeBlocks, type BinnedMoments } from '../../../science/departures/blocks';
import { costSums, type CostSums } from '../../../science/departures/desroziers';
import { mergeMoments, momentsOf, type Moments } from '../../../science/departures/moments';
import { mergeConditions, sumConditions, type ConditionSums } from './condition-sums';
import { mergeStationSums, rowsEach, sumStations, type StationSums } from './station-sums';

export const MOST_BLOCKS = 64;

export interface BlockSums {
  /** Of raw O−B; then of raw O−B and O−A in the rows that have both. */
  omb: Moments;
  paired: Moments;
  /** The same less each station's mean, if that is asked for. */
  anomaly?: Moments;
  pairedAnomaly?: Moments;
  /** The pairs that give the estimates, by cycle. */
  cycles?: BinnedMoments;
  stations?: StationSums;
  assigned: Assigned;
  /** Of O−B in the rows that have both assigned errors. */
  explained?: Moments;
  cost: CostSums;
  conditions: ConditionSums;
  /** Of the errors of observation and background, and of the analysis, where the truth is known. */
  errors?: Moments;
  analysisError?: Moments;
}

export interface GroupSums extends BlockSums {
  labels: GroupLabel[];
  counts: Counts;
  mixture: Mixture;
  /** Used rows that are in no cycle. */
  untimed: number;
}

/** Where the truth is known, an error is the observation's less the departure. */
function truthSums(block: Rows) {
  const truth = block.numbers('truth');
  if (!truth) return {};
  const errors = numbersOf(block, 'observation').map((value, row) => value - truth[row]);
  const known = keepRows(allRows(block.count), (row) => !Number.isNaN(errors[row]));
  if (known.length === 0) return {};
  const [observed, rows] = [gather(errors, known), pickRows(block, known)];
  const less = (departures: Float64Array) => observed.map((error, row) => error - departures[row]);
  const oma = rows.numbers('oma');
  return {
    errors: momentsOf(observed, less(numbersOf(rows, 'omb'))),
    analysisError: oma && momentsOf(less(oma).filter((error) => !Number.isNaN(error))),
  };
}

/**
 * @param paired The block's rows that have O−A.
 * @param groups How many groups the file has.
 */
export function sumBlock(block: Rows, paired: Rows, groups = 1): BlockSums {
  const [omb, oma] = [numbersOf(paired, 'omb'), numbersOf(paired, 'oma')];
  const raw = momentsOf(omb, oma);
  const anomalies = block.numbers('ombAnomaly');
  const estimated = anomalies ? rowsWith(block, 'omaAnomaly') : paired;
  const pairs: [Float64Array, Float64Array] = anomalies
    ? [numbersOf(estimated, 'pairedOmbAnomaly'), numbersOf(estimated, 'omaAnomaly')]
    : [omb, oma];
  const pairedAnomaly = anomalies && momentsOf(...pairs);
  const { pivot } = pairedAnomaly ?? raw;
  return {
    // Where every row is paired, the first of the pair is O−B already.
    omb: paired.count === block.count ? raw : momentsOf(numbersOf(block, 'omb')),
    paired: raw,
    anomaly: anomalies && momentsOf(anomalies),
    pairedAnomaly,
    cycles: blocksOf(numbersOf(estimated, 'cycleNumber'), pairs, pivot, MOST_BLOCKS),
    stations: sumStations(block, { rows: estimated, pairs, pivot }, rowsEach(groups)),
    cost: costSums(omb, oma, paired.numbers('sigmaO')),
    ...assignedSums(departuresOf(block).omb, block.numbers('sigmaO'), block.numbers('sigmaB')),
    ...truthSums(block),
    conditions: sumConditions(block, paired),
  };
}

/** Those of a group without a used row. */
export const emptySums = (): BlockSums => sumBlock(NO_ROWS, NO_ROWS);

function addEntries<Sums extends { [Key in keyof Sums]: number }>(first: Sums, second: Sums): Sums {
  const keys = Object.keys(first) as (keyof Sums)[];
  return Object.fromEntries(keys.map((key) => [key, first[key] + second[key]])) as Sums;
}

/** Merges what may be absent on either side. */
export function mergeOptional<T>(first: T | undefined, second: T | undefined, merge: (a: T, b: T) => T) {
  return first && second ? merge(first, second) : (first ?? second);
}

export function mergeBlockSums(a: BlockSums, b: BlockSums): BlockSums {
  return {
    omb: mergeMoments(a.omb, b.omb),
    paired: mergeMoments(a.paired, b.paired),
    anomaly: mergeOptional(a.anomaly, b.anomaly, mergeMoments),
    pairedAnomaly: mergeOptional(a.pairedAnomaly, b.pairedAnomaly, mergeMoments),
    cycles: mergeBlocks(a.cycles, b.cycles),
    stations: mergeOptional(a.stations, b.stations, mergeStationSums),
    assigned: addEntries(a.assigned, b.assigned),
    explained: mergeOptional(a.explained, b.explained, mergeMoments),
    cost: addEntries(a.cost, b.cost),
    conditions: mergeConditions(a.conditions, b.conditions),
    errors: mergeOptional(a.errors, b.errors, mergeMoments),
    analysisError: mergeOptional(a.analysisError, b.analysisError, mergeMoments),
  };
}

export function mergeSums(a: GroupSums, b: GroupSums): GroupSums {
  return {
    labels: a.labels,
    mixture: mergeMixtures(a.mixture, b.mixture),
    untimed: a.untimed + b.untimed,
    counts: addEntries(a.counts, b.counts),
    ...mergeBlockSums(a, b),
  };
}

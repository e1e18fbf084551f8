/** A group's sums by station. All groups share a fixed amount of memory, so with many each has less. */
import { numbersOf, type Rows } from '../../../observations/rows';
import { stationKeys } from '../../../observations/station-keys';
import { coarsen } from '../../../science/departures/bins';
import { blocksOf, mergeBlocks, type BinnedMoments } from '../../../science/departures/blocks';
import type { Pivot } from '../../../science/departures/moments';
import { persistenceOf, type Persistence } from '../../../science/departures/persistence';
import { mergeSamples, sampleStations, type StationSample } from '../../../science/departures/station-sample';

const ROWS = { ofAllGroups: 2 ** 18, most: 2 ** 14, least: 2 ** 7 };

/** How many rows each of so many groups may keep. */
export const rowsEach = (groups: number) =>
  Math.max(ROWS.least, Math.min(ROWS.most, ROWS.ofAllGroups / 2 ** Math.ceil(Math.log2(groups))));

export const roomOf = (rows: number) => ({
  rows,
  stations: Math.max(32, rows / 16),
  clusters: Math.max(32, rows / 64),
});

export interface StationSums {
  /** Its `rowsEach`. */
  room: number;
  /** The pairs that give the estimates, by the keys of their stations. */
  clusters?: BinnedMoments;
  /** Of raw departures. */
  sample: StationSample;
  /** The sample's cycles are times, and not the places of files. */
  timed: boolean;
  /** Some rows name their station. */
  named: boolean;
}

/** The rows of a block that give the estimates, with their O−B and O−A. */
export interface Estimated {
  rows: Rows;
  pairs: [Float64Array, Float64Array];
  pivot: Pivot;
}

export function sumStations(
  block: Rows,
  { rows, pairs, pivot }: Estimated,
  room: number,
): StationSums | undefined {
  const keys = stationKeys(block);
  if (!keys) return undefined;
  const pairedKeys = rows.count === block.count ? keys : stationKeys(rows);
  const times = numbersOf(block, 'cycleTime');
  const timed = times.some((time) => !Number.isNaN(time));
  const cycles = timed ? times : numbersOf(block, 'cycleNumber');
  return {
    room,
    clusters: pairedKeys && blocksOf(pairedKeys, pairs, pivot, roomOf(room).clusters),
    sample: sampleStations(keys, cycles, [numbersOf(block, 'omb'), block.numbers('oma')], roomOf(room)),
    timed,
    named: block.labels('station')?.codes.some((code) => code >= 0) ?? false,
  };
}

/** What the same rows would have given with less room. */
export function shrinkStations(sums: StationSums, room: number): StationSums {
  if (room >= sums.room) return sums;
  const { clusters, sample } = sums;
  return {
    ...sums,
    room,
    clusters: clusters && { ...clusters, bins: coarsen(clusters.bins, roomOf(room).clusters) },
    sample: mergeSamples(roomOf(room), sample),
  };
}

export function mergeStationSums(first: StationSums, second: StationSums): StationSums {
  const room = Math.min(first.room, second.room);
  const [a, b] = [first, second].map((sums) => shrinkStations(sums, room));
  return {
    room,
    clusters: mergeBlocks(a.clusters, b.clusters),
    sample: mergeSamples(roomOf(room), a.sample, b.sample),
    timed: [a, b].every(({ timed, sample }) => timed || sample.rows.length === 0),
    named: a.named || b.named,
  };
}

/** The editor reuses sums while the user types, and this spares their analysis too. */
const analysed = new WeakMap<StationSums, (Persistence & Pick<StationSums, 'timed'>) | undefined>();

export function persistenceIn(sums: StationSums) {
  if (!analysed.has(sums)) {
    const found = persistenceOf(sums.sample);
    analysed.set(sums, found && { timed: sums.timed, ...found });
  }
  return analysed.get(sums);
}

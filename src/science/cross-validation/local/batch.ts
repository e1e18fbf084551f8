/** The rows that one tile analyses. */
import { chord, extentOf, pickVectors } from '../../spatial/chords';
import type { Batch } from '../batches';
import type { SiteCycle } from '../network';
import { cornersOf } from './cells';
import { toNearest } from './surroundings';
import type { Epoch } from './tiles';

/** For each of the sites: itself, and then any that are left out and lie below it. The core stands for no others. */
function membersOf(
  { vectors, parents, order }: Epoch,
  sites: Int32Array,
  core: number,
  clearance: number,
): Int32Array[] {
  const points = pickVectors(vectors, sites.subarray(0, core));
  const reach = clearance + extentOf(points);
  const isClear = (site: number) =>
    clearance === 0 ||
    chord(vectors, site, points, 0) > reach ||
    toNearest(vectors, site, points) >= clearance;
  const leaders = new Int32Array(order.length).fill(-1);
  const members = Array.from(sites, (site, k) => {
    leaders[site] = k;
    return [site];
  });
  for (let i = 0; i < order.length; i++) {
    const site = order[i];
    if (leaders[site] >= 0 || parents[site] < 0) continue;
    const leader = (leaders[site] = leaders[parents[site]]);
    if (leader >= core && isClear(site)) members[leader].push(site);
  }
  return members.map((each) => new Int32Array(each));
}

/** The mean of each group's rows, in the fold of its first. `tally` sums the times that it has any, and one over their number. */
function meansOf(
  { time, omb, folds }: SiteCycle,
  rowOf: Int32Array,
  groups: Int32Array[],
  tally: Float64Array,
): SiteCycle {
  const [sites, firsts, means] = [
    new Int32Array(groups.length),
    new Int32Array(groups.length),
    new Float64Array(groups.length),
  ];
  let filled = 0;
  for (let k = 0; k < groups.length; k++) {
    const group = groups[k];
    let count = 0;
    let total = 0;
    for (let i = 0; i < group.length; i++) {
      const row = rowOf[group[i]];
      if (row < 0) continue;
      if (count++ === 0) firsts[filled] = row;
      total += omb[row];
    }
    if (count === 0) continue;
    tally[2 * k]++;
    tally[2 * k + 1] += 1 / count;
    sites[filled] = k;
    means[filled++] = total / count;
  }
  return {
    time,
    sites: sites.subarray(0, filled),
    omb: means.subarray(0, filled),
    folds: folds && firsts.subarray(0, filled).map((row) => folds[row]),
  };
}

export interface Selection {
  /** Of the epoch. */
  sites: Int32Array;
  core: number;
  /** By default all. */
  times?: number[];
  /** The sites round the core stand for those that are left out. */
  pooled: boolean;
  /** No site nearer than this to the core is pooled, so that none gets past a buffer inside a cell. */
  clearance?: number;
}

export function batchOf(
  epoch: Epoch,
  { sites, core, times = [...epoch.times.keys()], pooled, clearance = 0 }: Selection,
): Batch {
  const groups = pooled
    ? membersOf(epoch, sites, core, clearance)
    : Array.from(sites, (site) => Int32Array.of(site));
  const tally = new Float64Array(2 * sites.length);
  const cycles = times.map((t) => meansOf(epoch.times[t], epoch.rowOf[t], groups, tally));
  const places = [...groups.keys()].filter((k) => groups[k].length > 1 && tally[2 * k] > 0);
  const noise = places.map((k) => tally[2 * k + 1] / tally[2 * k]);
  const gaps = places.map((k, i) => Math.max(0, noise[i] - 1 / groups[k].length));
  const corners = cornersOf(
    epoch.vectors,
    places.map((k) => groups[k]),
  );
  return {
    vectors: pickVectors(epoch.vectors, sites),
    sites: sites.map((site) => epoch.sites[site]),
    stations: sites.map((site) => epoch.stations[site]),
    times: cycles,
    core,
    cells: places.length > 0 ? { places, corners, noise, gaps } : undefined,
  };
}

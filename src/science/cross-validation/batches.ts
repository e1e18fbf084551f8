/**
 * Times that share most of their sites share one factorisation: that of their union, from which each time
 * removes the sites that it lacks (precision.ts).
 */
import { pickVectors } from '../spatial/chords';
import type { Vectors } from '../spatial/geometry';
import type { Cells } from './local/cells';
import { siteVectors, type Network, type SiteCycle } from './network';

/** Plain data that is analysed on its own. Its times number their sites within the batch. */
export interface Batch {
  vectors: Vectors;
  /** For each of its sites: the number in the network, and the station. */
  sites: Int32Array;
  stations: Int32Array;
  times: SiteCycle[];
  /** In a local analysis only so many leading sites are verified, and their rows lead each time. */
  core?: number;
  /** There, some sites stand for many. */
  cells?: Cells;
}

/** How many of a time's leading rows are verified. */
export function coreRows({ core }: Batch, { sites }: SiteCycle): number {
  const end = core === undefined ? -1 : sites.findIndex((site) => site >= core);
  return end < 0 ? sites.length : end;
}

const MOST_SITES = 5000;
/** Flops that one element of a gather or a matrix-vector product is worth. */
const MEMORY_COST = 20;
/** A batch grows while its cost per time stays this near the best seen, which carries it over bumps. */
const SLACK = 1.15;

function costPerTime(union: number, rows: number, times: number): number {
  const n = rows / times;
  const m = union - n;
  return union ** 3 / times + m ** 3 / 3 + m * m * n + MEMORY_COST * union * n;
}

/** @param place Room for a number for each site of the network. */
export function makeBatch(
  network: Network,
  vectors: Vectors,
  times: SiteCycle[],
  union: Set<number>,
  place: Int32Array,
): Batch {
  const sites = Int32Array.from(union);
  sites.forEach((site, index) => (place[site] = index));
  return {
    vectors: pickVectors(vectors, sites),
    sites,
    stations: sites.map((site) => network.sites.station[site]),
    times: times.map((cycle) => ({ ...cycle, sites: cycle.sites.map((site) => place[site]) })),
  };
}

export function batchesOf(network: Network): Batch[] {
  const vectors = siteVectors(network);
  const batches: Batch[] = [];
  const place = new Int32Array(vectors[0].length);
  for (let next = 0; next < network.times.length;) {
    const first = next;
    const union = new Set<number>();
    for (let rows = 0, best = Infinity; next < network.times.length; next++) {
      const { sites } = network.times[next];
      const size = sites.reduce((count, site) => count + Number(!union.has(site)), union.size);
      const cost = costPerTime(size, (rows += sites.length), next - first + 1);
      if (next > first && (cost > SLACK * best || size > MOST_SITES)) break;
      best = Math.min(best, cost);
      for (const site of sites) union.add(site);
    }
    batches.push(makeBatch(network, vectors, network.times.slice(first, next), union, place));
  }
  return batches;
}

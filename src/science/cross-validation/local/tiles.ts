/** A network too large for one inverse is cut into tiles. Each is analysed exactly, with the stations round it. */
import { partOf, type Progress } from '../../../numerics/progress';
import { sum } from '../../../numerics/vectors';
import { pickVectors } from '../../spatial/chords';
import { makeBatch, type Batch } from '../batches';
import { siteVectors, type Network } from '../network';
import { regionsOf } from '../regions';
import { hierarchyOf, surroundingsOf, type Hierarchy } from './surroundings';

/** Times that share enough of their sites to share their tiles, and each tile's inverse. */
export interface Epoch extends Batch, Hierarchy {
  /** For each of its times: the number in the network, and each site's row, or −1. */
  numbers: number[];
  rowOf: Int32Array[];
  /** The share of its sites that a time has, on average. */
  presence: number;
  /** The tile in whose core each site lies. */
  owners: Int32Array;
}

export interface Tile {
  epoch: number;
  /** Its core, which it verifies, and then the sites round that. */
  sites: Int32Array;
  core: number;
}

export interface Tiling {
  epochs: Epoch[];
  tiles: Tile[];
}

/** Every time has this share of its epoch's sites. With fewer, removing the rest costs more than a new inverse. */
const LEAST_PRESENCE = 0.55;
/** So many of the latest epochs may take a time, as when synoptic hours alternate with others. */
const OPEN_EPOCHS = 4;
/** The most of a tile's sites that are its core. */
const CORE = 0.25;

function groupTimes({ times }: Network, progress: Progress) {
  const groups: { numbers: number[]; union: Set<number>; fewest: number }[] = [];
  times.forEach(({ sites }, t) => {
    progress(t / times.length);
    let group = groups.slice(-OPEN_EPOCHS).find(({ union, fewest }) => {
      const size = sites.reduce((count, site) => count + Number(!union.has(site)), union.size);
      return Math.min(fewest, sites.length) >= LEAST_PRESENCE * size;
    });
    if (!group) groups.push((group = { numbers: [], union: new Set(), fewest: Infinity }));
    group.numbers.push(t);
    group.fewest = Math.min(group.fewest, sites.length);
    for (const site of sites) group.union.add(site);
  });
  return groups;
}

/** The sites that a tile needs, for a time to have so many rows in it. */
const sizeFor = ({ presence }: Epoch, rows: number) => Math.round(rows / presence);

/** The core, with its surroundings up to about so many rows at a time. */
export function surround(epoch: Epoch, core: ArrayLike<number>, rows: number): Int32Array {
  const { vectors, scales } = epoch;
  const round = surroundingsOf(
    pickVectors(vectors, core),
    vectors,
    scales,
    sizeFor(epoch, rows) - core.length,
    core,
  );
  return Int32Array.from([...Array.from(core), ...round]);
}

/** @param neighbours About how many rows each analysis is to have. The tiles do not depend on γ or L. */
export function tilingOf(network: Network, neighbours: number, progress: Progress): Tiling {
  const vectors = siteVectors(network);
  const place = new Int32Array(vectors[0].length);
  const tiles: Tile[] = [];
  const groups = groupTimes(network, partOf(progress, 0, 0.2));
  const epochs = groups.map(({ numbers, union }, index): Epoch => {
    const batch = makeBatch(
      network,
      vectors,
      numbers.map((t) => network.times[t]),
      union,
      place,
    );
    const n = union.size;
    const rowOf = batch.times.map(({ sites }) => {
      const rows = new Int32Array(n).fill(-1);
      sites.forEach((site, row) => (rows[site] = row));
      return rows;
    });
    const presence = sum(batch.times.map(({ sites }) => sites.length)) / (n * numbers.length);
    const epoch = {
      ...batch,
      numbers,
      rowOf,
      presence,
      ...hierarchyOf(batch.vectors),
      owners: new Int32Array(n),
    };
    const size = sizeFor(epoch, neighbours);
    const cores = regionsOf(batch.vectors, n <= size ? 1 : Math.ceil(n / (CORE * size)));
    cores.forEach((core, k) => {
      progress(0.2 + (0.8 * (index + k / cores.length)) / groups.length);
      for (const site of core) epoch.owners[site] = tiles.length;
      tiles.push({ epoch: index, sites: surround(epoch, core, neighbours), core: core.length });
    });
    return epoch;
  });
  return { epochs, tiles };
}

/** The analyses, the likelihood and the map of a tiled network. */
import { group } from 'd3-array';
import { partOf, type Progress } from '../../../numerics/progress';
import { indices, sum } from '../../../numerics/vectors';
import { chord, pickVectors } from '../../spatial/chords';
import type { Vectors } from '../../spatial/geometry';
import { analyseTimes, deviances, summarise, type Analysis } from '../analysis';
import type { Withholding } from '../folds';
import type { Network } from '../network';
import { perceivedMap } from '../perceived-map';
import { invertUnion, type Union, type Weighting } from '../precision';
import { batchOf, type Selection } from './batch';
import type { Epoch, Tile, Tiling } from './tiles';

export interface TileAnalysis {
  /** At the rows of the core. */
  times: Analysis[];
  /** How much the core leans on the tile's outskirts: where that is much, stations beyond would matter too. */
  reliance: number;
}

/** The share of a tile's sites, from the last, that are its outskirts. */
const OUTSKIRTS = 1 / 3;

/** Without station j, the error variance at a withheld station i would grow by about V_ij²/(V_ii² V_jj). */
function relianceOf({ V: { rows: n, data } }: Union, core: number): number {
  let total = 0;
  for (let i = 0; i < core; i++)
    for (let j = Math.max(core, Math.floor((1 - OUTSKIRTS) * n)); j < n; j++)
      total += (data[i * n + j] / data[i * (n + 1)]) ** 2 / data[j * (n + 1)];
  return total / core;
}

export function analyseTile(
  epoch: Epoch,
  selection: Omit<Selection, 'pooled'>,
  weighting: Weighting,
  withholding: Withholding,
  progress: Progress,
): TileAnalysis {
  // A buffer round every station of a fold withholds most of a dense cell, which would hardly be withheld as a whole.
  const inFolds = Boolean(withholding.stationFolds ?? epoch.times[0].folds);
  const batch = batchOf(epoch, {
    ...selection,
    clearance: withholding.minDistance,
    pooled: !(inFolds && withholding.minDistance > 0),
  });
  const union = invertUnion(batch.vectors, weighting, partOf(progress, 0, 0.5), batch.cells);
  return {
    times: analyseTimes(batch, union, weighting.ratio, withholding, partOf(progress, 0.5, 1)),
    reliance: relianceOf(union, selection.core),
  };
}

/** Puts the tiles' rows back in their times, as the tiles arrive. */
export class Mosaic {
  private readonly times: (Omit<Analysis, 'sums'> & { activeShare: number })[];

  constructor(
    private readonly network: Network,
    private readonly tiling: Tiling,
  ) {
    this.times = network.times.map(({ omb: { length } }) => ({
      activeOma: new Float64Array(length),
      passiveOma: new Float64Array(length),
      perceived: new Float64Array(length),
      activeShare: 0,
    }));
  }

  add({ epoch, sites, core }: Tile, analyses: Analysis[]): void {
    const { numbers, rowOf } = this.tiling.epochs[epoch];
    analyses.forEach((from, t) => {
      const to = this.times[numbers[t]];
      to.activeShare += from.sums.activeShare;
      for (let k = 0, i = 0; k < core; k++) {
        const row = rowOf[t][sites[k]];
        if (row < 0) continue;
        to.activeOma[row] = from.activeOma[i];
        to.passiveOma[row] = from.passiveOma[i];
        to.perceived[row] = from.perceived[i++];
      }
    });
  }

  finish(): Analysis[] {
    return this.times.map((rows, t) => summarise(this.network.times[t].omb, rows, rows.activeShare));
  }
}

/**
 * −2 ln p(core | the sites round it that lie in earlier tiles). Over all tiles that sums to the likelihood of Vecchia
 * (1988), in blocks, which is the exact one when every tile sees all sites.
 */
export function tileDeviance(
  { epochs, tiles }: Tiling,
  index: number,
  weighting: Weighting,
  varianceB: number,
  progress: Progress,
): number {
  const { sites, core } = tiles[index];
  const epoch = epochs[tiles[index].epoch];
  const devianceOf = (some: Int32Array, report: Progress) => {
    if (some.length === 0) return 0;
    const { vectors, times } = batchOf(epoch, { sites: some, core: 0, pooled: false });
    return sum(
      deviances(
        invertUnion(vectors, weighting, partOf(report, 0, 0.5)),
        times,
        varianceB,
        partOf(report, 0.5, 1),
      ),
    );
  };
  const known = sites.filter((site) => epoch.owners[site] <= index);
  return (
    devianceOf(known, partOf(progress, 0, 0.7)) - devianceOf(known.subarray(core), partOf(progress, 0.7, 1))
  );
}

/** (23) at any points and one time. Each point is analysed by the tile of its nearest station. */
export function localPerceivedMap(
  { epochs, tiles }: Tiling,
  time: number,
  points: Vectors,
  weighting: Weighting,
  progress: Progress,
): Float64Array {
  const epoch = epochs.find(({ numbers }) => numbers.includes(time)) ?? epochs[0];
  const t = epoch.numbers.indexOf(time);
  const present = epoch.times[t].sites;
  const field = new Float64Array(points[0].length);
  const tileOf = (point: number) => {
    progress((0.3 * point) / field.length);
    let [nearest, least] = [0, Infinity];
    for (let k = 0; k < present.length; k++) {
      const r = chord(points, point, epoch.vectors, present[k]);
      if (r < least) [nearest, least] = [present[k], r];
    }
    return epoch.owners[nearest];
  };
  const byTile = [...group(indices(field.length), tileOf)];
  byTile.forEach(([tile, some], k) => {
    const batch = batchOf(epoch, { ...tiles[tile], times: [t], pooled: true });
    const [{ sites }] = batch.times;
    const vectors = pickVectors(batch.vectors, sites);
    const cells = batch.cells && {
      ...batch.cells,
      places: batch.cells.places.map((place) => sites.indexOf(place)),
    };
    const report = partOf(partOf(progress, 0.3, 1), k / byTile.length, (k + 1) / byTile.length);
    perceivedMap(vectors, pickVectors(points, some), weighting, report, cells).forEach(
      (share, i) => (field[some[i]] = share),
    );
  });
  return field;
}

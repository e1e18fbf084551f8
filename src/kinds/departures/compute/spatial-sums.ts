import { noProgress, partOf, type Progress } from '../../../numerics/progress';
import { gather } from '../../../observations/indices';
import { periodOf } from '../../../observations/traits';
import { isPlaced } from '../../../science/spatial/geometry';
import { layersOf, type Layer } from '../../../science/spatial/layers';
import { binCount, type Binning } from '../../../science/spatial/neighbours';
import { emptyPairSums, mergePairSums, sumPairs, type PairSums } from '../../../science/spatial/pairs';
import { indexPlaces } from '../../../science/spatial/places';
import {
  addVariogram,
  emptyVariogram,
  mergeVariograms,
  type VariogramSums,
} from '../../../science/spatial/variogram-sums';

/** Plain data. It depends on the bins and on `sameLevel`, but not on the shape. */
export interface SpatialSums {
  omb: PairSums;
  /** O−A with O−B, over the rows that have both. */
  desroziers: PairSums;
  variogram: VariogramSums;
  /** The same with the stations' means left in, if they were removed. The analysis saw them. */
  rawVariogram?: VariogramSums;
  /** Rows without a valid position. */
  unplaced: number;
  /** Rows without a level, where `sameLevel` needs one. */
  unlevelled: number;
  /** The least and greatest level of the cycles in which pairs may join different ones. */
  mixedLevels?: [number, number];
  /** The most rows of a layer in any cycle; and its levels, if that cycle had others. */
  fullest: { rows: number; levels?: [number, number] };
}

const COLUMNS = ['x', 'y', 'omb', 'oma', 'rawOmb'] as const;

/** One group's used rows in one cycle. What is missing is NaN. Raw O−B is given only if a mean was removed. */
type SpatialRows = Partial<Record<(typeof COLUMNS)[number] | 'level', Float64Array>> &
  Record<'x' | 'y' | 'omb', Float64Array> & { geographic: boolean; cycle: number };

type Pairing = Binning & { sameLevel?: number };

export function emptySpatial(binning: Binning): SpatialSums {
  const bins = binCount(binning);
  return {
    omb: emptyPairSums(bins),
    desroziers: emptyPairSums(bins),
    variogram: emptyVariogram(),
    unplaced: 0,
    unlevelled: 0,
    fullest: { rows: 0 },
  };
}

function widen(
  range: SpatialSums['mixedLevels'],
  more: SpatialSums['mixedLevels'],
): SpatialSums['mixedLevels'] {
  return range && more ? [Math.min(range[0], more[0]), Math.max(range[1], more[1])] : (range ?? more);
}

function rowsOf(all: SpatialRows, rows: Int32Array): SpatialRows {
  return {
    ...all,
    ...Object.fromEntries(COLUMNS.map((name) => [name, all[name] && gather(all[name], rows)])),
  };
}

/** The parts of a cycle within which pairs are taken. Rows that pair with none count in the variance, as if they had no place. */
function partsOf(all: SpatialRows, sameLevel?: number): { rows: SpatialRows; layer?: Layer }[] {
  if (sameLevel === undefined) return [{ rows: all }];
  const { layers, alone } = layersOf(all.level ?? all.omb.map(() => NaN), sameLevel);
  const apart = { ...rowsOf(all, alone), x: new Float64Array(alone.length).fill(NaN) };
  return [
    ...layers.map((layer) => ({ rows: rowsOf(all, layer.rows), layer })),
    ...(alone.length > 0 ? [{ rows: apart }] : []),
  ];
}

export function addSpatial(
  sums: SpatialSums,
  all: SpatialRows,
  pairing: Pairing,
  progress: Progress = noProgress,
): void {
  const { maxDistance, sameLevel } = pairing;
  for (let row = 0; row < all.omb.length; row++) {
    if (!isPlaced(all, row)) sums.unplaced++;
    else if (sameLevel !== undefined && !Number.isFinite(all.level?.[row])) sums.unlevelled++;
  }
  const levels = sameLevel === undefined ? periodOf(all.level) : undefined;
  if (levels && levels[0] < levels[1]) sums.mixedLevels = widen(sums.mixedLevels, levels);
  const parts = partsOf(all, sameLevel).map(({ rows, layer }, k, { length }) => {
    const step = partOf(progress, k / length, (k + 1) / length);
    const places = indexPlaces(rows, maxDistance, layer?.levels);
    const { omb, oma, rawOmb = omb } = rows;
    const own = layer?.levels?.own ?? omb.length;
    if (places.count > 0 && own > sums.fullest.rows) {
      const [low, high] = [0, own - 1].map((k) => all.level?.[layer?.rows[k] ?? -1] ?? NaN);
      sums.fullest = { rows: own, levels: layer && own < all.omb.length ? [low, high] : undefined };
    }
    mergePairSums(sums.omb, sumPairs(places, omb, omb, pairing, partOf(step, 0, oma ? 0.5 : 1)));
    if (oma) mergePairSums(sums.desroziers, sumPairs(places, oma, omb, pairing, partOf(step, 0.5, 1)));
    return { places, omb, rawOmb };
  });
  const layers = (name: 'omb' | 'rawOmb') => parts.map((part) => ({ places: part.places, x: part[name] }));
  addVariogram(sums.variogram, layers('omb'), maxDistance, all.cycle);
  if (all.rawOmb)
    addVariogram((sums.rawVariogram ??= emptyVariogram()), layers('rawOmb'), maxDistance, all.cycle);
}

/** Adds `from` to `into`. They must come from different cycles. */
export function mergeSpatial(into: SpatialSums, from: SpatialSums): void {
  mergePairSums(into.omb, from.omb);
  mergePairSums(into.desroziers, from.desroziers);
  mergeVariograms(into.variogram, from.variogram);
  if (from.rawVariogram) mergeVariograms((into.rawVariogram ??= emptyVariogram()), from.rawVariogram);
  if (from.fullest.rows > into.fullest.rows) into.fullest = from.fullest;
  into.unplaced += from.unplaced;
  into.unlevelled += from.unlevelled;
  into.mixedLevels = widen(into.mixedLevels, from.mixedLevels);
}

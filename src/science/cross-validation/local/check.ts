/** How far local analyses lie from the exact one: some tiles are analysed again, with many more stations round them. */
import { rollup } from 'd3-array';
import type { Progress } from '../../../numerics/progress';
import { dot, indices, pick, subtractVectors, sum } from '../../../numerics/vectors';
import { summarise, type Analysis, type TimeSums } from '../analysis';
import { estimate, ESTIMATES, type EstimateName } from '../estimates';
import type { Withholding } from '../folds';
import type { Verified } from '../optimise';
import type { Weighting } from '../precision';
import { analyseTile } from './analysis';
import { batchOf, surround, type Tiling } from './tiles';

/** A probe has this many times the stations of a tile. */
export const WIDENING = 3;
const [PROBES, PROBED_TIMES] = [6, 6];
/** This share of a tile's chance to be probed goes by its rows alone, and the rest by its reliance on its outskirts. */
const EVEN_CHANCE = 0.4;
/** The wide analyses are not exact either. If the error fell only as the root of the stations, they would show 42% of it. */
const UNSEEN = 2.4;

export interface Probe {
  tile: number;
  /** In its epoch. */
  times: number[];
  /** The share of the network's rows that it stands for. */
  weight: number;
}

const isWhole = ({ epochs, tiles }: Tiling, tile: number, sites = tiles[tile].sites) =>
  sites.length === epochs[tiles[tile].epoch].sites.length;

/** A systematic sample with unequal chances, and the weights of Hansen & Hurwitz (1943). */
export function chooseProbes(tiling: Tiling, reliances: number[]): Probe[] {
  const { epochs, tiles } = tiling;
  const rows = tiles.map(({ epoch, core }) => core * epochs[epoch].presence * epochs[epoch].times.length);
  const order = indices(tiles.length)
    .filter((tile) => !isWhole(tiling, tile))
    .sort((a, b) => reliances[a] - reliances[b]);
  if (order.length === 0) return [];
  const [sizes, risks] = [pick(rows, order), pick(reliances, order).map((each, k) => each * rows[order[k]])];
  const [size, risk] = [sum(sizes), sum(risks)];
  const chances = sizes.map(
    (each, k) => (EVEN_CHANCE * each) / size + (1 - EVEN_CHANCE) * (risk > 0 ? risks[k] / risk : each / size),
  );
  const drawn: number[] = [];
  for (let k = 0, reached = 0; k < order.length; k++)
    for (reached += chances[k]; (drawn.length + 0.5) / PROBES < reached;) drawn.push(k);
  const hits = rollup(
    drawn,
    ({ length }) => length,
    (k) => k,
  );
  return [...hits].map(([k, count]) => {
    const { length } = epochs[tiles[order[k]].epoch].times;
    const few = Math.min(length, PROBED_TIMES);
    return {
      tile: order[k],
      times: indices(few).map((t) => Math.floor(((t + 0.5) * length) / few)),
      weight: (count * sizes[k]) / (PROBES * chances[k] * sum(rows)),
    };
  });
}

export interface Widened {
  times: Analysis[];
  /** It had every station, and so is exact. */
  whole: boolean;
}

export function widen(
  tiling: Tiling,
  { tile, times }: Probe,
  {
    neighbours,
    weighting,
    withholding,
  }: { neighbours: number; weighting: Weighting; withholding: Withholding },
  progress: Progress,
): Widened {
  const { epoch, sites, core } = tiling.tiles[tile];
  const wide = surround(tiling.epochs[epoch], sites.subarray(0, core), WIDENING * neighbours);
  const batch = batchOf(tiling.epochs[epoch], wide, core, times);
  return {
    times: analyseTile(batch, weighting, withholding, progress).times,
    whole: isWhole(tiling, tile, wide),
  };
}

/** The local analysis of one time, at the rows of a tile's core. */
function coreOf({ epochs, tiles }: Tiling, tile: number, t: number, analyses: Analysis[]): Analysis {
  const { epoch, sites, core } = tiles[tile];
  const { numbers, rowOf, times } = epochs[epoch];
  const rows = sites
    .subarray(0, core)
    .map((site) => rowOf[t][site])
    .filter((row) => row >= 0);
  const [activeOma, passiveOma, perceived] = (['activeOma', 'passiveOma', 'perceived'] as const).map((name) =>
    pick(analyses[numbers[t]][name], rows),
  );
  return summarise(pick(times[t].omb, rows), { activeOma, passiveOma, perceived }, 0);
}

/** For each estimate, about how far it may lie from the exact one, in its own unit. */
export type LocalErrors = Record<EstimateName, number>;

export function errorsOf(
  tiling: Tiling,
  { times, ratio, estimates }: Verified,
  probes: Probe[],
  widened: Widened[],
): LocalErrors {
  const moves = ESTIMATES.map(() => 0);
  let excess = 0;
  probes.forEach((probe, k) => {
    const { times: wide, whole } = widened[k];
    const local = probe.times.map((t) => coreOf(tiling, probe.tile, t, times));
    const rows = sum(local.map(({ sums }) => sums.rows));
    if (rows === 0) return;
    const weight = probe.weight * (whole ? 1 : UNSEEN);
    // With the network's var(O−B), so that the perceived variance has the network's σ_b².
    const sumsOf = ({ sums }: Analysis): TimeSums => ({ ...sums, bb: sums.rows * estimates.varOmb });
    const [before, after] = [local, wide].map((each) => estimate(each.map(sumsOf), ratio).analysisVariance);
    ESTIMATES.forEach((name, i) => (moves[i] += weight * (before[name] - after[name])));
    const gaps = local.map(({ passiveOma }, t) => subtractVectors(passiveOma, wide[t].passiveOma));
    excess += (weight * sum(gaps.map((gap) => dot(gap, gap)))) / rows;
  });
  // If B and R are right, an estimate from the data moves by about the mean square between the analyses, which is far less noisy.
  const errorOf = (name: EstimateName, i: number) =>
    Math.max(name === 'perceived' ? 0 : excess, Math.abs(moves[i]));
  return Object.fromEntries(ESTIMATES.map((name, i) => [name, errorOf(name, i)])) as LocalErrors;
}

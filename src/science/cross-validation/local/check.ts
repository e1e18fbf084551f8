/** How far local analyses lie from the exact one: some tiles are analysed again, with many more stations round them. */
import { rollup } from 'd3-array';
import type { Progress } from '../../../numerics/progress';
import { dot, indices, mean, pick, subtractVectors, sum } from '../../../numerics/vectors';
import { summarise, type Analysis } from '../analysis';
import { estimate, ESTIMATES, type EstimateName } from '../estimates';
import type { Withholding } from '../folds';
import type { Verified } from '../optimise';
import type { Weighting } from '../precision';
import { analyseTile } from './analysis';
import { surround, type Tiling } from './tiles';

/** A probe has this many times the stations of a tile. */
export const WIDENING = 3;
const [PROBES, PROBED_TIMES] = [8, 6];
/** This share of a tile's chance to be probed goes by its rows alone, and the rest by its reliance on its outskirts. */
const EVEN_CHANCE = 0.4;
/** The wide analyses are not exact either. If the error falls as one over the stations, they show two thirds of it. */
const UNSEEN = 1.5;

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
  return {
    times: analyseTile(tiling.epochs[epoch], { sites: wide, core, times }, weighting, withholding, progress)
      .times,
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

/** What each probed time says of the whole network: each estimate's move, and the mean square between the analyses. */
function samplesOf(
  tiling: Tiling,
  { times, ratio, estimates }: Verified,
  probe: Probe,
  { times: wide, whole }: Widened,
) {
  const local = probe.times.map((t) => coreOf(tiling, probe.tile, t, times));
  const probed = sum(local.map(({ sums }) => sums.rows));
  // With the network's var(O−B), so that the perceived variance has the network's σ_b².
  const estimatesOf = ({ sums }: Analysis) =>
    estimate([{ ...sums, bb: sums.rows * estimates.varOmb }], ratio).analysisVariance;
  return local.flatMap((own, t) => {
    const { rows } = own.sums;
    if (rows === 0) return [];
    const weight = (probe.weight * (whole ? 1 : UNSEEN) * rows) / probed;
    const [before, after] = [own, wide[t]].map(estimatesOf);
    const gap = subtractVectors(own.passiveOma, wide[t].passiveOma);
    return {
      rows,
      move: (name: EstimateName) => weight * (before[name] - after[name]),
      square: (weight * dot(gap, gap)) / rows,
    };
  });
}

export function errorsOf(
  tiling: Tiling,
  verified: Verified,
  probes: Probe[],
  widened: Widened[],
): LocalErrors {
  const samples = probes.flatMap((probe, k) => samplesOf(tiling, verified, probe, widened[k]));
  const share = sum(samples.map(({ rows }) => rows)) / verified.estimates.count;
  const errorOf = (name: EstimateName) => {
    const moves = samples.map(({ move }) => move(name));
    const move = Math.abs(sum(moves));
    if (name === 'perceived') return move;
    // Part of a move is chance, and averages out over the rows that were not probed.
    const centre = mean(moves);
    const chance = Math.sqrt(sum(moves.map((each) => (each - centre) ** 2)));
    const expected = Math.max(0, move - chance) + 2 * chance * Math.sqrt(share);
    // If B and R are right, the estimates move by about the mean square between the analyses, which is far less noisy.
    return Math.max(expected, sum(samples.map(({ square }) => square)));
  };
  return Object.fromEntries(ESTIMATES.map((name) => [name, errorOf(name)])) as LocalErrors;
}

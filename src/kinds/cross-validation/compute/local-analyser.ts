/** Analyses of a large network, tile by tile. */
import type { ReadContext } from '../../../data/observations/reader';
import type { Progress } from '../../../numerics/progress';
import { sum } from '../../../numerics/vectors';
import type { Analysis } from '../../../science/cross-validation/analysis';
import { estimate } from '../../../science/cross-validation/estimates';
import type { Withholding } from '../../../science/cross-validation/folds';
import {
  analyseTile,
  localPerceivedMap,
  Mosaic,
  tileDeviance,
} from '../../../science/cross-validation/local/analysis';
import { chooseProbes, errorsOf, widen, type Probe } from '../../../science/cross-validation/local/check';
import type { Tiling } from '../../../science/cross-validation/local/tiles';
import type { Network } from '../../../science/cross-validation/network';
import type { Verified } from '../../../science/cross-validation/optimise';
import { passiveCovariances, type Binning } from '../../../science/cross-validation/passive-covariances';
import type { Weighting } from '../../../science/cross-validation/precision';
import type { Vectors } from '../../../science/spatial/geometry';
import type { Analyser, Passes } from './passes';

interface Order {
  tiling: Tiling;
  weighting: Weighting;
  withholding: Withholding;
}

const tileTask = {
  name: 'tile',
  run({ tiling, weighting, withholding }: Order, index: number, { progress }: ReadContext) {
    const tile = tiling.tiles[index];
    return analyseTile(tiling.epochs[tile.epoch], tile, weighting, withholding, progress);
  },
};

const devianceTask = {
  name: 'tile deviance',
  run: (
    { tiling, weighting, varianceB }: Order & { varianceB: number },
    index: number,
    { progress }: ReadContext,
  ) => tileDeviance(tiling, index, weighting, varianceB, progress),
};

const probeTask = {
  name: 'probe',
  run: (order: Order & { probes: Probe[]; neighbours: number }, index: number, { progress }: ReadContext) =>
    widen(order.tiling, order.probes[index], order, progress),
};

export const localTasks = [tileTask, devianceTask, probeTask];

/** The covariances against distance take about this many pairs of rows at most. */
const MOST_PAIRS = 2e8;
/** A pass of so many flops takes seconds. */
const HEAVY = 2e10;

export class LocalAnalyser implements Analyser {
  /** Those of each analysis' tiles. */
  private readonly reliances = new WeakMap<Analysis[], number[]>();
  private readonly heavy: boolean;

  constructor(
    private readonly network: Network,
    readonly tiling: Tiling,
    readonly neighbours: number,
    private readonly withholding: Withholding,
    private readonly passes: Passes,
  ) {
    this.heavy = sum(tiling.tiles.map(({ sites }) => sites.length ** 3)) > HEAVY;
  }

  private order({ correlation, ratio }: Weighting): Order {
    return { tiling: this.tiling, weighting: { correlation, ratio }, withholding: this.withholding };
  }

  async verify(weighting: Weighting): Promise<Verified> {
    const { tiles } = this.tiling;
    const mosaic = new Mosaic(this.network, this.tiling);
    const reliances: number[] = [];
    for await (const { times, reliance } of this.passes.run(
      tileTask,
      this.order(weighting),
      tiles.length,
      this.heavy,
    ))
      mosaic.add(tiles[reliances.push(reliance) - 1], times);
    const times = mosaic.finish();
    this.reliances.set(times, reliances);
    const sums = times.map((each) => each.sums);
    return { ...weighting, times, estimates: estimate(sums, weighting.ratio) };
  }

  async deviance(weighting: Weighting, varianceB: number): Promise<number> {
    const order = { ...this.order(weighting), varianceB };
    return sum(await this.passes.all(devianceTask, order, this.tiling.tiles.length));
  }

  /** How far each estimate of one of its own analyses may lie from the exact one. */
  async check(verified: Verified) {
    const probes = chooseProbes(this.tiling, this.reliances.get(verified.times) ?? []);
    const order = { ...this.order(verified), probes, neighbours: this.neighbours };
    const widened = await this.passes.all(probeTask, order, probes.length);
    return { probes: probes.length, errors: errorsOf(this.tiling, verified, probes, widened) };
  }

  covariances({ times }: Verified, binning: Binning, progress: Progress) {
    const { epochs } = this.tiling;
    const stride = Math.ceil(sum(times.map(({ sums }) => sums.rows ** 2)) / MOST_PAIRS);
    const inOrder = epochs.flatMap(({ numbers }) => numbers.map((t) => times[t]));
    return {
      stride,
      ...passiveCovariances(epochs, inOrder, this.withholding, { ...binning, stride }, progress),
    };
  }

  perceived(verified: Verified, time: number, points: Vectors, progress: Progress): Float64Array {
    return localPerceivedMap(this.tiling, time, points, verified, progress);
  }
}

/** Analyses of the whole network, batch by batch. */
import type { ReadContext } from '../../../data/observations/reader';
import { partOf, type Progress } from '../../../numerics/progress';
import { analyseTimes, deviances } from '../../../science/cross-validation/analysis';
import { batchesOf, type Batch } from '../../../science/cross-validation/batches';
import { estimate } from '../../../science/cross-validation/estimates';
import type { Withholding } from '../../../science/cross-validation/folds';
import { siteVectors, type Network } from '../../../science/cross-validation/network';
import type { Verified } from '../../../science/cross-validation/optimise';
import { passiveCovariances, type Binning } from '../../../science/cross-validation/passive-covariances';
import { perceivedMap } from '../../../science/cross-validation/perceived-map';
import { invertUnion, type Union, type Weighting } from '../../../science/cross-validation/precision';
import { pickVectors } from '../../../science/spatial/chords';
import type { Vectors } from '../../../science/spatial/geometry';
import type { Analyser, Passes } from './passes';

/** Some times of one batch: the unit in which a pass is shared among threads. */
interface Piece {
  batch: number;
  first: number;
  end: number;
}

/** A piece has so many rows that it is worth a message, and so many times that they are worth a matrix product. */
const PIECE = { rows: 2000, times: 8 };

function piecesOf({ times }: Batch, batch: number): Piece[] {
  const rows = times.reduce((count, { sites }) => count + sites.length, 0);
  const size = Math.max(PIECE.times, Math.ceil((PIECE.rows * times.length) / rows));
  return Array.from({ length: Math.ceil(times.length / size) }, (_, k) => ({
    batch,
    first: k * size,
    end: (k + 1) * size,
  }));
}

interface Order {
  batches: Batch[];
  pieces: Piece[];
  weighting: Weighting;
}

/** Each thread inverts a batch's union once in a pass. */
const inverted = new WeakMap<Order, { batch: Batch; union: Union }>();

/** The piece's times, their inverse, and the stretch of the bar that is left for them. */
function prepare(order: Order, index: number, progress: Progress): [Batch, Union, Progress] {
  const { first, end } = order.pieces[index];
  const batch = order.batches[order.pieces[index].batch];
  const piece = { ...batch, times: batch.times.slice(first, end) };
  const known = inverted.get(order);
  if (known?.batch === batch) return [piece, known.union, progress];
  const union = invertUnion(batch.vectors, order.weighting, partOf(progress, 0, 0.7));
  inverted.set(order, { batch, union });
  return [piece, union, partOf(progress, 0.7, 1)];
}

const analysisTask = {
  name: 'analysis',
  run(order: Order & { withholding: Withholding }, index: number, { progress }: ReadContext) {
    const [piece, union, rest] = prepare(order, index, progress);
    return analyseTimes(piece, union, order.weighting.ratio, order.withholding, rest);
  },
};

const devianceTask = {
  name: 'deviance',
  run(order: Order & { varianceB: number }, index: number, { progress }: ReadContext) {
    const [{ times }, union, rest] = prepare(order, index, progress);
    return deviances(union, times, order.varianceB, rest);
  },
};

export const exactTasks = [analysisTask, devianceTask];

export class ExactAnalyser implements Analyser {
  private readonly batches: Batch[];
  private readonly pieces: Piece[];

  constructor(
    private readonly network: Network,
    private readonly withholding: Withholding,
    private readonly passes: Passes,
  ) {
    this.batches = batchesOf(network);
    this.pieces = this.batches.flatMap(piecesOf);
  }

  async verify(weighting: Weighting): Promise<Verified> {
    const { batches, pieces, withholding } = this;
    const times = (
      await this.passes.all(analysisTask, { batches, pieces, weighting, withholding }, pieces.length)
    ).flat();
    const sums = times.map((each) => each.sums);
    return { ...weighting, times, estimates: estimate(sums, weighting.ratio) };
  }

  async deviance(weighting: Weighting, varianceB: number): Promise<number> {
    const { batches, pieces } = this;
    const parts = await this.passes.all(
      devianceTask,
      { batches, pieces, weighting, varianceB },
      pieces.length,
    );
    return parts.flat().reduce((a, b) => a + b);
  }

  covariances({ times }: Verified, binning: Binning, progress: Progress) {
    return { stride: 1, ...passiveCovariances(this.batches, times, this.withholding, binning, progress) };
  }

  perceived(verified: Verified, time: number, points: Vectors, progress: Progress): Float64Array {
    const stations = pickVectors(siteVectors(this.network), this.network.times[time].sites);
    return perceivedMap(stations, points, verified, progress);
  }
}

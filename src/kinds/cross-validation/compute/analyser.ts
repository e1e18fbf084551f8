/** Analyses of the whole network, batch by batch. */
import type { ReadContext } from '../../../data/observations/reader';
import type { Progress } from '../../../numerics/progress';
import { analyseTime, devianceOfTime, type Analysis } from '../../../science/cross-validation/analysis';
import { batchesOf, type Batch } from '../../../science/cross-validation/batches';
import { estimate } from '../../../science/cross-validation/estimates';
import type { Withholding } from '../../../science/cross-validation/folds';
import type { Network, SiteCycle } from '../../../science/cross-validation/network';
import type { Analyses, Verified } from '../../../science/cross-validation/optimise';
import { invertUnion, type Union, type Weighting } from '../../../science/cross-validation/precision';
import type { RunContext, Task } from '../../kind';

/** Some times of one batch: the unit in which a pass is shared among threads. */
interface Piece {
  batch: number;
  first: number;
  end: number;
}

/** A piece has about this many rows, so that it is worth a message. */
const ROWS_A_PIECE = 2000;

function piecesOf({ times }: Batch, batch: number): Piece[] {
  const size = Math.ceil(
    (ROWS_A_PIECE * times.length) / times.reduce((rows, { sites }) => rows + sites.length, 0),
  );
  return Array.from({ length: Math.ceil(times.length / size) }, (_, k) => ({
    batch,
    first: k * size,
    end: (k + 1) * size,
  }));
}

interface AnalysisOrder {
  batches: Batch[];
  pieces: Piece[];
  weighting: Weighting;
}

/** Each thread inverts a batch's union once in a pass. */
const inverted = new WeakMap<AnalysisOrder, { batch: Batch; union: Union }>();

function overTimes<T>(
  pass: AnalysisOrder,
  index: number,
  progress: Progress,
  work: (cycle: SiteCycle, union: Union, batch: Batch) => T,
): T[] {
  const { first, end } = pass.pieces[index];
  const batch = pass.batches[pass.pieces[index].batch];
  const known = inverted.get(pass);
  const union = known?.batch === batch ? known.union : invertUnion(batch.vectors, pass.weighting);
  inverted.set(pass, { batch, union });
  return batch.times.slice(first, end).map((cycle, k) => {
    progress(k / (end - first));
    return work(cycle, union, batch);
  });
}

function analysePiece(
  pass: AnalysisOrder & { withholding: Withholding },
  index: number,
  { progress }: ReadContext,
): Analysis[] {
  return overTimes(pass, index, progress, (cycle, union, batch) =>
    analyseTime(batch, union, cycle, pass.weighting.ratio, pass.withholding),
  );
}

function devianceOfPiece(
  pass: AnalysisOrder & { varianceB: number },
  index: number,
  { progress }: ReadContext,
): number[] {
  return overTimes(pass, index, progress, (cycle, union) => devianceOfTime(union, cycle, pass.varianceB));
}

export const analysisTask = { name: 'analysis', run: analysePiece };
export const devianceTask = { name: 'deviance', run: devianceOfPiece };

export class Analyser implements Analyses {
  readonly batches: Batch[];
  private readonly pieces: Piece[];
  /** Passes over the batches so far. */
  private passes = 0;

  /** @param expected About how many passes there will be; the bar slows down if there are more. */
  constructor(
    network: Network,
    readonly withholding: Withholding,
    private readonly expected: number,
    private readonly context: RunContext,
  ) {
    this.batches = batchesOf(network);
    this.pieces = this.batches.flatMap(piecesOf);
  }

  async verify(weighting: Weighting): Promise<Verified> {
    const { batches, pieces, withholding } = this;
    const times = (await this.pass(analysisTask, { batches, pieces, weighting, withholding })).flat();
    const sums = times.map((each) => each.sums);
    return { ...weighting, times, estimates: estimate(sums, weighting.ratio) };
  }

  async deviance(weighting: Weighting, varianceB: number): Promise<number> {
    const parts = await this.pass(devianceTask, {
      batches: this.batches,
      pieces: this.pieces,
      weighting,
      varianceB,
    });
    return parts.flat().reduce((a, b) => a + b);
  }

  private async pass<Input, Output>(task: Task<Input, Output>, input: Input): Promise<Output[]> {
    const done = this.passes++;
    const progress = (fraction: number) => {
      const share = (done + fraction) / this.expected;
      this.context.progress(share < 0.9 ? share : 1 - 0.09 / share);
    };
    const outputs: Output[] = [];
    const items = this.pieces.map(() => undefined);
    for await (const output of this.context.runJob({ task, input, items }, progress)) outputs.push(output);
    return outputs;
  }
}

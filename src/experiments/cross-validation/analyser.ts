/** Analyses of the whole network, batch by batch. */
import type { Progress } from '../../numerics/progress';
import { analyseBatch, batchDeviance, type Analysis } from '../../science/cross-validation/analysis';
import { batchesOf, type Batch } from '../../science/cross-validation/batches';
import { estimate, type Estimates } from '../../science/cross-validation/estimates';
import type { Withholding } from '../../science/cross-validation/folds';
import type { Network } from '../../science/cross-validation/network';
import type { Weighting } from '../../science/cross-validation/precision';

export interface Verified extends Weighting {
  times: Analysis[];
  estimates: Estimates;
}

export class Analyser {
  readonly batches: Batch[];
  /** Passes over the batches so far. */
  private passes = 0;

  /** @param expected About how many passes there will be; the bar slows down if there are more. */
  constructor(
    network: Network,
    readonly withholding: Withholding,
    private readonly expected: number,
    private readonly progress: Progress,
  ) {
    this.batches = batchesOf(network);
  }

  async verify(weighting: Weighting): Promise<Verified> {
    const times = (
      await this.pass((batch, progress) => analyseBatch(batch, weighting, this.withholding, progress))
    ).flat();
    return {
      ...weighting,
      times,
      estimates: estimate(
        times.map(({ sums }) => sums),
        weighting.ratio,
      ),
    };
  }

  async deviance(weighting: Weighting, varianceB: number): Promise<number> {
    const parts = await this.pass((batch, progress) => batchDeviance(batch, weighting, varianceB, progress));
    return parts.reduce((a, b) => a + b);
  }

  private pass<T>(work: (batch: Batch, progress: Progress) => T): Promise<T[]> {
    const done = this.passes++;
    const report = (fraction: number) => {
      const share = (done + fraction) / this.expected;
      this.progress(share < 0.9 ? share : 1 - 0.09 / share);
    };
    const { length } = this.batches;
    return Promise.resolve(
      this.batches.map((batch, k) => work(batch, (fraction) => report((k + fraction) / length))),
    );
  }
}

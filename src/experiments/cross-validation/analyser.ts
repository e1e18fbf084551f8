/** Analyses of the whole network, batch by batch. */
import type { ReadContext } from '../../data/observations/reader';
import { analyseBatch, batchDeviance, type Analysis } from '../../science/cross-validation/analysis';
import { batchesOf, type Batch } from '../../science/cross-validation/batches';
import { estimate, type Estimates } from '../../science/cross-validation/estimates';
import type { Withholding } from '../../science/cross-validation/folds';
import type { Network } from '../../science/cross-validation/network';
import type { Weighting } from '../../science/cross-validation/precision';
import { spread } from '../spread';
import type { InputOf, OutputOf, TaskName } from '../tasks';

export interface Verified extends Weighting {
  times: Analysis[];
  estimates: Estimates;
}

interface Pass {
  batches: Batch[];
  weighting: Weighting;
}

export function analyseOneBatch(
  pass: Pass & { withholding: Withholding },
  index: number,
  { progress }: ReadContext,
): Analysis[] {
  return analyseBatch(pass.batches[index], pass.weighting, pass.withholding, progress);
}

export function devianceOfOneBatch(
  pass: Pass & { varianceB: number },
  index: number,
  { progress }: ReadContext,
): number {
  return batchDeviance(pass.batches[index], pass.weighting, pass.varianceB, progress);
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
    private readonly context: ReadContext,
  ) {
    this.batches = batchesOf(network);
  }

  async verify(weighting: Weighting): Promise<Verified> {
    const { batches, withholding } = this;
    const times = (await this.pass('analysis', { batches, weighting, withholding })).flat();
    const sums = times.map((each) => each.sums);
    return { ...weighting, times, estimates: estimate(sums, weighting.ratio) };
  }

  async deviance(weighting: Weighting, varianceB: number): Promise<number> {
    const parts = await this.pass('deviance', { batches: this.batches, weighting, varianceB });
    return parts.reduce((a, b) => a + b);
  }

  private async pass<Name extends TaskName>(task: Name, input: InputOf<Name>): Promise<OutputOf<Name>[]> {
    const done = this.passes++;
    const progress = (fraction: number) => {
      const share = (done + fraction) / this.expected;
      this.context.progress(share < 0.9 ? share : 1 - 0.09 / share);
    };
    const outputs: OutputOf<Name>[] = [];
    const items = this.batches.map(() => undefined);
    for await (const output of spread({ task, input, items }, { ...this.context, progress }))
      outputs.push(output);
    return outputs;
  }
}

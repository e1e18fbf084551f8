/** What an analyser does, and how its passes over the network share the threads and the bar. */
import type { Progress } from '../../../numerics/progress';
import type { Analyses, Verified } from '../../../science/cross-validation/optimise';
import type { Binning, PassiveCovariances } from '../../../science/cross-validation/passive-covariances';
import type { Vectors } from '../../../science/spatial/geometry';
import type { RunContext, Task } from '../../kind';

export interface Analyser extends Analyses {
  /** `stride` says that only one row in so many was taken as the passive one of a pair. */
  covariances(
    verified: Verified,
    binning: Binning,
    progress: Progress,
  ): PassiveCovariances & { stride: number };
  /** The perceived variance (23) at any points and one time, in units of σ_b². */
  perceived(verified: Verified, time: number, points: Vectors, progress: Progress): Float64Array;
}

export class Passes {
  private done = 0;

  /** @param expected About how many passes there will be; the bar slows down if there are more. */
  constructor(
    private readonly expected: number,
    private readonly context: RunContext,
  ) {}

  run<Input, Output>(
    task: Task<Input, Output>,
    input: Input,
    count: number,
    heavy = false,
  ): AsyncGenerator<Output> {
    const done = this.done++;
    const progress = (fraction: number) => {
      const share = (done + fraction) / this.expected;
      this.context.progress(share < 0.9 ? share : 1 - 0.09 / share);
    };
    return this.context.runJob(
      { task, input, items: new Array<undefined>(count).fill(undefined), heavy },
      progress,
    );
  }

  async all<Input, Output>(
    task: Task<Input, Output>,
    input: Input,
    count: number,
    heavy = false,
  ): Promise<Output[]> {
    const outputs: Output[] = [];
    for await (const output of this.run(task, input, count, heavy)) outputs.push(output);
    return outputs;
  }
}

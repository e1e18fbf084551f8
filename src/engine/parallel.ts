/** Runs a job's items on the pool of threads, if there is one. Outputs come in order, so no number depends on it. */
import { stepOf, type ReadContext } from '../data/observations/reader';
import type { Job } from '../kinds/kind';

export interface Pool {
  /** False while it is at work, so that a job inside another stays on its own thread. */
  readonly free: boolean;
  /** @param kind The kind that has the job's task, by which another thread finds it; none for the engine's own. */
  run<Input, Output>(job: Job<Input, Output>, context: ReadContext, kind?: string): AsyncGenerator<Output>;
}

let pool: Pool | undefined;

export function usePool(chosen: Pool | undefined): void {
  pool = chosen;
}

async function* runInTurn<Input, Output>(
  { task, input, items: { length } }: Job<Input, Output>,
  context: ReadContext,
): AsyncGenerator<Output> {
  for (let index = 0; index < length; index++) {
    context.progress(index / length);
    yield await task.run(input, index, stepOf(context, index / length, (index + 1) / length));
  }
}

export function runJob<Input, Output>(
  job: Job<Input, Output>,
  context: ReadContext,
  kind?: string,
): AsyncGenerator<Output> {
  return pool?.free && !job.inTurn && job.items.length > 1
    ? pool.run(job, context, kind)
    : runInTurn(job, context);
}

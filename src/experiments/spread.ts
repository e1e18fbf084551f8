/** Runs a job's items on the pool of threads, if there is one. Outputs come in order, so no number depends on it. */
import type { ReadContext } from '../data/observations/reader';
import { partOf } from '../numerics/progress';
import { loadTask, type Job, type OutputOf, type TaskName } from './tasks';

export interface Pool {
  /** False while it is at work, so that a job inside another stays on its own thread. */
  readonly free: boolean;
  run(job: Job, context: ReadContext): AsyncGenerator<unknown>;
}

let pool: Pool | undefined;

export function usePool(chosen: Pool | undefined): void {
  pool = chosen;
}

export async function* inTurn<Name extends TaskName>(
  { task, input, items: { length } }: Job<Name>,
  { access, progress }: ReadContext,
): AsyncGenerator<OutputOf<Name>> {
  const work = await loadTask(task);
  for (let index = 0; index < length; index++) {
    progress(index / length);
    const part = partOf(progress, index / length, (index + 1) / length);
    yield (await work(input, index, { access, progress: part })) as OutputOf<Name>;
  }
}

export function spread<Name extends TaskName>(
  job: Job<Name>,
  context: ReadContext,
): AsyncGenerator<OutputOf<Name>> {
  const outputs = pool?.free && job.items.length > 1 ? pool.run(job, context) : inTurn(job, context);
  return outputs as AsyncGenerator<OutputOf<Name>>;
}

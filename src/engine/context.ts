import type { ReadContext } from '../data/observations/reader';
import type { RunContext } from '../kinds/kind';
import { runJob } from './parallel';
import { reuse } from './reuse';

/** Lends a kind the pool of threads and the cache of finished work. */
export function contextFor(kind: string, { access, progress }: ReadContext): RunContext {
  return {
    access,
    progress,
    runJob: (job, part) => runJob(job, { access, progress: part }, kind),
    reuse: (inputs, work) => reuse([kind, inputs], access, work),
  };
}

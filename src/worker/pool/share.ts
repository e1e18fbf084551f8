import { usePool } from '../../engine/parallel';
import { workCache } from '../../engine/reuse';
import { poolOf } from './index';
import { MOST_THREADS, usualThreads } from './threads';

const WORK_BYTES = 128e6;

/** Sets up the editor's computing thread. `threads` is the setting, where 0 leaves the choice open. */
export function shareWork(threads = 0): void {
  const count = Math.min(MOST_THREADS, threads || usualThreads());
  workCache.budget = WORK_BYTES / count;
  usePool(poolOf(count));
}

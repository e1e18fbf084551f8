/** How many threads suit what the process was given. */
import { availableParallelism } from 'node:os';
import { cgroupProcessors, limitOf, thisSystem, type System } from '../../data/cgroup';
import { memoryGiven } from '../../data/memory';

export const MOST_THREADS = 64;
/** Each thread holds its own copy of what it works on, so more than this is the user's choice. */
const USUAL_MOST = 4;
/** About what a thread takes for a large file. */
export const THREAD_BYTES = 500e6;

/** @param cores Those that the process may run on. */
export function threadsFor(system: System, cores: number, memory: number): number {
  const { SLURM_CPUS_PER_TASK: asked, SLURM_CPUS_ON_NODE: granted } = system.env;
  // To ask Slurm for processors is such a choice.
  const wanted = limitOf(asked) < Infinity ? Number(asked) : Math.min(USUAL_MOST, limitOf(granted));
  const processors = Math.min(wanted, cores, Math.round(cgroupProcessors(system)));
  return Math.max(1, Math.floor(Math.min(MOST_THREADS, processors, memory / THREAD_BYTES)));
}

export const usualThreads = (): number => threadsFor(thisSystem, availableParallelism(), memoryGiven());

/** The entry of a worker thread. It loads only the code of its own task. */
import { workerData } from 'node:worker_threads';
import { forDisplay } from './display';
import type { Replies, WorkerData } from './protocol';
import { serve } from './serve';

const { task } = workerData as WorkerData;
if (task === 'ask') {
  serve((await import('./services')).answerCall);
} else if (task === 'run') {
  const { runExperiment } = await import('../experiments/engine');
  serve<Replies['run']>(async (request, progress) => forDisplay(await runExperiment(request, progress)));
} else {
  const { inspectExperiment } = await import('../experiments/inspect');
  serve<Replies['inspect']>(inspectExperiment);
}

/** The entry of a worker thread. It loads only the code of its own duty. */
import { workerData } from 'node:worker_threads';
import { heedAddressLimit } from '../data/address-space';
import type { RunRequest } from '../engine/request';
import { forDisplay } from './display';
import type { Replies, WorkerData } from './protocol';
import { serve } from './serve';
import { answerCall, type Call } from './services';

heedAddressLimit();
const { duty, threads } = workerData as WorkerData;
if (duty === 'ask') {
  serve(answerCall);
} else if (duty === 'run') {
  const { runExperiment } = await import('../engine/run');
  (await import('./pool/share')).shareWork(threads);
  serve<unknown, RunRequest | Call>(async (request, progress) =>
    'service' in request ? answerCall(request, progress) : forDisplay(await runExperiment(request, progress)),
  );
} else {
  const { inspectExperiment } = await import('../assist/inspect');
  serve<Replies['inspect']>(inspectExperiment);
}

/** The worker's end of the protocol. */
import { parentPort, workerData } from 'node:worker_threads';
import { describeLackOfMemory } from '../data/out-of-memory';
import type { RunRequest } from '../engine/request';
import type { Progress } from '../numerics/progress';
import { messageOf, type FromWorker, type ToWorker, type WorkerData } from './protocol';

export type Handler<Reply, Request = RunRequest> = (request: Request, progress: Progress) => Promise<Reply>;

const PROGRESS_INTERVAL_MS = 100;

function send(message: FromWorker<unknown>): void {
  parentPort?.postMessage(message);
}

function isCancelled(): boolean {
  return Atomics.load((workerData as WorkerData).cancelled, 0) !== 0;
}

/** Reports now and then, and unwinds the job once it is cancelled. */
function createProgress(): Progress {
  let reported = performance.now();
  return (fraction) => {
    if (isCancelled()) throw new Error('Cancelled.');
    const now = performance.now();
    if (now - reported < PROGRESS_INTERVAL_MS || !Number.isFinite(fraction)) return;
    reported = now;
    send({ type: 'progress', fraction });
  };
}

async function answer<Request>(handler: Handler<unknown, Request>, request: Request): Promise<void> {
  const start = performance.now();
  try {
    const reply = await handler(request, createProgress());
    const milliseconds = performance.now() - start;
    send(isCancelled() ? { type: 'cancelled' } : { type: 'done', reply, milliseconds });
  } catch (error) {
    const message = describeLackOfMemory(error) ?? messageOf(error);
    send(isCancelled() ? { type: 'cancelled' } : { type: 'failed', message });
  }
}

export function serve<Reply, Request = RunRequest>(handler: Handler<Reply, Request>): void {
  parentPort?.on('message', ({ request }: ToWorker) => void answer(handler, request as Request));
  send({ type: 'ready' });
}

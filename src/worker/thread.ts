import { Worker } from 'node:worker_threads';
import { threadLimits } from '../data/address-space';
import { keepFoldersForThreads } from '../data/temporary-folder';
import { messageOf, type Duty, type FromWorker, type ToWorker, type WorkerData } from './protocol';

export interface ThreadOptions {
  /** The worker's entry file. */
  script: string;
  duty: Duty;
  /** In megabytes. It is read each time a thread starts. */
  memoryLimit(): number;
  /** How many threads a run may use, read likewise. */
  threads?(): number;
}

export interface ThreadListener<Reply> {
  message(message: FromWorker<Reply>): void;
  died(reason: string): void;
}

function describeDeath(error: unknown, memoryLimit: number): string {
  if ((error as NodeJS.ErrnoException | undefined)?.code !== 'ERR_WORKER_OUT_OF_MEMORY') {
    return `The worker crashed: ${messageOf(error)}`;
  }
  return (
    `The worker ran out of memory at ${memoryLimit} MB. ` +
    'Make the experiment smaller, or raise the setting reperr.memoryLimit.'
  );
}

/** One worker thread. Once it has died or been stopped, its listener hears nothing more. */
export class Thread<Reply> {
  ready = false;
  /** It has seen a job to its end, so the code that jobs load on demand is likely loaded. */
  warm = false;
  private readonly cancelled = new Int32Array(new SharedArrayBuffer(4));
  private readonly worker: Worker;

  constructor(
    options: ThreadOptions,
    private listener?: ThreadListener<Reply>,
  ) {
    keepFoldersForThreads();
    const memoryLimit = options.memoryLimit();
    this.worker = new Worker(options.script, {
      workerData: {
        duty: options.duty,
        threads: options.threads?.(),
        cancelled: this.cancelled,
      } satisfies WorkerData,
      resourceLimits: { ...threadLimits(), maxOldGenerationSizeMb: memoryLimit },
    });
    this.worker.on('message', (message: FromWorker<Reply>) => this.receive(message));
    this.worker.on('messageerror', (error) => this.die(describeDeath(error, memoryLimit)));
    this.worker.on('error', (error) => this.die(describeDeath(error, memoryLimit)));
    this.worker.on('exit', (code) => this.die(`The worker stopped with exit code ${code}.`));
  }

  start(request: unknown): void {
    Atomics.store(this.cancelled, 0, 0);
    this.worker.postMessage({ type: 'job', request } satisfies ToWorker);
  }

  /** Asks the job to stop at its next report of progress. */
  interrupt(): void {
    Atomics.store(this.cancelled, 0, 1);
  }

  stop(): void {
    this.listener = undefined;
    void this.worker.terminate();
  }

  private receive(message: FromWorker<Reply>): void {
    if (message.type === 'ready') this.ready = true;
    else if (message.type !== 'progress') this.warm = true;
    this.listener?.message(message);
  }

  private die(reason: string): void {
    const { listener } = this;
    this.stop();
    listener?.died(reason);
  }
}

import type { RunRequest } from '../engine/request';
import type { Progress } from '../numerics/progress';
import type { Ending, FromWorker } from './protocol';
import { Thread, type ThreadOptions } from './thread';

export interface ClientOptions extends ThreadOptions {
  /** How many milliseconds a cancelled job has to yield before its thread is replaced. */
  grace: number;
}

/** What a user of a worker needs. A key names a document, and has at most one job. */
export interface Jobs<Reply, Request = RunRequest> {
  /** Cancels the key's earlier job. Never rejects. */
  submit(key: string, request: Request, progress?: Progress): Promise<Ending<Reply>>;
  cancel(key: string): void;
}

interface Submission<Reply> {
  key: string;
  request: unknown;
  progress?: Progress;
  end(ending: Ending<Reply>): void;
}

/** A thread's first job also loads code, and a replacement would only have to load it again. */
const COLD_GRACE_FACTOR = 5;

/** Gives jobs to one worker thread in turn, and replaces the thread when it dies or will not yield. */
export class WorkerClient<Reply, Request = RunRequest> implements Jobs<Reply, Request> {
  private thread?: Thread<Reply>;
  /** In order of arrival. A newer job takes the place of the one that it supersedes. */
  private readonly waiting = new Map<string, Submission<Reply>>();
  private running?: Submission<Reply>;
  /** Set while the running job has been cancelled but has not yet yielded. */
  private deadline?: NodeJS.Timeout;
  private disposed = false;

  constructor(private readonly options: ClientOptions) {}

  /** Starts the thread ahead of its first job. */
  warm(): void {
    if (this.disposed) return;
    this.thread ??= new Thread<Reply>(this.options, {
      message: (message) => this.receive(message),
      died: (reason) => this.recover(reason),
    });
  }

  submit(key: string, request: Request, progress?: Progress): Promise<Ending<Reply>> {
    if (this.disposed) return Promise.resolve({ type: 'cancelled' });
    return new Promise((end) => {
      this.abandon(key);
      this.waiting.set(key, { key, request, progress, end });
      this.advance();
    });
  }

  cancel(key: string): void {
    this.abandon(key);
    this.waiting.delete(key);
  }

  /** Replaces the thread, so that a new memory limit applies. A job under way starts again. */
  restart(): void {
    if (!this.thread) return;
    const job = this.deadline ? undefined : this.running;
    if (job) this.waiting.set(job.key, job);
    this.replaceThread();
  }

  dispose(): void {
    this.disposed = true;
    this.running?.end({ type: 'cancelled' });
    this.endWaiting({ type: 'cancelled' });
    this.dropThread();
  }

  /** Answers the key's jobs at once, though the thread may take longer to stop. */
  private abandon(key: string): void {
    this.waiting.get(key)?.end({ type: 'cancelled' });
    if (this.running?.key !== key || this.deadline || !this.thread) return;
    this.running.end({ type: 'cancelled' });
    this.thread.interrupt();
    const grace = this.options.grace * (this.thread.warm ? 1 : COLD_GRACE_FACTOR);
    this.deadline = setTimeout(() => this.replaceThread(), grace);
  }

  private advance(): void {
    const [job] = this.waiting.values();
    if (!job || this.running) return;
    this.warm();
    if (!this.thread?.ready) return;
    this.waiting.delete(job.key);
    this.running = job;
    this.thread.start(job.request);
  }

  private receive(message: FromWorker<Reply>): void {
    if (message.type === 'progress') {
      if (!this.deadline) this.running?.progress?.(message.fraction);
      return;
    }
    if (message.type !== 'ready') {
      this.running?.end(message);
      this.release();
    }
    this.advance();
  }

  /** Only a death during a job brings a replacement at once; any other could repeat for ever. */
  private recover(message: string): void {
    if (this.running) {
      this.running.end({ type: 'failed', message });
      this.replaceThread();
    } else {
      this.endWaiting({ type: 'failed', message });
      this.dropThread();
    }
  }

  private endWaiting(ending: Ending<Reply>): void {
    for (const job of this.waiting.values()) job.end(ending);
    this.waiting.clear();
  }

  private release(): void {
    clearTimeout(this.deadline);
    this.deadline = undefined;
    this.running = undefined;
  }

  private dropThread(): void {
    this.thread?.stop();
    this.thread = undefined;
    this.release();
  }

  private replaceThread(): void {
    this.dropThread();
    this.warm();
  }
}

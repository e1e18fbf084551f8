/** The messages between a client and its worker thread. A worker has one duty, and does one job at a time. */
import type { Inspection } from '../assist/annotations';
import type { FigureName, RunReply } from '../engine/request';

/** The duties, and what each answers. */
export interface Replies {
  run: RunReply<FigureName>;
  inspect: Inspection;
  /** See services.ts. */
  ask: unknown;
}

export type Duty = keyof Replies;

export interface WorkerData {
  duty: Duty;
  threads?: number;
  /** One shared cell, non-zero when the job should stop. A busy thread can read it, unlike a message. */
  cancelled: Int32Array;
}

export interface ToWorker {
  type: 'job';
  request: unknown;
}

/** How a job ended. */
export type Ending<Reply> =
  | { type: 'done'; reply: Reply; milliseconds: number }
  | { type: 'cancelled' }
  | { type: 'failed'; message: string };

export type FromWorker<Reply> =
  /** Sent once, when the duty's code has loaded. */
  { type: 'ready' } | { type: 'progress'; fraction: number } | Ending<Reply>;

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Shares a job among this thread and some helpers, which start only once work proves slow. */
import { setImmediate as nextTurn } from 'node:timers/promises';
import { resourceLimits, Worker } from 'node:worker_threads';
import { freeAddresses, threadLimits } from '../../data/address-space';
import { dataCache } from '../../data/cache';
import type { ReadContext } from '../../data/observations/reader';
import { isOutOfMemory } from '../../data/out-of-memory';
import { keepFoldersForThreads } from '../../data/temporary-folder';
import type { Pool } from '../../engine/parallel';
import { addTimeSpared, workCache } from '../../engine/reuse';
import type { Job } from '../../kinds/kind';
import type { Progress } from '../../numerics/progress';
import { Board } from './board';
import type { HelperData, Invitation, Report } from './protocol';
import { THREAD_BYTES } from './threads';

const WINDOW_PER_THREAD = 4;
const MOST_REMEMBERED = 200_000;
const PROGRESS_MILLISECONDS = 50;

export interface PoolOptions {
  /** The helpers' entry file. */
  script: string | URL;
  /** With this one. */
  threads: number;
  /** In milliseconds. A helper has to load and warm up its own code, so less work is better done alone. */
  patience?: number;
}

export class ThreadPool implements Pool {
  free = true;
  /** By thread, from 1. */
  private readonly helpers = new Map<number, Worker>();
  private readonly owners = new Map<string, number>();
  private jobs = 0;
  /** The milliseconds of earlier jobs: many short ones are worth a helper too. */
  private worked = 0;
  /** The milliseconds of each task's last job. */
  private readonly latest = new Map<string, number>();
  /** The outputs of the job under way that have not been used yet. */
  private readonly reports = new Map<number, Report['done']>();
  private items: Job['items'] = [];
  private wake?: () => void;
  /** A helper has died, most likely for want of memory, so this thread finishes the job alone. */
  private broken = false;

  constructor(private readonly options: PoolOptions) {}

  async *run<Input, Output>(
    job: Job<Input, Output>,
    { access, progress }: ReadContext,
    kind?: string,
  ): AsyncGenerator<Output> {
    const { task, input, items } = job;
    const { threads, patience = 1500 } = this.options;
    const owners = items.map((item) => (item === undefined ? undefined : this.owners.get(item)));
    const board = Board.create(owners, WINDOW_PER_THREAD * threads);
    const [id, start] = [++this.jobs, performance.now()];
    [this.free, this.broken, this.items] = [false, false, items];
    const expected = owners.some(Boolean) || (this.latest.get(`${kind} ${task.name}`) ?? 0) > patience / 30;
    let firstDone = start;
    const isWorthHelp = () => {
      if (job.heavy) return true;
      const now = performance.now();
      // Helpers that run already cost only a message.
      if (this.helpers.size > 0) return expected || now - start >= patience / 200;
      if (used + 1 >= items.length) return false;
      // The first item also pays for loading code, and the next for compiling it, so the pace takes a while to show.
      const pace = used > 1 && now - firstDone > patience / 4 ? (now - firstDone) / (used - 1) : 0;
      return this.worked + now - start >= patience || pace * (items.length - used) > patience;
    };
    let invited = false;
    let used = 0;
    let shown = 0;
    /** @param again The progress of the next item, if it is being done over. */
    const report = (again = 0) => {
      progress((shown = Math.max(shown, board.fraction, (used + Math.min(1, again)) / items.length)));
      if (invited || this.broken || !isWorthHelp()) return;
      invited = true;
      const { folder, roots } = access.options;
      this.invite(
        {
          id,
          task: task.name,
          kind,
          input,
          access: { folder, roots },
          cells: board.cells,
          window: board.window,
        },
        items.length,
      );
    };
    const own = new Map<number, () => unknown>();
    try {
      const here = (index: number, progress: Progress) =>
        this.withRoom(() => task.run(input, index, { access, progress }));
      while (used < items.length) {
        report();
        const mine = own.get(used);
        if (mine || this.reports.has(used) || this.broken) {
          const done = this.reports.get(used);
          const holds = done && (await access.confirms(done.journal));
          if (holds) addTimeSpared(access, done.spared);
          const value = mine ? mine() : holds ? done.value : await here(used, report);
          own.delete(used);
          this.reports.delete(used);
          board.noteUsed(++used);
          if (used === 1) firstDone = performance.now();
          yield value as Output;
          continue;
        }
        const index = board.claim();
        if (typeof index !== 'number') await this.news();
        else {
          this.remember(index, 0);
          const meter = board.meter();
          const step = (fraction: number) => {
            meter(fraction);
            report();
          };
          own.set(index, await deferred(() => here(index, step)));
          meter(1);
          if (invited) await nextTurn();
        }
      }
    } finally {
      board.close();
      this.latest.set(`${kind} ${task.name}`, performance.now() - start);
      this.worked += performance.now() - start;
      this.jobs++;
      this.reports.clear();
      if (job.bulky) this.dismiss();
      this.free = true;
    }
  }

  async dispose(): Promise<void> {
    await Promise.all([...this.helpers.values()].map((helper) => helper.terminate()));
  }

  private dismiss(): void {
    void this.dispose();
    this.helpers.clear();
    this.owners.clear();
  }

  /** The helpers hold memory too, so work that finds none may yet fit without them. */
  private async withRoom<T>(work: () => T | Promise<T>): Promise<T> {
    try {
      return await work();
    } catch (error) {
      if (!isOutOfMemory(error) || this.helpers.size === 0) throw error;
      await this.dispose();
      return work();
    }
  }

  private invite(invitation: Invitation, items: number): void {
    const wanted = Math.min(this.options.threads, Math.max(items, this.helpers.size + 1));
    // A thread that finds no addresses ends the process, so `ulimit -v` overrules even the user's count.
    const room = this.helpers.size + Math.max(1, Math.floor(freeAddresses() / THREAD_BYTES) - 1);
    for (let thread = 1; thread < Math.min(wanted, room); thread++)
      (this.helpers.get(thread) ?? this.start(thread)).postMessage(invitation);
  }

  private start(thread: number): Worker {
    keepFoldersForThreads();
    const budgets = { data: dataCache.budget, work: workCache.budget };
    const helper = new Worker(this.options.script, {
      workerData: { thread, budgets } satisfies HelperData,
      resourceLimits: { ...threadLimits(), maxOldGenerationSizeMb: resourceLimits.maxOldGenerationSizeMb },
    });
    helper.on('message', ({ id, index, done }: Report) => {
      if (id !== this.jobs) return;
      this.reports.set(index, done);
      this.remember(index, thread);
      this.wake?.();
    });
    helper.on('messageerror', () => void helper.terminate());
    helper.on('error', () => undefined);
    helper.on('exit', () => {
      if (this.helpers.get(thread) !== helper) return;
      this.dismiss();
      this.broken = true;
      this.wake?.();
    });
    helper.unref();
    this.helpers.set(thread, helper);
    return helper;
  }

  private remember(index: number, thread: number): void {
    const item = this.items[index];
    if (this.owners.size >= MOST_REMEMBERED) this.owners.clear();
    if (item !== undefined && !this.broken) this.owners.set(item, thread);
  }

  /** Waits for a report, but not for so long that a cancel goes unseen. */
  private news(): Promise<void> {
    return new Promise((resolve) => {
      const timer = setTimeout(resolve, PROGRESS_MILLISECONDS);
      this.wake = () => {
        clearTimeout(timer);
        resolve();
      };
    });
  }
}

/** The pool of a built entry point, whose helper lies beside it. One thread needs none. */
export function poolOf(threads: number): Pool | undefined {
  return threads > 1 ? new ThreadPool({ script: new URL('helper.js', import.meta.url), threads }) : undefined;
}

/** Does the work now, and gives its value or its error when called: the first error in order is the one shown. */
async function deferred(work: () => unknown): Promise<() => unknown> {
  try {
    const value: unknown = await work();
    return () => value;
  } catch (error) {
    return () => {
      throw error;
    };
  }
}

/** What is known of one experiment document. It needs no VS Code, and no view: views subscribe to it. */
import type { Inspection, RunReply, RunRequest, Sources } from '../experiments/request';
import type { Baseline } from '../results/baseline';
import type { Problem } from '../results/problem';
import type { Coordinates, Result } from '../results/result';
import type { Status } from '../results/view-protocol';
import type { Jobs } from '../worker/client';
import type { Ending } from '../worker/protocol';

export interface Workers {
  run: Jobs<RunReply>;
  inspect: Jobs<Inspection>;
}

/** A document's text at one version. */
export interface Snapshot extends Omit<RunRequest, 'select'> {
  revision: number;
}

export type Change = 'status' | 'result' | 'problems' | 'sources' | 'baseline';

export interface Subscription {
  dispose(): void;
}

export class ExperimentModel {
  /** Undefined while the present text has not been run. */
  status?: Status;
  /** The last good result. It is out of date unless the status is `current`. */
  shown?: { result: Result; revision: number };
  /** The case that the user chose. */
  selected?: Coordinates;
  /** The figures that are drawn behind the present ones. */
  baseline?: Baseline;
  /** Of the present text; undefined until the worker has answered. */
  inspection?: Inspection;
  /** The data that the last run read or looked for. */
  sources?: Sources;

  private readonly listeners = new Set<(change: Change) => void>();
  private watchers = 0;
  /** Names the run that may still report. */
  private ticket?: symbol;

  constructor(
    readonly key: string,
    private snapshot: Snapshot,
    private readonly workers: Workers,
  ) {
    void this.inspect();
  }

  get text(): string {
    return this.snapshot.text;
  }

  get request(): RunRequest {
    const { text, name, folder, roots } = this.snapshot;
    return { text, name, folder, roots, select: this.selected };
  }

  get watched(): boolean {
    return this.watchers > 0;
  }

  /** The faults of the present text, whether inspection or a run found them. */
  get problems(): Problem[] {
    const inspected = this.inspection?.problems ?? [];
    const known = new Set(inspected.map(identify));
    const met = this.status?.state === 'invalid' ? this.status.problems : [];
    return [...inspected, ...met.filter((problem) => !known.has(identify(problem)))];
  }

  onChange(listener: (change: Change) => void): Subscription {
    this.listeners.add(listener);
    return { dispose: () => void this.listeners.delete(listener) };
  }

  /** Keeps the result up to date until disposed. An experiment that nobody watches is only inspected. */
  watch(): Subscription {
    let active = true;
    this.watchers++;
    if (!this.status) this.run();
    return {
      dispose: () => {
        if (active && --this.watchers === 0) this.stop(undefined);
        active = false;
      },
    };
  }

  update(snapshot: Snapshot): void {
    const same = snapshot.text === this.text && String(snapshot.roots) === String(this.snapshot.roots);
    this.snapshot = snapshot;
    if (!same) this.refresh();
  }

  /** The result no longer stands: the text, the data or the right to read it has changed. */
  refresh(): void {
    void this.inspect();
    if (this.watched) return this.run();
    this.stop(undefined);
    this.setStatus(undefined);
  }

  select(at: Coordinates): void {
    this.selected = at;
    this.run();
  }

  pin(baseline: Baseline | undefined): void {
    this.baseline = baseline;
    this.emit('baseline');
  }

  run(): void {
    const ticket = (this.ticket = Symbol());
    const { revision } = this.snapshot;
    const ending = this.workers.run.submit(this.key, this.request, (fraction) => {
      if (ticket === this.ticket) this.setStatus({ state: 'running', fraction });
    });
    void ending.then((ended) => ticket === this.ticket && this.finish(ended, revision));
    this.setStatus({ state: 'running' });
  }

  cancel(): void {
    this.stop({ state: 'cancelled' });
  }

  /** Runs the present text if need be, and gives the status that it comes to. */
  settled(): Promise<Status> {
    const watch = this.watch();
    return new Promise((resolve) => {
      const check = () => {
        if (!this.status || this.status.state === 'running') return;
        resolve(this.status);
        listener.dispose();
        watch.dispose();
      };
      const listener = this.onChange(check);
      check();
    });
  }

  dispose(): void {
    this.cancel();
    this.workers.inspect.cancel(this.key);
    this.listeners.clear();
  }

  private async inspect(): Promise<void> {
    const { text } = this;
    this.inspection = undefined;
    const ending = await this.workers.inspect.submit(this.key, this.request);
    if (ending.type === 'cancelled' || text !== this.text) return;
    this.inspection = ending.type === 'done' ? ending.reply : { problems: [unchecked(ending.message)] };
    this.emit('problems');
  }

  private finish(ending: Ending<RunReply>, revision: number): void {
    this.ticket = undefined;
    if (ending.type === 'done' && ending.reply.sources) {
      this.sources = ending.reply.sources;
      this.emit('sources');
    }
    if (ending.type === 'cancelled') this.setStatus({ state: 'cancelled' });
    else if (ending.type === 'failed') this.setStatus({ state: 'failed', message: ending.message });
    else if (!ending.reply.ok) this.setStatus({ state: 'invalid', problems: ending.reply.problems });
    else {
      this.shown = { result: ending.reply.result, revision };
      this.emit('result');
      this.setStatus({ state: 'current', milliseconds: ending.milliseconds });
    }
  }

  /** Ends the run under way, if there is one. */
  private stop(status: Status | undefined): void {
    if (!this.ticket) return;
    this.ticket = undefined;
    this.workers.run.cancel(this.key);
    this.setStatus(status);
  }

  private setStatus(status: Status | undefined): void {
    const hadProblems = this.status?.state === 'invalid';
    this.status = status;
    this.emit('status');
    // After an edit the old squiggles stay until the inspection answers, so that they do not blink.
    if (status?.state === 'invalid' || (hadProblems && this.inspection)) this.emit('problems');
  }

  private emit(change: Change): void {
    for (const listener of [...this.listeners]) listener(change);
  }
}

function identify({ offset, length, cause }: Problem): string {
  return `${offset}:${length}:${cause}`;
}

function unchecked(message: string): Problem {
  const cause = `The experiment could not be checked. ${message}`;
  return { path: '', cause, fix: 'Edit it to try again.', offset: 0, length: 1, line: 1, column: 1 };
}

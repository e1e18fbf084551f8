/** What is known of one experiment document. It needs no VS Code, and no view: views subscribe to it. */
import type { Inspection } from '../assist/annotations';
import type { FigureName, Outcome, RunReply, RunRequest, Sources } from '../engine/request';
import type { Baseline } from '../figures/baseline';
import { TimeLeft } from '../numerics/time-left';
import { formatNumber } from '../numerics/wording';
import type { Problem } from '../results/problem';
import type { Coordinates, Result } from '../results/result';
import type { Status } from '../results/view-protocol';
import type { Jobs } from '../worker/client';
import type { Ending } from '../worker/protocol';

export interface Workers {
  run: Jobs<RunReply<FigureName>>;
  inspect: Jobs<Inspection>;
}

/** When an experiment runs without being asked to. It is read at each edit. */
export interface Pace {
  onType: boolean;
  costlyMilliseconds: number;
}

const ALWAYS: Pace = { onType: true, costlyMilliseconds: Infinity };

/** An edit may have made a costly experiment cheap, so it is given this long to show it. */
const SECOND_CHANCE_MILLISECONDS = 250;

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

  private outcome?: Outcome<FigureName>;
  private readonly listeners = new Set<(change: Change) => void>();
  /** Panels and commands want the result, however long it takes; the text's plots only if it is cheap. */
  private readonly watchers = { patient: 0, passing: 0 };
  /** How long a run takes, as far as is known. */
  private cost = 0;
  private budget?: NodeJS.Timeout;
  /** Names the run that may still report. */
  private ticket?: symbol;

  constructor(
    readonly key: string,
    private snapshot: Snapshot,
    private readonly workers: Workers,
    private readonly pace = () => ALWAYS,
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
    return this.watchers.patient > 0;
  }

  /** The faults of the present text, whether inspection or a run found them. */
  get problems(): Problem[] {
    const inspected = this.inspection?.problems ?? [];
    const known = new Set(inspected.map(identify));
    const met = this.status?.state === 'invalid' ? this.status.problems : [];
    return [...inspected, ...met.filter((problem) => !known.has(identify(problem)))];
  }

  /** What the present text asks for in vain, though it runs. */
  get notices(): Problem[] {
    return (this.status?.state === 'current' && this.outcome?.notices) || [];
  }

  /** Every figure of the last good run, shown or not. */
  get figuresOnOffer(): FigureName[] {
    return this.outcome ? [...this.outcome.result.figures, ...this.outcome.unshown] : [];
  }

  onChange(listener: (change: Change) => void): Subscription {
    this.listeners.add(listener);
    return { dispose: () => void this.listeners.delete(listener) };
  }

  /** Keeps the result up to date until disposed. An experiment that nobody watches is only inspected. */
  watch(how: keyof typeof this.watchers = 'patient'): Subscription {
    let active = true;
    this.watchers[how]++;
    if (how === 'patient' && !this.shown) {
      // Nothing else could be shown, so this is as good as Run.
      clearTimeout(this.budget);
      if (!this.status || this.status.state === 'waiting') this.run();
    } else if (!this.status) this.runUnasked();
    return {
      dispose: () => {
        if (active) this.watchers[how]--;
        if (active && this.watchers.patient + this.watchers.passing === 0) this.stop(undefined);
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
    if (this.watchers.patient + this.watchers.passing > 0) return this.runUnasked();
    this.stop(undefined);
    this.setStatus(undefined);
  }

  select(at: Coordinates): void {
    this.selected = at;
    void this.inspect();
    this.run();
  }

  pin(baseline: Baseline | undefined): void {
    this.baseline = baseline;
    this.emit('baseline');
  }

  run(): void {
    clearTimeout(this.budget);
    const ticket = (this.ticket = Symbol());
    const { revision } = this.snapshot;
    const timeLeft = new TimeLeft();
    const ending = this.workers.run.submit(this.key, this.request, (fraction) => {
      if (ticket === this.ticket)
        this.setStatus({ state: 'running', fraction, secondsLeft: timeLeft.after(fraction) });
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
    clearTimeout(this.budget);
    if (this.status?.state === 'waiting') this.run();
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

  private runUnasked(): void {
    const { onType, costlyMilliseconds } = this.pace();
    if (!onType) return this.wait('Experiments wait for Run, as the setting reperr.runOnType is off.');
    const known = this.cost > costlyMilliseconds;
    this.run();
    if (!known && (this.watched || costlyMilliseconds === Infinity)) return;
    const allowed = known ? Math.min(SECOND_CHANCE_MILLISECONDS, costlyMilliseconds) : costlyMilliseconds;
    this.budget = setTimeout(() => {
      if (!known) this.cost = Infinity;
      const time = Number.isFinite(this.cost)
        ? `about ${seconds(this.cost)}`
        : `over ${seconds(costlyMilliseconds)}`;
      this.wait(`This experiment takes ${time}, so it waits for Run.`);
    }, allowed);
  }

  private wait(reason: string): void {
    if (this.ticket) this.stop({ state: 'waiting', reason });
    else this.setStatus({ state: 'waiting', reason });
  }

  private async inspect(): Promise<void> {
    const { text } = this;
    this.inspection = undefined;
    const ending = await this.workers.inspect.submit(this.key, this.request);
    if (ending.type === 'cancelled' || text !== this.text) return;
    this.inspection = ending.type === 'done' ? ending.reply : { problems: [unchecked(ending.message)] };
    this.emit('problems');
  }

  private finish(ending: Ending<RunReply<FigureName>>, revision: number): void {
    this.ticket = undefined;
    clearTimeout(this.budget);
    if (ending.type === 'done' && ending.reply.sources) {
      this.sources = ending.reply.sources;
      this.emit('sources');
    }
    if (ending.type === 'cancelled') this.setStatus({ state: 'cancelled' });
    else if (ending.type === 'failed') this.setStatus({ state: 'failed', message: ending.message });
    else if (!ending.reply.ok) this.setStatus({ state: 'invalid', problems: ending.reply.problems });
    else {
      this.cost = ending.milliseconds + (ending.reply.spared ?? 0);
      this.shown = { result: ending.reply.result, revision };
      this.outcome = ending.reply;
      this.emit('result');
      this.setStatus({ state: 'current', milliseconds: ending.milliseconds });
    }
  }

  /** Ends the run under way, if there is one. */
  private stop(status: Status | undefined): void {
    clearTimeout(this.budget);
    if (!this.ticket) return;
    this.ticket = undefined;
    this.workers.run.cancel(this.key);
    this.setStatus(status);
  }

  private setStatus(status: Status | undefined): void {
    const hadProblems = this.status?.state === 'invalid' || this.notices.length > 0;
    this.status = status;
    this.emit('status');
    // After an edit the old squiggles stay until the inspection answers, so that they do not blink.
    const hasProblems = status?.state === 'invalid' || this.notices.length > 0;
    if (hasProblems || (hadProblems && this.inspection)) this.emit('problems');
  }

  private emit(change: Change): void {
    for (const listener of [...this.listeners]) listener(change);
  }
}

const seconds = (milliseconds: number) => `${formatNumber(milliseconds / 1000, 2)} s`;

function identify({ offset, length, cause }: Problem): string {
  return `${offset}:${length}:${cause}`;
}

function unchecked(message: string): Problem {
  const cause = `The experiment could not be checked. ${message}`;
  return { path: '', cause, fix: 'Edit it to try again.', offset: 0, length: 1, line: 1, column: 1 };
}

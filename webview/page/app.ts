import type { Result, Table } from '../../src/results/result';
import type { Source, Status, ToWebview } from '../../src/results/view-protocol';
import { element, setText } from '../dom';
import { FigureGrid } from '../figures/grid';
import { HELP } from '../figures/plot';
import { post, saveState, state } from '../host';
import { Banner } from './banner';
import { CasePicker } from './case-picker';
import { Header } from './header';
import { Notice } from './notice';
import { Sliders } from './sliders';
import { Summary } from './summary';
import { Tables } from './tables';

/** A run shorter than this shows no sign of itself, so that typing does not flicker. */
const QUIET_MILLISECONDS = 300;

const EMPTY_TEXT: Record<Status['state'], string> = {
  current: 'This experiment has nothing to show.',
  running: 'Running the experiment…',
  invalid: 'The figures will appear here once the experiment is mended.',
  waiting: 'Choose Run to see the figures.',
  cancelled: 'The run was cancelled. Choose Run to start it again.',
  failed: 'There are no figures to show.',
};

const READ_ONLY_TEXT: Partial<typeof EMPTY_TEXT> = {
  running: 'Reading…',
  cancelled: 'Reading was cancelled. Choose Run to start it again.',
};

const baselineNotes = (label?: string) =>
  label === undefined ? [] : [{ text: `Pale curves and bars show the pinned result (${label}).` }];

const withoutCases = (table: Table): Table => ({ ...table, cases: undefined });

export class App {
  private readonly select = (index: number) => {
    const chosen = this.result?.cases[index];
    if (chosen && !state.source?.readOnly) post({ type: 'select', at: chosen.at });
  };
  private readonly header = new Header();
  private readonly notes = new Banner('notes');
  private readonly waiting = new Banner('waiting', { label: 'Run', run: () => post({ type: 'run' }) });
  private readonly baseline = new Banner('baseline', {
    label: 'Clear',
    run: () => post({ type: 'clearBaseline' }),
  });
  private readonly sliders = new Sliders();
  private readonly notice = new Notice();
  private readonly summary = new Summary();
  private readonly picker = new CasePicker(this.select);
  private readonly figures = new FigureGrid(this.select);
  private readonly tables = new Tables(this.select);
  private readonly empty = element('p', 'empty');
  private result?: Result;
  private status?: Status;
  private quietTimer?: number;
  private runIsLong = false;

  constructor(private readonly root: HTMLElement) {
    const parts = [this.summary, this.picker, this.figures, this.tables].map(({ node }) => node);
    const top = [this.sliders, this.notes, this.baseline, this.waiting].map(({ node }) => node);
    root.append(this.header.node, ...top, element('main', '', this.empty, ...parts), this.notice.node);
    this.figures.node.after(element('p', 'caption hint', HELP));
    history.scrollRestoration = 'manual';
    window.addEventListener('scroll', () => {
      if (!this.result) return;
      state.scroll = window.scrollY;
      saveState();
    });
    this.clear();
  }

  receive(message: ToWebview): void {
    if (message.type === 'source') this.setSource(message.source);
    else if (message.type === 'status') this.setStatus(message.status);
    else if (message.type === 'notes') this.notes.show(message.notes);
    else if (message.type === 'baseline') this.baseline.show(baselineNotes(message.label));
    else if (message.type === 'sliders') this.sliders.show(message.sliders);
    else if (message.type === 'cursor') this.figures.highlight(message.fields);
    else if (message.type === 'result') this.setResult(message.result, message.revision);
  }

  private setSource(source: Source): void {
    const changed = source.uri !== state.source?.uri;
    state.source = source;
    if (changed) {
      Object.assign(state, { scroll: 0, figures: {} });
      this.clear();
    }
    this.root.classList.toggle('read-only', source.readOnly ?? false);
    this.header.showSource(source, this.result?.title);
    saveState();
  }

  private clear(): void {
    clearTimeout(this.quietTimer);
    this.result = this.status = undefined;
    delete this.root.dataset.revision;
    delete this.root.dataset.state;
    this.notes.show([]);
    this.baseline.show([]);
    this.sliders.show([]);
    this.figures.highlight([]);
    this.layOut();
    this.showStatus(undefined);
    setText(this.empty, state.source ? '' : 'Open a .reperr.json experiment to see its figures here.');
  }

  private layOut(): void {
    const { result } = this;
    const { findings = [], figures = [], tables = [], cases = [], selected = 0 } = result ?? {};
    this.root.classList.toggle('blank', findings.length + figures.length + tables.length === 0);
    if (state.source) this.header.showSource(state.source, result?.title);
    this.summary.show(findings, cases);
    this.picker.show(cases, selected);
    this.figures.show(figures, selected);
    this.tables.show(state.source?.readOnly ? tables.map(withoutCases) : tables, selected);
  }

  private setResult(result: Result, revision: number): void {
    const first = !this.result;
    this.result = result;
    this.layOut();
    if (first) window.scrollTo(0, state.scroll);
    this.figures.draw();
    // A task queued from a frame's callback runs once that frame is painted.
    requestAnimationFrame(() =>
      setTimeout(() => {
        if (this.result === result) this.root.dataset.revision = String(revision);
      }),
    );
  }

  private setStatus(status: Status): void {
    const wasRunning = this.status?.state === 'running';
    this.status = status;
    this.root.dataset.state = status.state;
    if (status.state !== 'running') {
      clearTimeout(this.quietTimer);
      this.showStatus(status);
    } else if (!wasRunning) {
      this.runIsLong = false;
      this.quietTimer = window.setTimeout(() => {
        this.runIsLong = true;
        this.showStatus(this.status);
      }, QUIET_MILLISECONDS);
    } else if (this.runIsLong) this.showStatus(status);
  }

  private showStatus(status: Status | undefined): void {
    const readOnly = state.source?.readOnly;
    const stale = !readOnly && this.result !== undefined && status?.state !== 'current';
    this.root.classList.toggle('stale', stale);
    this.header.showStatus(status, stale);
    this.notice.show(status, stale);
    this.waiting.show(status?.state === 'waiting' ? [{ text: status.reason }] : []);
    if (status)
      setText(this.empty, readOnly ? (READ_ONLY_TEXT[status.state] ?? '') : EMPTY_TEXT[status.state]);
  }
}

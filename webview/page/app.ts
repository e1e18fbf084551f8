import { outlineOf } from '../../src/results/outline';
import type { Result } from '../../src/results/result';
import type { Source, Status, ToWebview } from '../../src/results/view-protocol';
import { element, explainSymbols, sameData, setText } from '../dom';
import { post, saveState, state } from '../host';
import { AnswerView } from './answer';
import { Banner } from './banner';
import { CasePicker } from './case-picker';
import { Cautions } from './cautions';
import { Evidence } from './evidence';
import { ExportMenu } from './export-menu';
import { Header } from './header';
import { Notice } from './notice';
import { Sliders } from './sliders';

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

export class App {
  private readonly select = (index: number) => {
    const chosen = this.result?.cases[index];
    if (chosen && !state.source?.readOnly) post({ type: 'select', at: chosen.at });
  };
  private readonly exportMenu = new ExportMenu();
  private readonly header = new Header(this.exportMenu.node);
  private readonly notes = new Banner('notes');
  private readonly waiting = new Banner('waiting', { label: 'Run', run: () => post({ type: 'run' }) });
  private readonly baseline = new Banner('baseline', {
    label: 'Clear',
    run: () => post({ type: 'clearBaseline' }),
  });
  private readonly sliders = new Sliders();
  private readonly notice = new Notice();
  private readonly picker = new CasePicker(this.select);
  private readonly evidence = new Evidence(this.select);
  private readonly answer = new AnswerView(this.select, () => this.evidence.open('tables'));
  private readonly cautions = new Cautions();
  private readonly empty = element('p', 'empty');
  private result?: Result;
  private status?: Status;
  private quietTimer?: number;
  private runIsLong = false;

  constructor(private readonly root: HTMLElement) {
    const parts = [this.answer, this.cautions, this.evidence].map(({ node }) => node);
    const banners = [this.notes, this.baseline, this.waiting].map(({ node }) => node);
    const bar = element(
      'div',
      'bar',
      this.header.node,
      element('div', 'choices', this.picker.node, this.sliders.node),
    );
    root.append(bar, ...banners, element('main', '', this.empty, ...parts), this.notice.node);
    // What takes the focus must not be scrolled to behind the bar.
    new ResizeObserver(() => {
      document.documentElement.style.scrollPaddingTop = `${bar.offsetHeight + 8}px`;
    }).observe(bar);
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
    else if (message.type === 'sliders') this.sliders.show(message.sliders, message.heard);
    else if (message.type === 'cursor') this.evidence.highlight(message.fields);
    else if (message.type === 'result') this.setResult(message.result, message.revision);
  }

  private setSource(source: Source): void {
    const changed = source.uri !== state.source?.uri;
    const known = sameData(source, state.source);
    state.source = source;
    if (changed) {
      Object.assign(state, { scroll: 0, figures: {}, tab: undefined });
      this.clear();
      if (source.openSliders) this.sliders.unfold();
    }
    this.root.classList.toggle('read-only', source.readOnly ?? false);
    this.header.showSource(source, this.result?.title);
    this.exportMenu.show(source, this.result?.exports);
    if (!known) saveState();
  }

  private clear(): void {
    clearTimeout(this.quietTimer);
    this.result = this.status = undefined;
    delete this.root.dataset.revision;
    delete this.root.dataset.state;
    this.notes.show([]);
    this.baseline.show([]);
    this.sliders.show([]);
    this.evidence.highlight([]);
    this.layOut();
    this.showStatus(undefined);
    setText(this.empty, state.source ? '' : 'Open a .reperr.json experiment to see its figures here.');
  }

  private layOut(): void {
    const { result } = this;
    const { cases = [], selected = 0, method, exports, title } = result ?? {};
    const outline = result && outlineOf(result);
    const blank = !outline?.answer && !result?.figures.length && !result?.tables.length;
    this.root.classList.toggle('blank', blank);
    explainSymbols(method);
    if (state.source) this.header.showSource(state.source, title);
    this.exportMenu.show(state.source, exports);
    this.picker.show(cases, selected);
    this.answer.show(outline?.answer, outline?.numbers ?? [], selected);
    this.cautions.show(outline?.cautions ?? []);
    this.evidence.show(outline && { ...outline, method, selected });
  }

  private setResult(result: Result, revision: number): void {
    const first = !this.result;
    this.result = result;
    this.layOut();
    if (first) window.scrollTo(0, state.scroll);
    this.evidence.draw();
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

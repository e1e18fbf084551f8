import { dirname } from 'node:path';
import * as vscode from 'vscode';
import type { Progress } from '../../numerics/progress';
import { TimeLeft } from '../../numerics/time-left';
import type { Finding, Result } from '../../results/result';
import type { FromWebview, Source, ToWebview } from '../../results/view-protocol';
import { messageOf } from '../../worker/protocol';
import { saveFromWebview } from '../output';
import { reporting } from '../reporting';
import { loadPage, postTo } from '../webview';

export interface Content {
  result: Result;
  /** The files that it comes from, which no export may replace. The first gives the folder to propose. */
  inputs: string[];
  showSource(): unknown;
}

export interface PageOptions {
  source: Pick<Source, 'uri' | 'name'>;
  assets: vscode.Uri;
  /** The page loads again when one of these changes. */
  files: vscode.Uri[];
  /** Gives undefined if it is cancelled. */
  load(token: vscode.CancellationToken, progress: Progress): Promise<Content | undefined>;
  /** A button that leads on from the page. */
  action?: { label: string; run(): unknown };
  /** Writes the content as a report. */
  report?(): unknown;
  /** What there is to say of the content now. It is asked again whenever the page comes to the front. */
  notes?(): Promise<Finding[] | undefined>;
}

/** A file is written in steps, and a text is typed in many. */
const SETTLE_MILLISECONDS = 300;

/** The panel's page, read-only, for a result that is not computed here. */
export class ResultPage {
  private content?: Content;
  private loads = 0;
  private loading?: vscode.CancellationTokenSource;
  private timer?: NodeJS.Timeout;
  private disposed = false;

  constructor(
    readonly panel: vscode.WebviewPanel,
    private readonly options: PageOptions,
  ) {
    const paths = new Set(options.files.map(({ path }) => path));
    const folders = new Map(options.files.map((uri) => [dirname(uri.path), vscode.Uri.joinPath(uri, '..')]));
    const watchers = [...folders.values()].map((folder) => {
      // A name with glob characters would not match itself.
      const watcher = vscode.workspace.createFileSystemWatcher(new vscode.RelativePattern(folder, '*'));
      const changed = ({ path }: vscode.Uri) => {
        if (paths.has(path)) void this.load();
        else if (path.endsWith('.json')) this.recheck();
      };
      for (const event of [watcher.onDidChange, watcher.onDidCreate, watcher.onDidDelete]) event(changed);
      return watcher;
    });
    const subscription = vscode.Disposable.from(
      ...watchers,
      panel.webview.onDidReceiveMessage((message: FromWebview) => this.receive(message)),
      panel.onDidChangeViewState(() => this.recheck()),
      vscode.window.onDidChangeWindowState(({ focused }) => focused && this.recheck()),
    );
    panel.onDidDispose(() => {
      this.disposed = true;
      this.loading?.cancel();
      clearTimeout(this.timer);
      subscription.dispose();
    });
    loadPage(panel.webview, options.assets);
  }

  recheck(): void {
    clearTimeout(this.timer);
    if (this.disposed || !this.panel.visible) return;
    this.timer = setTimeout(() => void this.sendNotes(), SETTLE_MILLISECONDS);
  }

  private receive(message: FromWebview): void {
    const { content } = this;
    const { source, action } = this.options;
    if (message.type === 'ready') {
      this.post({
        type: 'source',
        source: {
          ...source,
          locked: false,
          readOnly: true,
          action: action?.label,
          exports: this.options.report ? ['report'] : [],
        },
      });
      void this.load();
    } else if (message.type === 'run') void this.load();
    else if (message.type === 'cancel') this.loading?.cancel();
    else if (message.type === 'action') void reporting(() => action?.run())();
    else if (message.type === 'export') void this.options.report?.();
    else if (content && message.type === 'save') {
      const first = content.inputs.at(0);
      void saveFromWebview(message, first && dirname(first), content.inputs);
    } else if (content && message.type === 'showSource') void reporting(() => content.showSource())();
  }

  private async load(): Promise<void> {
    const revision = ++this.loads;
    const start = performance.now();
    this.post({ type: 'status', status: { state: 'running' } });
    this.loading?.cancel();
    const { token } = (this.loading = new vscode.CancellationTokenSource());
    const timeLeft = new TimeLeft();
    try {
      const content = await this.options.load(token, (fraction) => {
        const status = { state: 'running', fraction, secondsLeft: timeLeft.after(fraction) } as const;
        if (revision === this.loads) this.post({ type: 'status', status });
      });
      if (revision !== this.loads) return;
      if (!content) return this.post({ type: 'status', status: { state: 'cancelled' } });
      this.content = content;
      this.post({ type: 'result', result: content.result, revision });
      this.post({ type: 'status', status: { state: 'current', milliseconds: performance.now() - start } });
      await this.sendNotes();
    } catch (error) {
      if (revision === this.loads)
        this.post({ type: 'status', status: { state: 'failed', message: messageOf(error) } });
    }
  }

  private async sendNotes(): Promise<void> {
    if (!this.content) return;
    const notes = await this.options
      .notes?.()
      .catch((error: unknown): Finding[] => [
        { text: `It is not known whether this result still holds. ${messageOf(error)}`, tone: 'caution' },
      ]);
    if (notes) this.post({ type: 'notes', notes });
  }

  private post(message: ToWebview): void {
    if (!this.disposed) postTo(this.panel.webview, message);
  }
}

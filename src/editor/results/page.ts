import { dirname } from 'node:path';
import * as vscode from 'vscode';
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
  load(): Promise<Content | undefined>;
  /** What there is to say of the content now. It is asked again whenever the page comes to the front. */
  notes?(): Promise<Finding[] | undefined>;
}

/** A file is written in steps, and a text is typed in many. */
const SETTLE_MILLISECONDS = 300;

/** The panel's page, read-only, for a result that is not computed here. */
export class ResultPage {
  private content?: Content;
  private loads = 0;
  private timer?: NodeJS.Timeout;
  private disposed = false;

  constructor(
    readonly panel: vscode.WebviewPanel,
    private readonly options: PageOptions,
  ) {
    const watchers = options.files.map((uri) => {
      const pattern = new vscode.RelativePattern(vscode.Uri.joinPath(uri, '..'), '*.json');
      const watcher = vscode.workspace.createFileSystemWatcher(pattern);
      const changed = (file: vscode.Uri) => (file.path === uri.path ? void this.load() : this.recheck());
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
    if (message.type === 'ready') {
      this.post({ type: 'source', source: { ...this.options.source, locked: false, readOnly: true } });
      void this.load();
    } else if (content && message.type === 'save') {
      const first = content.inputs.at(0);
      void saveFromWebview(message, first && dirname(first), content.inputs);
    } else if (content && message.type === 'showSource') void reporting(() => content.showSource())();
  }

  private async load(): Promise<void> {
    const revision = ++this.loads;
    const start = performance.now();
    this.post({ type: 'status', status: { state: 'running' } });
    try {
      const content = await this.options.load();
      if (!content || revision !== this.loads) return;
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

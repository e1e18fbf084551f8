import * as vscode from 'vscode';
import { withBaseline } from '../figures/baseline';
import type { Export, FromWebview, ToWebview } from '../results/view-protocol';
import type { Asker } from './ask';
import { columnOf, fileName, rangeOf, type Span } from './documents';
import { inputsOf, type Experiment } from './experiments';
import type { Change } from './model';
import { saveFromWebview } from './output';
import { takeNextStep } from './panel/next-step';
import { TextLink } from './panel/text-link';
import { reporting } from './reporting';
import { networkOffer, TEST_THIS_R } from './test-this-r';
import { loadPage, postTo } from './webview';

export interface WorkbenchOptions {
  experiment: Experiment;
  locked: boolean;
  /** The folder of the webview's script and stylesheet. */
  assets: vscode.Uri;
  asker: Asker;
  /** Locking concerns the other panels too, so their owner does it. */
  onToggleLock(): void;
}

/** One webview panel, showing one experiment at a time. */
export class Workbench {
  experiment: Experiment;
  locked: boolean;
  /** The page is listening. */
  private ready = false;
  /** How many moves of sliders have come from the page. */
  private heard = 0;
  private subscription: vscode.Disposable;
  private link?: TextLink;

  constructor(
    readonly panel: vscode.WebviewPanel,
    private readonly options: WorkbenchOptions,
  ) {
    this.experiment = options.experiment;
    this.locked = options.locked;
    const { webview } = panel;
    const messages = webview.onDidReceiveMessage((message: FromWebview) => this.receive(message));
    loadPage(webview, options.assets);
    this.subscription = this.subscribe();
    this.announce();
    panel.onDidDispose(() => {
      this.ready = false;
      messages.dispose();
      this.subscription.dispose();
    });
  }

  show(experiment: Experiment): void {
    if (experiment === this.experiment) return;
    this.subscription.dispose();
    this.experiment = experiment;
    this.sendAll();
    this.subscription = this.subscribe();
  }

  setLocked(locked: boolean): void {
    this.locked = locked;
    this.announce();
  }

  /** Goes to the text where it is already open, or else opens it where it will not cover the figures. */
  async showSource(span?: Span): Promise<void> {
    const document = await vscode.workspace.openTextDocument(this.experiment.document.uri);
    const { One, Beside } = vscode.ViewColumn;
    await vscode.window.showTextDocument(document, {
      viewColumn: columnOf(document.uri) ?? (this.panel.viewColumn === One ? Beside : One),
      selection: span && rangeOf(document, span),
    });
  }

  private subscribe(): vscode.Disposable {
    const { model } = this.experiment;
    this.link = new TextLink(this.experiment, this.options.asker, (message) =>
      this.post(message.type === 'sliders' ? { ...message, heard: this.heard } : message),
    );
    this.link.refresh();
    return vscode.Disposable.from(
      this.link,
      model.onChange((change) => this.send(change)),
      model.watch(),
    );
  }

  private receive(message: FromWebview): void {
    const { model } = this.experiment;
    switch (message.type) {
      case 'ready':
        this.ready = true;
        this.heard = 0;
        this.link?.refresh();
        return this.sendAll();
      case 'run':
        return model.run();
      case 'cancel':
        return model.cancel();
      case 'select':
        return model.select(message.at);
      case 'slide':
        this.heard++;
        return this.link?.slide(message);
      case 'clearBaseline':
        return model.pin(undefined);
      case 'save':
        return void saveFromWebview(message, model.request.folder, inputsOf(this.experiment));
      case 'action':
        return void vscode.commands.executeCommand('reperr.testThisR', this.experiment.document.uri);
      case 'export':
        return this.export(message.what);
      case 'nextStep':
        return void reporting(() => this.takeNextStep())();
      case 'toggleLock':
        return this.options.onToggleLock();
      case 'showSource':
        return void this.showSource(message.range);
    }
  }

  private export(what: Export): void {
    const command = what === 'report' ? 'exportReport' : what === 'result' ? 'saveResult' : 'exportData';
    const choice = typeof what === 'object' ? [what] : [];
    void vscode.commands.executeCommand(`reperr.${command}`, this.experiment.document.uri, ...choice);
  }

  private async takeNextStep(): Promise<void> {
    const written = await takeNextStep(this.experiment);
    if (!written) return;
    // The user asked for this result, however costly it is.
    if (this.experiment.model.status?.state !== 'current') this.experiment.model.run();
    await this.showSource({ offset: written.offset + written.length, length: 0 });
  }

  private announce(): void {
    const { uri } = this.experiment.document;
    const { openSliders } = this.experiment;
    const name = fileName(uri);
    this.panel.title = `${this.locked ? '[Workbench]' : 'Workbench'} ${name}`;
    const action = networkOffer(this.experiment.model.shown?.result) && TEST_THIS_R;
    this.post({
      type: 'source',
      source: {
        uri: uri.toString(),
        name,
        locked: this.locked,
        exports: ['report', 'result'],
        action,
        openSliders,
      },
    });
  }

  private sendAll(): void {
    this.announce();
    this.send('baseline');
    this.send('status');
  }

  private send(change: Change): void {
    const { shown, status, baseline } = this.experiment.model;
    // A new result may offer another action.
    if (change === 'result') this.announce();
    if (change === 'baseline') this.post({ type: 'baseline', label: baseline?.label });
    if ((change === 'result' || change === 'baseline') && shown) {
      const { result, revision } = shown;
      const figures = baseline ? withBaseline(result.figures, baseline) : result.figures;
      this.post({ type: 'result', result: { ...result, figures }, revision });
    }
    if (change === 'status' && status) this.post({ type: 'status', status });
  }

  private post(message: ToWebview): void {
    if (this.ready) postTo(this.panel.webview, message);
  }
}

import * as vscode from 'vscode';
import type { Slide, ToWebview } from '../../results/view-protocol';
import type { Asker } from '../ask';
import type { Experiment } from '../experiments';
import { fieldsAtOffset } from './cursor';
import { SliderWriter } from './slider-writer';

/** The sliders and the highlight wait for a pause, so that they cost typing nothing. */
const PAUSE_MILLISECONDS = 80;

/** Ties a panel to its experiment's text: the cursor's field and the sliders go out, and their moves come back. */
export class TextLink implements vscode.Disposable {
  private readonly writer: SliderWriter;
  private readonly subscription: vscode.Disposable;
  private timer?: NodeJS.Timeout;
  /** The version of the text that the panel's sliders show. */
  private described?: number;
  private disposed = false;

  constructor(
    private readonly experiment: Experiment,
    private readonly asker: Asker,
    private readonly post: (message: ToWebview) => void,
  ) {
    this.writer = new SliderWriter(experiment, () => this.refresh());
    const touched = (document: vscode.TextDocument) => document === experiment.document && this.schedule();
    this.subscription = vscode.Disposable.from(
      vscode.workspace.onDidChangeTextDocument(({ document }) => touched(document)),
      vscode.window.onDidChangeTextEditorSelection(({ textEditor }) => touched(textEditor.document)),
      vscode.window.onDidChangeActiveTextEditor(() => this.schedule()),
    );
  }

  slide(slide: Slide): void {
    this.writer.move(slide);
  }

  /** Sends everything again. */
  refresh(): void {
    this.described = undefined;
    this.schedule();
  }

  dispose(): void {
    this.disposed = true;
    clearTimeout(this.timer);
    this.subscription.dispose();
  }

  private schedule(): void {
    clearTimeout(this.timer);
    if (this.disposed) return;
    this.timer = setTimeout(() => {
      // A failure, such as text nested too deep to parse, leaves the panel as it is; the run reports it.
      this.send().catch(() => undefined);
    }, PAUSE_MILLISECONDS);
  }

  private async send(): Promise<void> {
    this.sendCursor();
    await this.sendSliders();
  }

  private sendCursor(): void {
    const { document, model } = this.experiment;
    const editor = vscode.window.activeTextEditor;
    const offset = editor?.document === document ? document.offsetAt(editor.selection.active) : undefined;
    this.post({ type: 'cursor', fields: offset === undefined ? [] : fieldsAtOffset(model.text, offset) });
  }

  private async sendSliders(): Promise<void> {
    const { document, model } = this.experiment;
    const { version } = document;
    if (version === this.described || this.writer.busy) return;
    const sliders = await this.asker.ask('sliders', { text: model.text });
    if (this.disposed || version !== document.version || this.writer.busy) return;
    this.described = version;
    this.post({ type: 'sliders', sliders });
  }
}

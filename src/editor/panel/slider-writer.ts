import * as vscode from 'vscode';
import { findNode, parseDocument } from '../../language/document';
import type { Slide } from '../../results/view-protocol';
import { rangeOf } from '../documents';
import type { Experiment } from '../experiments';

/** An edit cancels the run before it, so a drag gives each run this long to finish. */
const PATIENCE_MILLISECONDS = 400;
/** The editor refuses an edit of a text that has changed meanwhile; it is then placed afresh. */
const ATTEMPTS = 3;

function locateNumber(document: vscode.TextDocument, path: Slide['path']): vscode.Range | undefined {
  const parsed = parseDocument(document.getText());
  if (!('tree' in parsed)) return undefined;
  const { node, exact } = findNode(parsed.tree, path);
  return exact && (node.type === 'number' || node.type === 'string') ? rangeOf(document, node) : undefined;
}

/** Writes the moves of sliders into the text, one at a time. A whole drag is one step of Undo. */
export class SliderWriter {
  private readonly queue: Slide[] = [];
  /** The version of the text that the drag under way last wrote. */
  private written?: number;
  private stopWaiting?: () => void;
  busy = false;

  constructor(
    private readonly experiment: Experiment,
    private readonly onIdle: () => void,
  ) {}

  move(slide: Slide): void {
    if (!Number.isFinite(slide.value)) return;
    if (this.queue.at(-1)?.done === false) this.queue.pop();
    this.queue.push(slide);
    if (slide.done) this.stopWaiting?.();
    if (!this.busy) void this.drain();
  }

  private async drain(): Promise<void> {
    this.busy = true;
    for (let slide = this.queue.shift(); slide; slide = this.queue.shift()) {
      let written = false;
      for (let attempt = 0; attempt < ATTEMPTS && !written; attempt++) {
        written = await this.write(slide).catch(() => false);
      }
      if (slide.done) this.written = undefined;
      if (slide.done && !written) {
        void vscode.window.showWarningMessage(
          'The slider could not change the text. Check that the file is valid JSON and is not read-only.',
        );
      }
      if (!slide.done && !this.queue.some(({ done }) => done)) await this.runEnded();
    }
    this.busy = false;
    this.onIdle();
  }

  private async write({ path, value, done }: Slide): Promise<boolean> {
    const { document } = this.experiment;
    const range = locateNumber(document, path);
    if (!range) return false;
    const editor = vscode.window.visibleTextEditors.find((each) => each.document === document);
    if (!editor) {
      // Only an editor can join edits into one step, so the end of the drag is the only edit.
      if (!done) return true;
      const edit = new vscode.WorkspaceEdit();
      edit.replace(document.uri, range, String(value));
      return vscode.workspace.applyEdit(edit);
    }
    const stops = { undoStopBefore: this.written !== document.version, undoStopAfter: done };
    const applied = await editor.edit((edit) => edit.replace(range, String(value)), stops);
    if (applied) this.written = document.version;
    return applied;
  }

  private runEnded(): Promise<void> {
    const { model } = this.experiment;
    return new Promise((resolve) => {
      const stop = (this.stopWaiting = () => {
        clearTimeout(timer);
        listener.dispose();
        resolve();
      });
      const check = () => model.status?.state === 'running' || stop();
      const timer = setTimeout(stop, PATIENCE_MILLISECONDS);
      const listener = model.onChange(check);
      check();
    });
  }
}

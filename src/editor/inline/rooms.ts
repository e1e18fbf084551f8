import * as vscode from 'vscode';
import { groupWidths, roomIn, type Layout, type Room } from './room';

/** The API has no event for a pane's width, so it is asked for at these intervals while an experiment is in sight. */
const POLL_MILLISECONDS = 1000;

/** The room in each editor. */
export class Rooms implements vscode.Disposable {
  private widths: number[] = [];
  private readonly changed = new vscode.EventEmitter<void>();
  private readonly timer: NodeJS.Timeout;
  private readonly subscription: vscode.Disposable;
  readonly onDidChange = this.changed.event;

  constructor(isExperiment: (document: vscode.TextDocument) => boolean) {
    const look = () => {
      if (vscode.window.visibleTextEditors.some(({ document }) => isExperiment(document)))
        void this.measure();
    };
    this.timer = setInterval(look, POLL_MILLISECONDS);
    this.subscription = vscode.window.tabGroups.onDidChangeTabGroups(look);
    look();
  }

  /** The least among the editors that show the document. */
  of(document: vscode.TextDocument): Room {
    const widths = vscode.window.visibleTextEditors
      .filter((editor) => editor.document === document)
      .map(({ viewColumn }) => (viewColumn && this.widths.at(viewColumn - 1)) || Infinity);
    const settings = vscode.workspace.getConfiguration('editor', document);
    return roomIn(Math.min(...widths), settings.get('fontSize', 14), settings.get('minimap.enabled', true));
  }

  dispose(): void {
    clearInterval(this.timer);
    this.subscription.dispose();
    this.changed.dispose();
  }

  private async measure(): Promise<void> {
    const layout = await vscode.commands
      .executeCommand<Layout>('vscode.getEditorLayout')
      .then(undefined, () => ({}));
    const widths = groupWidths(layout);
    if (String(widths) === String(this.widths)) return;
    this.widths = widths;
    this.changed.fire();
  }
}

import * as vscode from 'vscode';
import type { Source } from '../results/view-protocol';
import type { Asker } from './ask';
import { restoredUri } from './documents';
import type { Experiment, Experiments } from './experiments';
import { PANEL_OPTIONS } from './webview';
import { Workbench } from './workbench';

const VIEW_TYPE = 'reperr.workbench';

/** The open panels: at most one that follows the active experiment, and any number locked to their own. */
export class Workbenches implements vscode.WebviewPanelSerializer, vscode.Disposable {
  private readonly open = new Set<Workbench>();
  private readonly subscriptions: vscode.Disposable[];

  constructor(
    private readonly experiments: Experiments,
    private readonly assets: vscode.Uri,
    private readonly asker: Asker,
  ) {
    this.subscriptions = [
      vscode.window.registerWebviewPanelSerializer(VIEW_TYPE, this),
      vscode.window.onDidChangeActiveTextEditor(() => this.follow()),
      experiments.onDidRemove(({ experiment, successor }) => {
        for (const workbench of this.all().filter((each) => each.experiment === experiment)) {
          if (successor) workbench.show(successor);
          else workbench.panel.dispose();
        }
      }),
    ];
  }

  all(): Workbench[] {
    return [...this.open];
  }

  /** The panel that a command means: the focused one, else the active experiment's, else one in sight. */
  current(): Workbench | undefined {
    const edited = this.edited();
    const all = this.all();
    return (
      all.find(({ panel }) => panel.active) ??
      (edited && this.showing(edited)) ??
      all.find(({ panel }) => panel.visible) ??
      all[0]
    );
  }

  showing(experiment: Experiment): Workbench | undefined {
    return this.all().find((each) => each.experiment === experiment);
  }

  /** At the side, the focus stays in the text. */
  reveal(experiment: Experiment, place: 'here' | 'side'): void {
    const side = place === 'side';
    const workbench = this.showing(experiment) ?? this.all().find(({ locked }) => !locked);
    const { Active, Beside } = vscode.ViewColumn;
    if (!workbench) {
      const where = { viewColumn: side ? Beside : Active, preserveFocus: side };
      this.add(vscode.window.createWebviewPanel(VIEW_TYPE, '', where, PANEL_OPTIONS), experiment, false);
      return;
    }
    const { panel } = workbench;
    const covers = panel.viewColumn === vscode.window.activeTextEditor?.viewColumn;
    workbench.show(experiment);
    panel.reveal(side && covers ? Beside : panel.viewColumn, side);
  }

  toggleLock(workbench: Workbench): void {
    workbench.setLocked(!workbench.locked);
    if (workbench.locked) return;
    for (const other of this.all()) if (other !== workbench && !other.locked) other.panel.dispose();
    this.follow();
  }

  async deserializeWebviewPanel(panel: vscode.WebviewPanel, state?: { source?: Source }): Promise<void> {
    const source = state?.source;
    const stored = source && (await this.experiments.load(restoredUri(source.uri)).catch(() => undefined));
    const locked = Boolean(stored && source?.locked);
    const experiment = locked ? stored : (this.edited() ?? stored);
    // A hidden panel is restored only when it is shown, by when another may be following.
    const spare = !locked && this.all().some((each) => !each.locked);
    if (experiment && !spare) this.add(panel, experiment, locked);
    else panel.dispose();
  }

  /** The panels are left open, so that the window can restore them. */
  dispose(): void {
    for (const subscription of this.subscriptions) subscription.dispose();
  }

  private edited(): Experiment | undefined {
    const document = vscode.window.activeTextEditor?.document;
    return document && this.experiments.find(document.uri);
  }

  private follow(): void {
    const experiment = this.edited();
    if (!experiment) return;
    for (const workbench of this.open) if (!workbench.locked) workbench.show(experiment);
  }

  private add(panel: vscode.WebviewPanel, experiment: Experiment, locked: boolean): void {
    const onToggleLock = () => this.toggleLock(workbench);
    const { assets, asker } = this;
    const workbench = new Workbench(panel, { experiment, locked, assets, asker, onToggleLock });
    this.open.add(workbench);
    this.updateContext();
    panel.onDidDispose(() => {
      this.open.delete(workbench);
      this.updateContext();
    });
  }

  private updateContext(): void {
    void vscode.commands.executeCommand('setContext', 'reperr.hasWorkbench', this.open.size > 0);
  }
}

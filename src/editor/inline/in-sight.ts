import * as vscode from 'vscode';
import type { Experiment, Experiments } from '../experiments';
import type { Subscription } from '../model';
import { isOn } from '../settings';
import { onNews } from './events';

/** Keeps the cheap experiments whose text is in sight up to date, with no panel open. */
export class InSight implements vscode.Disposable {
  private readonly watches = new Map<Experiment, Subscription>();
  private readonly subscription: vscode.Disposable;

  constructor(private readonly experiments: Experiments) {
    this.subscription = onNews(experiments, () => this.update());
    this.update();
  }

  dispose(): void {
    this.subscription.dispose();
    for (const watch of this.watches.values()) watch.dispose();
  }

  private update(): void {
    const wanted = (['plots', 'hovers', 'hints', 'codeLens'] as const).some(isOn);
    const editors = wanted ? vscode.window.visibleTextEditors : [];
    const seen = new Set(editors.flatMap(({ document }) => this.experiments.find(document.uri) ?? []));
    for (const [experiment, watch] of this.watches) {
      if (seen.has(experiment)) continue;
      this.watches.delete(experiment);
      watch.dispose();
    }
    for (const experiment of seen) {
      if (!this.watches.has(experiment)) this.watches.set(experiment, experiment.model.watch('passing'));
    }
  }
}

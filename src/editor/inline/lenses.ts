import * as vscode from 'vscode';
import { formatCount } from '../../numerics/wording';
import { formatCoordinates } from '../../results/coordinates';
import type { Result } from '../../results/result';
import { summariseWarnings } from '../../results/warnings';
import type { Experiment, Experiments } from '../experiments';
import { isOn } from '../settings';
import { headlineText, statusText, withoutIcons } from '../status-text';
import { networkOffer, TEST_THIS_R } from '../test-this-r';
import { onNews } from './events';

function resultLens(result: Result): { title: string; tooltip: string } {
  const warnings = summariseWarnings(result.cases);
  const at = result.cases.length > 1 ? formatCoordinates(result.cases[result.selected].at) : '';
  const caution = warnings.length > 0 ? ` · $(warning) ${formatCount(warnings.length, 'warning')}` : '';
  return {
    title: withoutIcons(headlineText(result) + (at && ` (${at})`)) + caution,
    tooltip: [...result.findings.map(({ text }) => text), ...warnings].slice(0, 8).join('\n'),
  };
}

function commandsOf({ document, model: { status, shown } }: Experiment): vscode.Command[] {
  const act = (command: string, title: string, tooltip?: string) => ({
    command: `reperr.${command}`,
    title,
    tooltip,
    arguments: [document.uri],
  });
  const summary = status?.state === 'current' && shown ? resultLens(shown.result) : undefined;
  return [
    status?.state === 'running' ? act('cancel', '$(debug-stop) Cancel') : act('run', '$(play) Run'),
    act('openWorkbenchToSide', 'Open'),
    act('saveResult', 'Save Result'),
    ...(networkOffer(shown?.result)
      ? [act('testThisR', TEST_THIS_R, 'What would inflation, thinning or the full R do on this network?')]
      : []),
    act('openWorkbenchToSide', summary?.title ?? withoutIcons(statusText(status)), summary?.tooltip),
  ];
}

/** The commands and the headline numbers, above the text. */
export class Lenses implements vscode.CodeLensProvider, vscode.Disposable {
  private readonly changed = new vscode.EventEmitter<void>();
  private readonly subscription: vscode.Disposable;
  private announced = '';
  readonly onDidChangeCodeLenses = this.changed.event;

  constructor(private readonly experiments: Experiments) {
    this.subscription = onNews(experiments, () => {
      // The editor waits for a pause in these events, so steps of progress are announced sparingly.
      const states = experiments
        .all()
        .map(({ model: { status, shown } }) =>
          status?.state === 'running' ? Math.floor(Date.now() / 1000) : [status, shown?.revision],
        );
      const all = JSON.stringify([isOn('codeLens'), states]);
      if (all !== this.announced) this.changed.fire();
      this.announced = all;
    });
  }

  provideCodeLenses(document: vscode.TextDocument): vscode.CodeLens[] {
    const experiment = this.experiments.find(document.uri);
    if (!experiment || !isOn('codeLens')) return [];
    return commandsOf(experiment).map(
      (command) => new vscode.CodeLens(new vscode.Range(0, 0, 0, 0), command),
    );
  }

  dispose(): void {
    this.subscription.dispose();
    this.changed.dispose();
  }
}

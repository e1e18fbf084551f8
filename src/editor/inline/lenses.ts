import * as vscode from 'vscode';
import type { Experiment, Experiments } from '../experiments';
import { isOn } from '../settings';
import { cutTo, headlineText, statusText, summaryText, warningsText, withoutIcons } from '../status-text';
import { networkOffer, TEST_THIS_R } from '../test-this-r';
import { onNews } from './events';
import type { Rooms } from './rooms';

/** A CodeLens has smaller, proportional letters: so many fit in the width of one of the text's. */
const NARROWER = 1.3;
const LEAST_LETTERS = 30;

/** The commands, then what the run gave. One row for both would run off a pane beside the panel. */
function rowsOf({ document, model: { status, shown } }: Experiment, columns: number): vscode.Command[][] {
  const act = (command: string, title: string, tooltip?: string) => ({
    command: `reperr.${command}`,
    title,
    tooltip,
    arguments: [document.uri],
  });
  const result = status?.state === 'current' ? shown?.result : undefined;
  const warnings = result && warningsText(result);
  const tooltip = result ? summaryText(result) : statusText(status);
  const most = Math.max(LEAST_LETTERS, Math.floor(NARROWER * columns));
  const commands = [
    status?.state === 'running' ? act('cancel', '$(debug-stop) Cancel') : act('run', '$(play) Run'),
    act('openWorkbenchToSide', 'Open'),
    act('saveResult', 'Save Result'),
    ...(networkOffer(shown?.result)
      ? [act('testThisR', TEST_THIS_R, 'What would inflation, thinning or the full R do on this network?')]
      : []),
    ...(warnings ? [act('openWorkbenchToSide', `$(warning) ${warnings}`, tooltip)] : []),
  ];
  const summary = result ? headlineText(result, most) : cutTo(tooltip, most);
  return [commands, [act('openWorkbenchToSide', withoutIcons(summary), tooltip)]];
}

/** The commands and the headline numbers, above the text. */
export class Lenses implements vscode.CodeLensProvider, vscode.Disposable {
  private readonly changed = new vscode.EventEmitter<void>();
  private readonly subscription: vscode.Disposable;
  private announced = '';
  readonly onDidChangeCodeLenses = this.changed.event;

  constructor(
    private readonly experiments: Experiments,
    private readonly rooms: Rooms,
  ) {
    const news = onNews(experiments, () => {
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
    this.subscription = vscode.Disposable.from(
      news,
      rooms.onDidChange(() => this.changed.fire()),
    );
  }

  provideCodeLenses(document: vscode.TextDocument): vscode.CodeLens[] {
    const experiment = this.experiments.find(document.uri);
    if (!experiment || !isOn('codeLens')) return [];
    return rowsOf(experiment, this.rooms.of(document).columns).flatMap((commands, row) => {
      const line = Math.min(row, document.lineCount - 1);
      return commands.map((command) => new vscode.CodeLens(new vscode.Range(line, 0, line, 0), command));
    });
  }

  dispose(): void {
    this.subscription.dispose();
    this.changed.dispose();
  }
}

import * as vscode from 'vscode';
import { formatCount } from '../../numerics/wording';
import { plainMessage } from '../ask';
import { fileName } from '../documents';
import type { Experiments } from '../experiments';

/** Runs each experiment in turn, costly ones too, and says how many came through. It writes nothing. */
export async function runAll(experiments: Experiments, uris: vscode.Uri[]): Promise<void> {
  if (uris.length === 0) throw new Error('The workspace has no experiment. Start one with New Experiment.');
  const [good, bad]: string[][] = [[], []];
  const options = { title: 'Run All', location: vscode.ProgressLocation.Notification, cancellable: true };
  await vscode.window.withProgress(options, async (bar, token) => {
    for (const uri of uris) {
      bar.report({ message: plainMessage(fileName(uri)) });
      const model = (await experiments.load(uri).catch(() => undefined))?.model;
      if (token.isCancellationRequested) return;
      const listener = token.onCancellationRequested(() => model?.cancel());
      if (model?.status?.state !== 'running') model?.run();
      const state = (await model?.settled())?.state;
      listener.dispose();
      if (state === 'current') good.push(fileName(uri));
      else if (state !== 'cancelled' && state !== 'waiting') bad.push(fileName(uri));
      bar.report({ increment: 100 / uris.length });
    }
  });
  const ran = `${good.length} of ${formatCount(uris.length, 'experiment')} ran.`;
  if (bad.length === 0) return void vscode.window.showInformationMessage(ran);
  const names = bad.slice(0, 3).join(', ') + (bad.length > 3 ? ', …' : '');
  void vscode.window.showWarningMessage(plainMessage(`${ran} There are problems in ${names}`));
}

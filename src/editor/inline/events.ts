import * as vscode from 'vscode';
import type { Experiments } from '../experiments';

/** With a panel open, its figures are painted first: on few cores the two would hold each other up. */
const AFTER_PANEL_MILLISECONDS = 120;

/** Calls back whenever what the text shows may have changed: once for a burst of news. */
export function onNews(experiments: Experiments, listener: () => void): vscode.Disposable {
  let timer: NodeJS.Timeout | undefined;
  const soon = () => {
    const delay = experiments.all().some(({ model }) => model.watched) ? AFTER_PANEL_MILLISECONDS : 0;
    timer ??= setTimeout(() => {
      timer = undefined;
      listener();
    }, delay);
  };
  return vscode.Disposable.from(
    experiments.onDidChange(soon),
    experiments.onDidRemove(soon),
    vscode.window.onDidChangeVisibleTextEditors(soon),
    vscode.window.onDidChangeActiveColorTheme(soon),
    vscode.workspace.onDidChangeConfiguration((event) => event.affectsConfiguration('reperr') && soon()),
    { dispose: () => clearTimeout(timer) },
  );
}

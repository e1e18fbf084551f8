import * as vscode from 'vscode';
import type { Experiments } from '../experiments';

/** Calls back whenever what the text shows may have changed: once for a burst of news. */
export function onNews(experiments: Experiments, listener: () => void): vscode.Disposable {
  let timer: NodeJS.Timeout | undefined;
  const soon = () => {
    timer ??= setTimeout(() => {
      timer = undefined;
      listener();
    });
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

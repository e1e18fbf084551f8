/** What every feature of the editor is given, and what their commands share. */
import * as vscode from 'vscode';
import type { Asker } from './ask';
import type { Experiment, Experiments } from './experiments';
import { reporting, type Command } from './reporting';
import type { Workbenches } from './workbenches';

export interface Services {
  context: vscode.ExtensionContext;
  experiments: Experiments;
  workbenches: Workbenches;
  /** For quick questions. */
  asker: Asker;
  /** For questions that compute: they take turns with runs, and share their caches. */
  runner: Asker;
  /** For saved results, previews and drafts, whose data can take long to read. */
  reviewer: Asker;
}

/** A document of another name counts if it could be an experiment: pasted text, say, or a plain .json. */
function looksLikeExperiment(document: vscode.TextDocument): boolean {
  const json = document.isUntitled || document.languageId === 'json' || document.languageId === 'jsonc';
  return json && /"kind"\s*:/.test(document.getText());
}

/** The experiment that a command means: the one it was given, the one being edited, or the one on show. */
export async function target(
  { experiments, workbenches }: Services,
  uri: unknown,
): Promise<Experiment | undefined> {
  if (uri instanceof vscode.Uri && uri.scheme !== 'webview-panel') return experiments.load(uri);
  const workbench = workbenches.current();
  const document = vscode.window.activeTextEditor?.document;
  if (document && (experiments.find(document.uri) || looksLikeExperiment(document))) {
    return experiments.adopt(document);
  }
  return workbench?.experiment;
}

async function offerNewExperiment(): Promise<void> {
  const message = 'Open an experiment (a file named *.reperr.json) first, or start from an example.';
  if (await vscode.window.showInformationMessage(message, 'New Experiment')) {
    await vscode.commands.executeCommand('reperr.newExperiment');
  }
}

/** A command that acts on the experiment that the user means. */
export function onExperiment(services: Services, act: (experiment: Experiment) => unknown): Command {
  return async (uri) => {
    const experiment = await target(services, uri);
    if (experiment) await act(experiment);
    else void offerNewExperiment();
  };
}

/** Each name follows "reperr.". */
export function register(commands: Record<string, Command>): vscode.Disposable {
  return vscode.Disposable.from(
    ...Object.entries(commands).map(([name, run]) =>
      vscode.commands.registerCommand(`reperr.${name}`, reporting(run)),
    ),
  );
}

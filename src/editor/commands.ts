import * as vscode from 'vscode';
import type { Experiment, Experiments } from './experiments';
import { copyExample, pickExample } from './new-experiment';
import type { Workbenches } from './workbenches';

interface Services {
  experiments: Experiments;
  workbenches: Workbenches;
  /** The folder of the shipped examples. */
  examples: string;
}

/** A document of another name counts if it could be an experiment: pasted text, say, or a plain .json. */
function looksLikeExperiment(document: vscode.TextDocument): boolean {
  const json = document.isUntitled || document.languageId === 'json' || document.languageId === 'jsonc';
  return json && /"kind"\s*:/.test(document.getText());
}

/** The experiment that a command means: the one it was given, the one being edited, or the one on show. */
async function target({ experiments, workbenches }: Services, uri: unknown): Promise<Experiment | undefined> {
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

async function newExperiment({ experiments, workbenches, examples }: Services, name: unknown): Promise<void> {
  const example = await pickExample(examples, typeof name === 'string' ? name : undefined);
  if (!example) return;
  // A new document opens in the active group, where it would cover a focused panel.
  const workbench = workbenches.current();
  if (workbench?.panel.active) await workbench.showSource();
  const document = await copyExample(example, examples);
  await vscode.window.showTextDocument(document, { selection: new vscode.Range(0, 0, 0, 0) });
  workbenches.reveal(experiments.adopt(document), 'side');
}

export function registerCommands(services: Services): vscode.Disposable {
  const { experiments, workbenches } = services;
  const withTarget = (act: (experiment: Experiment) => void) => async (uri: unknown) => {
    const experiment = await target(services, uri);
    if (experiment) act(experiment);
    else void offerNewExperiment();
  };
  const commands: Record<string, (argument: unknown) => unknown> = {
    newExperiment: (name) => newExperiment(services, name),
    openWorkbench: withTarget((experiment) => workbenches.reveal(experiment, 'here')),
    openWorkbenchToSide: withTarget((experiment) => workbenches.reveal(experiment, 'side')),
    run: withTarget((experiment) => {
      experiment.model.run();
      if (!workbenches.showing(experiment)?.panel.visible) workbenches.reveal(experiment, 'side');
    }),
    cancel: async (uri) => {
      const model = (await target(services, uri))?.model;
      if (model?.status?.state === 'running') model.cancel();
      else if (!uri) for (const each of experiments.all()) each.model.cancel();
    },
    showSource: () => workbenches.current()?.showSource(),
    toggleLock: () => {
      const workbench = workbenches.current();
      if (workbench) workbenches.toggleLock(workbench);
    },
  };
  return vscode.Disposable.from(
    ...Object.entries(commands).map(([name, run]) => vscode.commands.registerCommand(`reperr.${name}`, run)),
  );
}

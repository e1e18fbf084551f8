import * as vscode from 'vscode';
import { DataError } from '../data/data-file';
import { messageOf } from '../worker/protocol';
import { plainMessage, type Asker } from './ask';
import { exportData } from './export-data';
import { experimentFromData } from './from-data';
import type { Experiment, Experiments } from './experiments';
import { copyExample, pickExample } from './new-experiment';
import type { Workbenches } from './workbenches';

interface Services {
  experiments: Experiments;
  workbenches: Workbenches;
  asker: Asker;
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

async function showNew(
  { experiments, workbenches }: Services,
  document?: vscode.TextDocument,
): Promise<void> {
  if (!document) return;
  // A new document opens in the active group, where it would cover a focused panel.
  const workbench = workbenches.current();
  if (workbench?.panel.active) await workbench.showSource();
  await vscode.window.showTextDocument(document, { selection: new vscode.Range(0, 0, 0, 0), preview: false });
  workbenches.reveal(experiments.adopt(document), 'side');
}

async function newExperiment(services: Services, name: unknown): Promise<void> {
  const example = await pickExample(services.examples, typeof name === 'string' ? name : undefined);
  await showNew(services, example && (await copyExample(example, services.examples)));
}

type Command = (...args: unknown[]) => unknown;

/** Shows what a command throws as a plain message. */
export function reporting(command: Command): Command {
  return async (...args) => {
    try {
      await command(...args);
    } catch (error) {
      const message = error instanceof DataError ? `${error.message} ${error.fix}` : messageOf(error);
      void vscode.window.showErrorMessage(plainMessage(message));
    }
  };
}

export function registerCommands(services: Services): vscode.Disposable {
  const { experiments, workbenches, asker } = services;
  const withTarget = (act: (experiment: Experiment) => unknown) => async (uri: unknown) => {
    const experiment = await target(services, uri);
    if (experiment) await act(experiment);
    else void offerNewExperiment();
  };
  const commands: Record<string, Command> = {
    newExperimentFromData: async (clicked, selection) =>
      showNew(services, await experimentFromData(asker, clicked, selection)),
    exportData: withTarget((experiment) => exportData(experiment, asker)),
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
    ...Object.entries(commands).map(([name, run]) =>
      vscode.commands.registerCommand(`reperr.${name}`, reporting(run)),
    ),
  );
}

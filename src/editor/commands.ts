import * as vscode from 'vscode';
import { RECOMMENDED } from '../assist/examples';
import { givenFiles } from './chosen-files';
import type { Experiment } from './experiments';
import { exportData } from './export-data';
import { experimentFromData } from './from-data';
import { copyExample, pickExample } from './new-experiment';
import { onExperiment, register, target, type Services } from './services';
import { testThisR } from './test-this-r';

async function showNew(
  { experiments, workbenches }: Services,
  document?: vscode.TextDocument,
  openSliders = false,
): Promise<void> {
  if (!document) return;
  const experiment = Object.assign(experiments.adopt(document), { openSliders });
  // A new document opens in the active group, where it would cover a focused panel.
  const workbench = workbenches.current();
  if (workbench?.panel.active) await workbench.showSource();
  await vscode.window.showTextDocument(document, { selection: new vscode.Range(0, 0, 0, 0), preview: false });
  workbenches.reveal(experiment, 'side');
}

async function newExperiment(services: Services, name: unknown): Promise<void> {
  const examples = services.context.asAbsolutePath('examples');
  const example = await pickExample(examples, typeof name === 'string' ? name : undefined);
  await showNew(services, example && (await copyExample(example)), example?.name === RECOMMENDED);
}

export function registerCommands(services: Services): vscode.Disposable {
  const { experiments, workbenches, reviewer, runner } = services;
  const withTarget = (act: (experiment: Experiment) => unknown) => onExperiment(services, act);
  return register({
    newExperimentFromData: async (clicked, selection) =>
      showNew(services, await experimentFromData(reviewer, givenFiles(clicked, selection))),
    exportData: (uri, choice) => withTarget((experiment) => exportData(experiment, runner, choice))(uri),
    testThisR: withTarget(async (experiment) => showNew(services, await testThisR(experiment, runner))),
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
  });
}

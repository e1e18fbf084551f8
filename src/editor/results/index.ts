/** Saving, reopening, pinning and comparing results. */
import * as vscode from 'vscode';
import { currentResult } from '../current-result';
import type { Experiment } from '../experiments';
import { onExperiment, register, target, type Services } from '../services';
import { compareResults, restoreComparisons } from './comparison';
import { activeResult, experimentFile, isResult, resultName, sourceOf } from './files';
import { registerViewer } from './viewer';
import { reportExperiment, reportSaved, saveResult } from './write';

async function pinPresent({ workbenches }: Services, experiment: Experiment): Promise<void> {
  const result = await currentResult(experiment);
  if (!result) return;
  experiment.model.pin({ label: 'baseline', figures: result.figures });
  if (!workbenches.showing(experiment)) workbenches.reveal(experiment, 'side');
}

/** A saved result goes behind the experiment on show, or else behind the one that it came from. */
async function pinSaved(services: Services, uri: vscode.Uri): Promise<void> {
  const { experiments, workbenches, reviewer } = services;
  const saved = (await reviewer.ask('open', await sourceOf(uri)))?.result;
  if (!saved) return;
  let experiment = await target(services, undefined);
  const origin = !experiment && (await experimentFile(uri, saved));
  if (origin) {
    experiment = await experiments.load(origin);
    await vscode.window.showTextDocument(experiment.document);
  }
  if (!experiment) throw new Error('Open the experiment that this result should stand behind, then pin it.');
  experiment.model.pin({ label: resultName(uri), figures: saved.figures });
  workbenches.reveal(experiment, 'side');
}

export function registerResults(services: Services): vscode.Disposable {
  type Action<Subject> = (services: Services, subject: Subject) => Promise<void>;
  const onEither = (forSaved: Action<vscode.Uri>, forExperiment: Action<Experiment>) => (uri: unknown) => {
    const saved = isResult(uri) ? uri : uri instanceof vscode.Uri ? undefined : activeResult();
    if (saved) return forSaved(services, saved);
    return onExperiment(services, (experiment) => forExperiment(services, experiment))(uri);
  };
  return vscode.Disposable.from(
    registerViewer(services),
    restoreComparisons(services),
    register({
      saveResult: onExperiment(services, (experiment) => saveResult(services, experiment)),
      exportReport: onEither(reportSaved, reportExperiment),
      pinBaseline: onEither(pinSaved, pinPresent),
      clearBaseline: onExperiment(services, ({ model }) => model.pin(undefined)),
      compareResults: (clicked, more) => compareResults(services, clicked, more),
    }),
  );
}

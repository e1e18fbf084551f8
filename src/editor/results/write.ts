/** Save Result and Export Report. */
import { dirname } from 'node:path';
import * as vscode from 'vscode';
import type { Result } from '../../results/result';
import { refusal } from '../ask';
import { currentResult } from '../current-result';
import { diskPath, exists } from '../documents';
import { inputsOf, type Experiment } from '../experiments';
import { choosePath, writeChosen, type Output } from '../output';
import type { Services } from '../services';
import { RESULT_SUFFIX, resultName, sourceOf } from './files';

export async function saveResult({ runner }: Services, experiment: Experiment): Promise<void> {
  const { document, model } = experiment;
  if (model.inspection?.problems.length) throw refusal(model.inspection.problems);
  const { request } = model;
  const output = {
    title: 'Save Result',
    folder: request.folder,
    name: request.name + RESULT_SUFFIX,
    inputs: [],
  };
  const chosen = await choosePath(output);
  if (!chosen) return;
  // Only this ending opens in the viewer. The dialogue has not asked about a file of the mended name.
  const resultPath = chosen.endsWith(RESULT_SUFFIX) ? chosen : chosen.replace(/(\.json)?$/, RESULT_SUFFIX);
  if (resultPath !== chosen && (await exists(vscode.Uri.file(resultPath)))) {
    throw new Error(`${resultPath} exists already. Choose it by its whole name to replace it.`);
  }
  // An untitled document may know where it will be saved, and the result can then follow it.
  const experimentPath = diskPath(document.uri);
  const reply = await runner.askVisibly('Saving the result', 'save', {
    ...request,
    experimentPath,
    resultPath,
  });
  if (!reply) return;
  if (!reply.ok) throw refusal(reply.problems);
  const inputs = [...inputsOf(experiment), ...(reply.sources?.files ?? []).map(({ path }) => path)];
  await writeChosen(resultPath, reply.content, { ...output, inputs });
}

async function writeReport(
  { reviewer }: Services,
  result: Result,
  text: string,
  place: Omit<Output, 'title'>,
) {
  const output = { ...place, title: 'Export Report', name: `${place.name}.html` };
  const path = await choosePath(output);
  const html = path && (await reviewer.ask('report', { result, text }));
  if (html) await writeChosen(path, html, output);
}

export async function reportExperiment(services: Services, experiment: Experiment): Promise<void> {
  const result = await currentResult(experiment);
  const { text, name, folder } = experiment.model.request;
  if (result) await writeReport(services, result, text, { name, folder, inputs: inputsOf(experiment) });
}

export async function reportSaved(services: Services, uri: vscode.Uri): Promise<void> {
  const opened = await services.reviewer.ask('open', await sourceOf(uri));
  if (!opened) return;
  const { result: saved, inputs } = opened;
  const path = diskPath(uri);
  const place = { name: resultName(uri), folder: path && dirname(path), inputs };
  await writeReport(services, saved, saved.experiment.text, place);
}

/** Export Data: the files that a kind makes for other programs, such as R for JEDI. */
import * as vscode from 'vscode';
import { contentAt } from '../language/rebase-paths';
import { isObject } from '../results/json';
import { refusal, type Asker } from './ask';
import { currentResult } from './current-result';
import { SUFFIX } from '../assist/examples';
import { inputsOf, type Experiment } from './experiments';
import { choosePath, writeChosen } from './output';

/** @param choice From the panel's menu, `{ offer: id }`. With anything else, the user is asked. */
export async function exportData(experiment: Experiment, asker: Asker, choice?: unknown): Promise<void> {
  const { model } = experiment;
  const result = await currentResult(experiment);
  if (!result) return;
  if (result.exports.length === 0) throw new Error('This experiment has no data files to export.');
  const request = { ...model.request, select: result.cases[result.selected]?.at };
  const items = result.exports.map((offer) => ({ label: offer.title, description: offer.suffix, offer }));
  const chosen = items.find(({ offer }) => isObject(choice) && choice.offer === offer.id);
  const offer = (chosen ?? (await vscode.window.showQuickPick(items, { title: 'Export Data' })))?.offer;
  if (!offer) return;
  const output = {
    title: offer.title,
    folder: request.folder,
    name: request.name + offer.suffix,
    inputs: inputsOf(experiment),
  };
  const path = await choosePath(output);
  const reply =
    path && (await asker.askVisibly(`Exporting: ${offer.title}`, 'export', { ...request, id: offer.id }));
  if (!reply) return;
  if (!reply.ok) throw refusal(reply.problems);
  await writeChosen(path, contentAt(path, reply.content, offer, request.folder), output);
  if (path.endsWith(SUFFIX))
    await vscode.window.showTextDocument(vscode.Uri.file(path), { viewColumn: vscode.ViewColumn.One });
}

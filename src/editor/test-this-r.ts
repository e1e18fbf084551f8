/** Test This R: from the covariances that a diagnosis has fitted, to what they would do on the same network. */
import { readFile, writeFile } from 'node:fs/promises';
import { homedir } from 'node:os';
import { join } from 'node:path';
import * as vscode from 'vscode';
import { SUFFIX } from '../assist/examples';
import type { Offer, Result } from '../results/result';
import { refusal, type Asker } from './ask';
import { currentResult } from './current-result';
import { diskPath, workspaceFolder } from './documents';
import { freePath } from './examples';
import type { Experiment } from './experiments';
import { openUnsaved } from './new-experiment';

export const TEST_THIS_R = 'Test This R';

export const networkOffer = (result?: Result): Offer | undefined =>
  result?.exports.find(({ id }) => id === 'network');

function whyNot({ kind, cases }: Result): string {
  if (kind !== 'departures')
    return `${TEST_THIS_R} starts from an experiment of the kind "departures", and this one is of the kind "${kind}".`;
  const other = cases.length > 1 ? ', or select another case' : '';
  return `${TEST_THIS_R} needs covariances that are fitted by distance, and this result has no sound fit. Add "spatial" to the experiment if it has none; otherwise see its warnings on the fit${other}.`;
}

/** No file is replaced: one that differs keeps its name, and the new one is numbered. */
async function writeBeside(folder: string, name: string, text: string): Promise<vscode.TextDocument> {
  const first = join(folder, name + SUFFIX);
  if ((await readFile(first, 'utf8').catch(() => undefined)) === text)
    return vscode.workspace.openTextDocument(first);
  const unsaved = vscode.workspace.textDocuments.filter(({ isUntitled }) => isUntitled);
  const path = freePath(folder, name, new Set(unsaved.map(({ uri }) => diskPath(uri))));
  try {
    await writeFile(path, text, { flag: 'wx' });
  } catch {
    return openUnsaved(path, text);
  }
  return vscode.workspace.openTextDocument(path);
}

/** The `network` experiment of the selected case. Undefined if the user cancels. */
export async function testThisR(
  experiment: Experiment,
  asker: Asker,
): Promise<vscode.TextDocument | undefined> {
  const result = await currentResult(experiment);
  if (!result) return undefined;
  const offer = networkOffer(result);
  if (!offer) throw new Error(whyNot(result));
  const request = { ...experiment.model.request, select: result.cases[result.selected]?.at };
  const reply = await asker.askVisibly(TEST_THIS_R, 'export', { ...request, id: offer.id });
  if (!reply) return undefined;
  if (!reply.ok) throw refusal(reply.problems);
  const text = typeof reply.content === 'string' ? reply.content : new TextDecoder().decode(reply.content);
  const name = request.name + offer.suffix.slice(0, -SUFFIX.length);
  return writeBeside(request.folder ?? workspaceFolder() ?? homedir(), name, text);
}

/** Saved results as files of the workspace. */
import { dirname, resolve } from 'node:path';
import * as vscode from 'vscode';
import type { CheckRequest, ResultSource } from '../../results/review';
import type { Provenance } from '../../results/saved';
import { diskPath, exists, fileName, trustedRoots } from '../documents';
import type { Experiments } from '../experiments';
import { withoutIcons } from '../status-text';

export const RESULT_SUFFIX = '.reperr-result.json';
export const RESULT_VIEW = 'reperr.result';
const MOST_LISTED = 2000;

export const isResult = (uri: unknown): uri is vscode.Uri =>
  uri instanceof vscode.Uri && uri.path.endsWith(RESULT_SUFFIX);

export const resultName = (uri: vscode.Uri) => fileName(uri).replace(RESULT_SUFFIX, '');

export async function sourceOf(uri: vscode.Uri, name = fileName(uri)): Promise<ResultSource> {
  if (uri.scheme === 'file') return { name, path: uri.fsPath };
  return { name, text: new TextDecoder().decode(await vscode.workspace.fs.readFile(uri)) };
}

export async function checkRequest(uri: vscode.Uri, experiments: Experiments): Promise<CheckRequest> {
  const dirty = experiments.all().filter(({ document }) => document.isDirty);
  return {
    source: await sourceOf(uri),
    roots: trustedRoots(),
    unsaved: Object.fromEntries(dirty.map(({ document, model }) => [document.uri.fsPath, model.text])),
  };
}

/** The experiment that a result came from, if it is still there. */
export async function experimentFile(
  uri: vscode.Uri,
  { experiment }: Provenance,
): Promise<vscode.Uri | undefined> {
  const own = diskPath(uri);
  if (!own || experiment.path === undefined) return undefined;
  const file = vscode.Uri.file(resolve(dirname(own), experiment.path));
  if (await exists(file)) return file;
  return vscode.workspace.textDocuments.find((each) => each.isUntitled && diskPath(each.uri) === file.fsPath)
    ?.uri;
}

export async function findFiles(suffix: string): Promise<vscode.Uri[]> {
  const found = await vscode.workspace.findFiles(`**/*${suffix}`, '**/node_modules/**', MOST_LISTED);
  return found.sort((a, b) => a.path.localeCompare(b.path, 'en', { numeric: true }));
}

/** The saved result in front, if one is. */
export function activeResult(): vscode.Uri | undefined {
  const input = vscode.window.tabGroups.activeTabGroup.activeTab?.input;
  return input instanceof vscode.TabInputCustom && input.viewType === RESULT_VIEW ? input.uri : undefined;
}

export async function pickResult(title: string, except?: vscode.Uri): Promise<vscode.Uri | undefined> {
  const uris = (await findFiles(RESULT_SUFFIX)).filter((uri) => uri.toString() !== except?.toString());
  const items: (vscode.QuickPickItem & { uri?: vscode.Uri })[] = uris.map((uri) => ({
    label: withoutIcons(resultName(uri)),
    description: withoutIcons(vscode.workspace.asRelativePath(uri)),
    uri,
  }));
  const chosen = await vscode.window.showQuickPick([...items, { label: 'Browse…' }], {
    title,
    matchOnDescription: true,
  });
  if (!chosen) return undefined;
  return (
    chosen.uri ?? (await vscode.window.showOpenDialog({ title, filters: { 'Saved results': ['json'] } }))?.[0]
  );
}

import { homedir } from 'node:os';
import * as vscode from 'vscode';
import { diskPath, workspaceFolder } from './documents';
import { anchorDataPaths, freePath, readExamples, type Example } from './examples';

/** Asks the user, unless `name` names one. */
export async function pickExample(folder: string, name?: string): Promise<Example | undefined> {
  const examples = await readExamples(folder);
  const named = examples.find((example) => example.name === name);
  if (named) return named;
  const items = examples.map((example) => ({
    label: example.title,
    description: example.kind,
    detail: example.summary,
    example,
  }));
  const picked = await vscode.window.showQuickPick(items, {
    title: 'New Experiment',
    placeHolder: 'Choose an example to start from',
    matchOnDescription: true,
    matchOnDetail: true,
  });
  return picked?.example;
}

/** A new document with a path, so that the schema applies to it. Nothing is written until the user saves. */
export async function openUnsaved(path: string, text: string): Promise<vscode.TextDocument> {
  const document = await vscode.workspace.openTextDocument(
    vscode.Uri.file(path).with({ scheme: 'untitled' }),
  );
  const edit = new vscode.WorkspaceEdit();
  edit.insert(document.uri, new vscode.Position(0, 0), text);
  await vscode.workspace.applyEdit(edit);
  return document;
}

export function copyExample(example: Example, folder: string): Promise<vscode.TextDocument> {
  const taken = new Set(vscode.workspace.textDocuments.map(({ uri }) => diskPath(uri)));
  const path = freePath(workspaceFolder() ?? homedir(), example.name, taken);
  return openUnsaved(path, anchorDataPaths(example.text, folder));
}

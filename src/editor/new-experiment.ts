import { homedir } from 'node:os';
import * as vscode from 'vscode';
import { copyOf, readExamples, type Example } from '../assist/examples';
import { plainSymbols } from '../figures/drawing/subscripts';
import { diskPath, workspaceFolder } from './documents';
import { freePath } from './examples';

/** Asks the user, unless `name` names one. */
export async function pickExample(folder: string, name?: string): Promise<Example | undefined> {
  const groups = await readExamples(folder);
  const named = groups.flatMap(({ examples }) => examples).find((example) => example.name === name);
  if (named) return named;
  const items = groups.flatMap(({ heading, examples }): (vscode.QuickPickItem & { example?: Example })[] => [
    { label: heading, kind: vscode.QuickPickItemKind.Separator },
    ...examples.map((example) => ({
      label: plainSymbols(example.title),
      description: example.kind,
      detail: plainSymbols(example.summary),
      example,
    })),
  ]);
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

export function copyExample(example: Example): Promise<vscode.TextDocument> {
  const taken = new Set(vscode.workspace.textDocuments.map(({ uri }) => diskPath(uri)));
  const path = freePath(workspaceFolder() ?? homedir(), example.name, taken);
  return openUnsaved(path, copyOf(example.text));
}

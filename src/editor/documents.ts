/** What the extension reads from a text document. */
import { dirname, isAbsolute, join, posix } from 'node:path';
import * as vscode from 'vscode';
import { SUFFIX } from '../assist/examples';
import type { Snapshot } from './model';

export interface Span {
  offset: number;
  length: number;
}

/** Schemes of old versions shown in a comparison, which should be neither followed nor squiggled. */
const HISTORY_SCHEMES = new Set(['git', 'vscode-local-history']);

/** Any of these can be made an experiment; a provider looks up whether it is one. */
export const DOCUMENTS = [{ language: 'json' }, { language: 'jsonc' }, { scheme: 'untitled' }];

export function isExperiment(uri: vscode.Uri): boolean {
  return uri.path.endsWith(SUFFIX) && !HISTORY_SCHEMES.has(uri.scheme);
}

export function fileName(uri: vscode.Uri): string {
  return posix.basename(uri.path);
}

/** Where the document is on disk, or where an untitled one will be saved. */
export function diskPath(uri: vscode.Uri): string | undefined {
  const local = uri.scheme === 'file' || uri.scheme === 'untitled';
  return local && isAbsolute(uri.fsPath) ? uri.fsPath : undefined;
}

export function workspaceFolder(): string | undefined {
  return vscode.workspace.workspaceFolders?.find(({ uri }) => uri.scheme === 'file')?.uri.fsPath;
}

/** In Restricted Mode, the only folders that data may come from: the workspace's, and the shipped examples. */
export function trustedRoots(): string[] | undefined {
  if (vscode.workspace.isTrusted) return undefined;
  const folders = (vscode.workspace.workspaceFolders ?? []).flatMap(({ uri }) => diskPath(uri) ?? []);
  return [...folders, join(__dirname, '..', 'examples')];
}

export function takeSnapshot(document: vscode.TextDocument): Snapshot {
  const path = diskPath(document.uri);
  return {
    text: document.getText(),
    name: fileName(document.uri).replace(/(\.reperr)?\.jsonc?$/, ''),
    folder: path ? dirname(path) : document.isUntitled ? workspaceFolder() : undefined,
    roots: trustedRoots(),
    revision: document.version,
  };
}

export function rangeOf(document: vscode.TextDocument, { offset, length }: Span): vscode.Range {
  return new vscode.Range(document.positionAt(offset), document.positionAt(offset + length));
}

export async function exists(uri: vscode.Uri): Promise<boolean> {
  try {
    await vscode.workspace.fs.stat(uri);
    return true;
  } catch {
    return false;
  }
}

/** The editor group in which the document has a tab, whether or not that tab is in front. */
export function columnOf(uri: vscode.Uri): vscode.ViewColumn | undefined {
  const holds = ({ input }: vscode.Tab) =>
    input instanceof vscode.TabInputText && input.uri.toString() === uri.toString();
  return vscode.window.tabGroups.all.find((group) => group.tabs.some(holds))?.viewColumn;
}

/** A remote window adds its host to an untitled document's address when it restores the tab. */
export function restoredUri(stored: string): vscode.Uri {
  const uri = vscode.Uri.parse(stored);
  if (uri.scheme !== 'untitled') return uri;
  const inTabs = vscode.window.tabGroups.all
    .flatMap((group) => group.tabs)
    .flatMap(({ input }) => (input instanceof vscode.TabInputText ? [input.uri] : []));
  return inTabs.find(({ scheme, path }) => scheme === uri.scheme && path === uri.path) ?? uri;
}

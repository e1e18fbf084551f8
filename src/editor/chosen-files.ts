/** The data files that a command means. */
import { dirname, relative, sep } from 'node:path';
import * as vscode from 'vscode';
import { trustedRoots } from './documents';

/** The explorer passes the clicked file and the selection; a title bar, its file; the palette, nothing. */
export function givenFiles(clicked: unknown, selection: unknown): vscode.Uri[] {
  return (Array.isArray(selection) ? selection : [clicked]).filter((each) => each instanceof vscode.Uri);
}

export async function askForFiles(title: string): Promise<vscode.Uri[]> {
  return (await vscode.window.showOpenDialog({ title, canSelectMany: true })) ?? [];
}

/** The files as an experiment beside the first would name them. */
export function filesRequest(uris: vscode.Uri[]) {
  if (uris.some(({ scheme }) => scheme !== 'file'))
    throw new Error('Data are read only from files on disk. Save the file first.');
  const folder = dirname(uris[0].fsPath);
  const files = uris.map(({ fsPath }) => relative(folder, fsPath).replaceAll(sep, '/'));
  return { files, folder, roots: trustedRoots() };
}

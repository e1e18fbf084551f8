/** Asking where a file should go, and writing it there. */
import { homedir } from 'node:os';
import { basename, join } from 'node:path';
import * as vscode from 'vscode';
import { writeOutput } from '../data/write-file';
import { plainMessage } from './ask';
import { reporting } from './reporting';
import { withoutIcons } from './status-text';

export interface Output {
  title: string;
  folder?: string;
  /** The name that is proposed. */
  name: string;
  /** The files that it must not replace. */
  inputs: string[];
}

export async function choosePath({ title, folder = homedir(), name }: Output): Promise<string | undefined> {
  const defaultUri = vscode.Uri.file(join(folder, name.replace(/[\\/:*?"<>|]/g, '-')));
  return (await vscode.window.showSaveDialog({ title, defaultUri }))?.fsPath;
}

export async function writeChosen(
  path: string,
  content: string | Uint8Array,
  { inputs }: Output,
): Promise<void> {
  await writeOutput(path, content, inputs);
  vscode.window.setStatusBarMessage(plainMessage(withoutIcons(`Wrote ${basename(path)}`)), 5000);
}

export function saveFromWebview(
  file: { name: string; content: string | Uint8Array },
  folder: string | undefined,
  inputs: string[],
): unknown {
  const output = { title: 'Export', folder, name: file.name, inputs };
  return reporting(async () => {
    const path = await choosePath(output);
    if (path) await writeChosen(path, file.content, output);
  })();
}

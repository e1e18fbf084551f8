/** New Experiment from Data. */
import { writeFile } from 'node:fs/promises';
import { basename, dirname, relative, sep } from 'node:path';
import * as vscode from 'vscode';
import type { DraftText } from '../assist/draft';
import type { Asker } from './ask';
import { trustedRoots } from './documents';
import { freePath } from './examples';
import { openUnsaved } from './new-experiment';

const TITLE = 'New Experiment from Data';

/** The explorer passes the clicked file and the selection; the palette passes nothing. */
async function chosenFiles(clicked: unknown, selection: unknown): Promise<string[]> {
  const given = (Array.isArray(selection) ? selection : [clicked]).filter(
    (each) => each instanceof vscode.Uri,
  );
  const uris =
    given.length > 0 ? given : await vscode.window.showOpenDialog({ title: TITLE, canSelectMany: true });
  return (uris ?? []).map((uri) => uri.fsPath);
}

async function chooseDraft(drafts: DraftText[]): Promise<DraftText | undefined> {
  if (drafts.length === 1) return drafts[0];
  const items = drafts.map((draft) => ({ label: draft.kind, detail: draft.summary, draft }));
  return (
    await vscode.window.showQuickPick(items, { title: TITLE, placeHolder: 'What do you want to know?' })
  )?.draft;
}

/** Writes the experiment beside the data. Where that is not allowed, it opens unsaved. */
export async function experimentFromData(
  asker: Asker,
  clicked: unknown,
  selection: unknown,
): Promise<vscode.TextDocument | undefined> {
  const paths = await chosenFiles(clicked, selection);
  if (paths.length === 0) return undefined;
  const folder = dirname(paths[0]);
  const files = paths.map((path) => relative(folder, path).replaceAll(sep, '/'));
  const reply = await asker.askVisibly('Looking at the data', 'draft', {
    files,
    folder,
    roots: trustedRoots(),
  });
  if (reply?.ok === false) throw new Error(reply.message);
  const draft = reply && (await chooseDraft(reply.drafts));
  if (!draft) return undefined;
  const stem = basename(paths[0]).replace(/(\.(csv|tsv|txt|dat|nc4?))?(\.gz)?$/i, '');
  const path = freePath(folder, `${stem}.${draft.kind}`, new Set());
  try {
    await writeFile(path, draft.text, { flag: 'wx' });
  } catch {
    return openUnsaved(path, draft.text);
  }
  return vscode.workspace.openTextDocument(path);
}

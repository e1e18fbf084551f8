/** New Experiment from Data. */
import { writeFile } from 'node:fs/promises';
import { basename } from 'node:path';
import * as vscode from 'vscode';
import type { DraftRequest, DraftText } from '../assist/draft';
import { plainMessage, type Asker } from './ask';
import { askForFiles, filesRequest } from './chosen-files';
import { pickColumns } from './column-picker';
import { freePath } from './examples';
import { openUnsaved } from './new-experiment';

const TITLE = 'New Experiment from Data';

async function chooseDraft(drafts: DraftText[]): Promise<DraftText | undefined> {
  if (drafts.length === 1) return drafts[0];
  const items = drafts.map((draft) => ({
    label: draft.variant ? `${draft.kind}: ${draft.variant}` : draft.kind,
    detail: draft.summary,
    draft,
  }));
  return (
    await vscode.window.showQuickPick(items, { title: TITLE, placeHolder: 'What do you want to know?' })
  )?.draft;
}

async function draftFor(asker: Asker, request: DraftRequest): Promise<DraftText | undefined> {
  const reply = await asker.askVisibly('Looking at the data', 'draft', request);
  if (!reply) return undefined;
  if (reply.ok) return chooseDraft(reply.drafts);
  const { message, question } = reply;
  if (request.columns || !question?.columns.some(({ numeric }) => numeric)) throw new Error(message);
  // A file that was refused as a grid may yet hold departures, which only the user knows.
  if (
    question.otherwise &&
    !(await vscode.window.showErrorMessage(plainMessage(message), 'Read It as Departures'))
  )
    return undefined;
  const columns = await pickColumns(question.file, question.columns);
  return columns && draftFor(asker, { ...request, columns });
}

/** Writes the experiment beside the data. Where that is not allowed, it opens unsaved. */
export async function experimentFromData(
  asker: Asker,
  given: vscode.Uri[],
): Promise<vscode.TextDocument | undefined> {
  const uris = given.length > 0 ? given : await askForFiles(TITLE);
  if (uris.length === 0) return undefined;
  const request = filesRequest(uris);
  const draft = await draftFor(asker, request);
  if (!draft) return undefined;
  const stem = basename(uris[0].fsPath).replace(/(\.(csv|tsv|txt|dat|nc4?))?(\.gz)?$/i, '');
  const path = freePath(request.folder, `${stem}.${draft.variant ?? draft.kind}`, new Set());
  try {
    await writeFile(path, draft.text, { flag: 'wx' });
  } catch {
    return openUnsaved(path, draft.text);
  }
  return vscode.workspace.openTextDocument(path);
}

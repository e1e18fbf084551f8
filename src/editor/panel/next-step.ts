import * as vscode from 'vscode';
import { withFields } from '../../language/set-field';
import { currentResult } from '../current-result';
import { rangeOf, type Span } from '../documents';
import type { Experiment } from '../experiments';

/** The one stretch in which two texts differ: its place in the first, and what the second has there. */
function difference(before: string, after: string): Span & { content: string } {
  const most = Math.min(before.length, after.length);
  let [head, tail] = [0, 0];
  while (head < most && before[head] === after[head]) head++;
  while (head + tail < most && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  return {
    offset: head,
    length: before.length - head - tail,
    content: after.slice(head, after.length - tail),
  };
}

/** Writes the answer's next step into the text, as one step of Undo. Gives the place of what it wrote. */
export async function takeNextStep(experiment: Experiment): Promise<Span | undefined> {
  const next = (await currentResult(experiment))?.answer?.next;
  if (!next) return undefined;
  const { document } = experiment;
  const before = document.getText();
  const { content, ...span } = difference(before, withFields(before, next.fields) ?? before);
  const edit = new vscode.WorkspaceEdit();
  edit.replace(document.uri, rangeOf(document, span), content);
  if (!content || !(await vscode.workspace.applyEdit(edit)))
    throw new Error('The text could not be changed. Check that the file is valid JSON and is not read-only.');
  return { offset: span.offset, length: content.length };
}

import * as vscode from 'vscode';
import type { Asker } from './ask';
import { rangeOf } from './documents';
import type { Experiments } from './experiments';

/** Completes the names of columns and variables, which no schema can know. */
export function registerCompletion(experiments: Experiments, asker: Asker): vscode.Disposable {
  const provider: vscode.CompletionItemProvider = {
    async provideCompletionItems(document, position, token) {
      const request = experiments.find(document.uri)?.model.request;
      if (!request?.text.includes('"files"')) return undefined;
      const found = await asker.ask('complete', { ...request, offset: document.offsetAt(position) }, token);
      return found?.names.map((name, index) => ({
        label: name,
        kind: vscode.CompletionItemKind.Field,
        detail: 'From the data',
        insertText: JSON.stringify(name),
        filterText: JSON.stringify(name),
        sortText: String(index).padStart(6, '0'),
        range: rangeOf(document, found),
      }));
    },
  };
  return vscode.languages.registerCompletionItemProvider(['json', 'jsonc'], provider, '"');
}

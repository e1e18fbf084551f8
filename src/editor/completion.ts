import * as vscode from 'vscode';
import type { Asker } from './ask';
import { rangeOf } from './documents';
import type { Experiments } from './experiments';

/** Completes the names of columns, variables and figures, which no schema can know. */
export function registerCompletion(experiments: Experiments, asker: Asker): vscode.Disposable {
  const provider: vscode.CompletionItemProvider = {
    async provideCompletionItems(document, position, token) {
      const model = experiments.find(document.uri)?.model;
      if (!model || !/"(files|figures)"/.test(model.text)) return undefined;
      const figures = model.figuresOnOffer.map(({ id, title }) => ({ id, title }));
      const offset = document.offsetAt(position);
      const found = await asker.ask('complete', { ...model.request, offset, figures }, token);
      return found?.names.map((name, index) => ({
        label: name,
        kind: vscode.CompletionItemKind.Field,
        detail: found.details?.[index] ?? 'From the data',
        insertText: JSON.stringify(name),
        filterText: JSON.stringify(name),
        sortText: String(index).padStart(6, '0'),
        range: rangeOf(document, found),
      }));
    },
  };
  return vscode.languages.registerCompletionItemProvider(['json', 'jsonc'], provider, '"');
}

import * as vscode from 'vscode';
import type { SavedResult } from '../../results/saved';
import { fileName } from '../documents';
import type { Services } from '../services';
import { PANEL_OPTIONS } from '../webview';
import { checkRequest, experimentFile, RESULT_VIEW, sourceOf } from './files';
import { ResultPage } from './page';

/** The experiment's file, or else the copy of its text that the result holds. */
async function showExperiment(uri: vscode.Uri, saved: SavedResult): Promise<void> {
  const file = await experimentFile(uri, saved);
  const document = file
    ? await vscode.workspace.openTextDocument(file)
    : await vscode.workspace.openTextDocument({ language: 'jsonc', content: saved.experiment.text });
  await vscode.window.showTextDocument(document, { viewColumn: vscode.ViewColumn.Beside });
}

/** Opens `*.reperr-result.json` read-only, with no recomputing. */
export function registerViewer({ context, experiments, reviewer }: Services): vscode.Disposable {
  const provider: vscode.CustomReadonlyEditorProvider = {
    openCustomDocument: (uri) => ({ uri, dispose: () => undefined }),
    resolveCustomEditor({ uri }, panel) {
      const page = new ResultPage(panel, {
        source: { uri: uri.toString(), name: fileName(uri) },
        assets: vscode.Uri.joinPath(context.extensionUri, 'dist'),
        files: [uri],
        async load(token) {
          const opened = await reviewer.ask('open', await sourceOf(uri), token);
          return opened && { ...opened, showSource: () => showExperiment(uri, opened.result) };
        },
        report: () => vscode.commands.executeCommand('reperr.exportReport', uri),
        notes: async () => reviewer.ask('check', await checkRequest(uri, experiments)),
      });
      const edits = vscode.Disposable.from(
        experiments.onDidChange(({ change }) => change === 'problems' && page.recheck()),
        experiments.onDidRemove(() => page.recheck()),
      );
      panel.onDidDispose(() => void edits.dispose());
    },
  };
  return vscode.window.registerCustomEditorProvider(RESULT_VIEW, provider, {
    webviewOptions: PANEL_OPTIONS,
    supportsMultipleEditorsPerDocument: true,
  });
}

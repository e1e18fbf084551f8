/** Preview Data: what data files are read as, in a read-only page. */
import * as vscode from 'vscode';
import { formatFirstOf } from '../numerics/wording';
import type { Source } from '../results/view-protocol';
import { askForFiles, filesRequest, givenFiles } from './chosen-files';
import { fileName } from './documents';
import { ResultPage } from './results/page';
import { register, type Services } from './services';
import { PANEL_OPTIONS } from './webview';

const VIEW_TYPE = 'reperr.dataPreview';
const NOT_DATA = /\.(jsonc?|md|py|ipynb|[cm]?[jt]s|f90|sh|ya?ml|png|svg|pdf|html)$/i;

/** The file in front, if it could hold data. One that is not text has a tab, but no text editor. */
function activeFile(): vscode.Uri[] {
  const input = vscode.window.tabGroups.activeTabGroup.activeTab?.input;
  const uri =
    input instanceof vscode.TabInputText || input instanceof vscode.TabInputCustom ? input.uri : undefined;
  return uri?.scheme === 'file' && !NOT_DATA.test(uri.path) ? [uri] : [];
}

const keyOf = (uris: vscode.Uri[]) => JSON.stringify(uris.map(String));

export function registerDataPreview({ context, reviewer }: Services): vscode.Disposable {
  const panels = new Map<string, vscode.WebviewPanel>();

  function show(panel: vscode.WebviewPanel, uris: vscode.Uri[]): void {
    const name = formatFirstOf(fileName(uris[0]), uris.length, 'file');
    panel.title = `Preview ${name}`;
    panels.set(keyOf(uris), panel);
    panel.onDidDispose(() => panels.delete(keyOf(uris)));
    new ResultPage(panel, {
      source: { uri: keyOf(uris), name },
      assets: vscode.Uri.joinPath(context.extensionUri, 'dist'),
      files: uris,
      action: {
        label: 'New Experiment from Data',
        run: () => vscode.commands.executeCommand('reperr.newExperimentFromData', uris[0], uris),
      },
      async load(token, progress) {
        const reply = await reviewer.ask('preview', filesRequest(uris), token, progress);
        if (reply?.ok === false) throw new Error(reply.message);
        return (
          reply && { ...reply, showSource: () => vscode.commands.executeCommand('vscode.open', uris[0]) }
        );
      },
    });
  }

  async function previewData(clicked: unknown, selection: unknown): Promise<void> {
    let uris = givenFiles(clicked, selection);
    if (uris.length === 0) uris = activeFile();
    if (uris.length === 0) uris = await askForFiles('Preview Data');
    if (uris.length === 0) return;
    const open = panels.get(keyOf(uris));
    if (open) open.reveal();
    else show(vscode.window.createWebviewPanel(VIEW_TYPE, '', vscode.ViewColumn.Active, PANEL_OPTIONS), uris);
  }

  return vscode.Disposable.from(
    register({ previewData }),
    vscode.window.registerWebviewPanelSerializer(VIEW_TYPE, {
      deserializeWebviewPanel(panel, state?: { source?: Source }) {
        const uris = (JSON.parse(state?.source?.uri ?? '[]') as string[]).map((each) =>
          vscode.Uri.parse(each),
        );
        if (uris.length > 0) show(panel, uris);
        else panel.dispose();
        return Promise.resolve();
      },
    }),
  );
}

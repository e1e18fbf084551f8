/** Compare Results: two saved results in one read-only panel. */
import * as vscode from 'vscode';
import type { Source } from '../../results/view-protocol';
import type { Services } from '../services';
import { PANEL_OPTIONS } from '../webview';
import { activeResult, isResult, pickResult, resultName, sourceOf } from './files';
import { ResultPage } from './page';

const VIEW_TYPE = 'reperr.comparison';

type Pair = [vscode.Uri, vscode.Uri];

function namesOf(pair: Pair): string[] {
  const names = pair.map(resultName);
  return names[0] === names[1] ? pair.map((uri) => vscode.workspace.asRelativePath(uri)) : names;
}

function show({ context, reviewer }: Services, panel: vscode.WebviewPanel, pair: Pair): void {
  const names = namesOf(pair);
  panel.title = names.join(' ↔ ');
  new ResultPage(panel, {
    source: { uri: JSON.stringify(pair.map(String)), name: panel.title },
    assets: vscode.Uri.joinPath(context.extensionUri, 'dist'),
    files: pair,
    async load(token) {
      const compared = await reviewer.ask(
        'compare',
        [await sourceOf(pair[0], names[0]), await sourceOf(pair[1], names[1])],
        token,
      );
      const showSource = () =>
        vscode.commands.executeCommand('vscode.diff', ...pair, panel.title, { override: 'default' });
      return compared && { ...compared, showSource };
    },
  });
}

/** The explorer gives the clicked file and the selection; another extension may give two files. */
export async function compareResults(services: Services, clicked: unknown, more: unknown): Promise<void> {
  const given = (Array.isArray(more) ? more : [clicked, more]).filter(isResult);
  const a = given.at(0) ?? activeResult() ?? (await pickResult('Compare Results: the earlier result (A)'));
  const b = a && (given.at(1) ?? (await pickResult(`Compare ${resultName(a)} (A) with`, a)));
  if (!a || !b) return;
  show(services, vscode.window.createWebviewPanel(VIEW_TYPE, '', vscode.ViewColumn.Active, PANEL_OPTIONS), [
    a,
    b,
  ]);
}

export function restoreComparisons(services: Services): vscode.Disposable {
  return vscode.window.registerWebviewPanelSerializer(VIEW_TYPE, {
    deserializeWebviewPanel(panel, state?: { source?: Source }) {
      const [a, b] = JSON.parse(state?.source?.uri ?? '[]') as (string | undefined)[];
      if (a && b) show(services, panel, [vscode.Uri.parse(a), vscode.Uri.parse(b)]);
      else panel.dispose();
      return Promise.resolve();
    },
  });
}

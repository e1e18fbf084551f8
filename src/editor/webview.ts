import * as vscode from 'vscode';
import type { ToWebview } from '../results/view-protocol';
import { renderPage } from './page';

/** The page holds zoom and legend choices, which should survive a look at another tab. */
export const PANEL_OPTIONS = { retainContextWhenHidden: true, enableFindWidget: true };

const waiting = new WeakMap<vscode.Webview, ToWebview[]>();

/** The page draws figures and tables; the values behind them can be most of a result. */
function withoutValues(message: ToWebview): ToWebview {
  if (message.type !== 'result') return message;
  const cases = message.result.cases.map((each) => ({ ...each, values: {} }));
  return { ...message, result: { ...message.result, cases } };
}

/**
 * The messages of one turn travel together, since each journey costs the editor's window a task. They go as text, since
 * the editor would call back for every number of a figure, and hold this thread meanwhile.
 */
export function postTo(webview: vscode.Webview, message: ToWebview): void {
  const messages = waiting.get(webview) ?? [];
  if (messages.push(withoutValues(message)) > 1) return;
  waiting.set(webview, messages);
  queueMicrotask(() => {
    waiting.delete(webview);
    void webview.postMessage(JSON.stringify(messages));
  });
}

/** @param assets The folder of the webview's script and stylesheet, which is all that it may load. */
export function loadPage(webview: vscode.Webview, assets: vscode.Uri): void {
  const asset = (name: string) => webview.asWebviewUri(vscode.Uri.joinPath(assets, name)).toString();
  webview.options = { enableScripts: true, localResourceRoots: [assets] };
  webview.html = renderPage({
    script: asset('webview.js'),
    style: asset('webview.css'),
    cspSource: webview.cspSource,
  });
}

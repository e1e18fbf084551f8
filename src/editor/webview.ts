import * as vscode from 'vscode';
import type { ToWebview } from '../results/view-protocol';
import { renderPage } from './page';

/** The page holds zoom and legend choices, which should survive a look at another tab. */
export const PANEL_OPTIONS = { retainContextWhenHidden: true, enableFindWidget: true };

/** As text, since the editor would call back for every number of a figure, and hold this thread meanwhile. */
export function postTo(webview: vscode.Webview, message: ToWebview): void {
  void webview.postMessage(JSON.stringify(message));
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

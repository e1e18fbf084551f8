import * as vscode from 'vscode';
import { renderPage } from './page';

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

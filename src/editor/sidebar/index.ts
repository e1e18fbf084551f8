import * as vscode from 'vscode';
import { register, type Services } from '../services';
import { registerExamples } from './examples';
import { runAll } from './run-all';
import { Tree } from './tree';

export function registerSidebar(services: Services): vscode.Disposable {
  const tree = new Tree(services);
  const view = vscode.window.createTreeView('reperr.experiments', {
    treeDataProvider: tree,
    canSelectMany: true,
  });
  return vscode.Disposable.from(
    tree,
    view,
    registerExamples(services.context.asAbsolutePath('examples')),
    view.onDidChangeVisibility(({ visible }) => visible && tree.refresh()),
    register({
      refreshSidebar: () => tree.refresh(),
      runAll: async () => {
        tree.refresh();
        await runAll(services.experiments, (await tree.list()).Experiments);
      },
    }),
  );
}

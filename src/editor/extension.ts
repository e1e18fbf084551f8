/** The extension's entry. It only wires parts together: all parsing and computing is done in workers. */
import * as vscode from 'vscode';
import { createApi, type Api } from './api';
import { Asker } from './ask';
import { registerCommands } from './commands';
import { registerCompletion } from './completion';
import { registerDataPreview } from './data-preview';
import { DataWatcher } from './data-watcher';
import { Diagnostics } from './diagnostics';
import { Experiments } from './experiments';
import { registerInline } from './inline';
import { registerResults } from './results';
import { registerSidebar } from './sidebar';
import { Workbenches } from './workbenches';
import { createWorkers } from './workers';

export function activate(context: vscode.ExtensionContext): Api {
  const workers = createWorkers(context);
  const asker = new Asker(workers.ask);
  const experiments = new Experiments(workers);
  const workbenches = new Workbenches(experiments, vscode.Uri.joinPath(context.extensionUri, 'dist'), asker);
  const [runner, reviewer] = [new Asker(workers.run), new Asker(workers.review)];
  const services = { context, experiments, workbenches, asker, runner, reviewer };
  // Someone with an experiment open is likely to run it, so have that thread loaded by then.
  const firstNews = experiments.onDidChange(() => {
    firstNews.dispose();
    workers.run.warm();
  });
  context.subscriptions.push(
    experiments,
    workbenches,
    new Diagnostics(experiments),
    new DataWatcher(experiments),
    registerCompletion(experiments, asker),
    ...[registerCommands, registerDataPreview, registerInline, registerResults, registerSidebar].map(
      (register) => register(services),
    ),
  );
  return createApi(experiments, workbenches);
}

import * as vscode from 'vscode';
import { messageOf } from '../../worker/protocol';
import { fileName } from '../documents';
import { SUFFIX } from '../../assist/examples';
import { checkRequest, findFiles, isResult, RESULT_SUFFIX } from '../results/files';
import type { Services } from '../services';
import { CHECKING, experimentState, NOT_RUN, resultState, unreadable, type State } from './states';

const GROUPS = { Experiments: SUFFIX, Results: RESULT_SUFFIX };

/** A row is a file's address, so that commands take it as they take one from the explorer. */
type Row = keyof typeof GROUPS | vscode.Uri;

const REDRAW_MILLISECONDS = 250;
const RECHECK_MILLISECONDS = 3000;

/** The workspace's experiments and results, with their state. Nothing is looked for until it is shown. */
export class Tree implements vscode.TreeDataProvider<Row>, vscode.Disposable {
  private readonly changed = new vscode.EventEmitter<undefined>();
  private files?: Promise<Record<keyof typeof GROUPS, vscode.Uri[]>>;
  /** The last state of each experiment that has run, which outlasts its document. */
  private readonly remembered = new Map<string, State>();
  private readonly checked = new Map<string, { state: State; fresh: boolean }>();
  private readonly subscriptions: vscode.Disposable[] = [this.changed];
  private watching = false;
  private timer?: NodeJS.Timeout;
  private dataTimer?: NodeJS.Timeout;
  readonly onDidChangeTreeData = this.changed.event;

  constructor(private readonly services: Services) {}

  async getChildren(row?: Row): Promise<Row[]> {
    const files = await this.list();
    if (row) return typeof row === 'string' ? files[row] : [];
    return (['Experiments', 'Results'] as const).filter((group) => files[group].length > 0);
  }

  getTreeItem(row: Row): vscode.TreeItem {
    if (typeof row === 'string') return new vscode.TreeItem(row, vscode.TreeItemCollapsibleState.Expanded);
    const saved = row.path.endsWith(RESULT_SUFFIX);
    const { icon, text, detail } = saved ? this.stateOfResult(row) : this.stateOfExperiment(row);
    const path = vscode.workspace.asRelativePath(row);
    const folder = path.slice(0, -fileName(row).length - 1);
    return {
      id: row.toString(),
      label: fileName(row).slice(0, -(saved ? RESULT_SUFFIX : SUFFIX).length),
      description: path === fileName(row) ? text : `${text} · ${folder}`,
      tooltip: [path, detail ?? text].join('\n'),
      iconPath: icon,
      contextValue: saved ? 'result' : 'experiment',
      command: { command: 'vscode.open', title: 'Open', arguments: [row] },
    };
  }

  list(): NonNullable<Tree['files']> {
    this.watch();
    return (this.files ??= Promise.all(Object.values(GROUPS).map(findFiles)).then(
      ([Experiments, Results]) => ({
        Experiments,
        Results,
      }),
    ));
  }

  refresh(): void {
    this.files = undefined;
    this.recheck();
  }

  dispose(): void {
    clearTimeout(this.timer);
    clearTimeout(this.dataTimer);
    for (const subscription of this.subscriptions) subscription.dispose();
  }

  private watch(): void {
    if (this.watching) return;
    this.watching = true;
    const watcher = vscode.workspace.createFileSystemWatcher(`**/*{${SUFFIX},${RESULT_SUFFIX}}`);
    // Any file may be some result's data. Those outside the workspace are looked at when the window is.
    const everything = vscode.workspace.createFileSystemWatcher('**/*');
    const recheckSoon = () => {
      this.dataTimer ??= setTimeout(() => {
        this.dataTimer = undefined;
        if (this.checked.size > 0) this.recheck();
      }, RECHECK_MILLISECONDS);
    };
    this.subscriptions.push(
      watcher,
      everything,
      ...[everything.onDidChange, everything.onDidCreate, everything.onDidDelete].map((event) =>
        event(recheckSoon),
      ),
      vscode.window.onDidChangeWindowState(recheckSoon),
      watcher.onDidChange((uri) => {
        if (!isResult(uri)) this.remembered.delete(String(uri));
        this.recheck();
      }),
      ...[watcher.onDidCreate, watcher.onDidDelete].map((event) => event(() => this.refresh())),
      // A watcher does not report the files in a folder that is renamed or deleted.
      vscode.workspace.onDidRenameFiles(() => this.refresh()),
      vscode.workspace.onDidDeleteFiles(() => this.refresh()),
      vscode.workspace.onDidChangeWorkspaceFolders(() => this.refresh()),
      this.services.experiments.onDidRemove(recheckSoon),
      this.services.experiments.onDidChange(({ experiment: { document, model }, change }) => {
        if (change === 'problems' || change === 'sources') recheckSoon();
        if (model.status?.state === 'running' || document.isDirty) this.remembered.delete(model.key);
        else this.remembered.set(model.key, experimentState(model));
        this.redraw();
      }),
    );
  }

  private recheck(): void {
    for (const entry of this.checked.values()) entry.fresh = false;
    this.redraw();
  }

  private redraw(): void {
    this.timer ??= setTimeout(() => {
      this.timer = undefined;
      this.changed.fire(undefined);
    }, REDRAW_MILLISECONDS);
  }

  private stateOfExperiment(uri: vscode.Uri): State {
    const model = this.services.experiments.find(uri)?.model;
    const live = model && (model.status || model.problems.length > 0);
    return live ? experimentState(model) : (this.remembered.get(uri.toString()) ?? NOT_RUN);
  }

  private stateOfResult(uri: vscode.Uri): State {
    const known = this.checked.get(uri.toString());
    if (known?.fresh) return known.state;
    const entry = { state: known?.state ?? CHECKING, fresh: true };
    this.checked.set(uri.toString(), entry);
    const { reviewer, experiments } = this.services;
    void checkRequest(uri, experiments)
      .then((request) => reviewer.ask('check', request))
      .then(
        (changes) => (changes ? resultState(changes) : CHECKING),
        (error) => unreadable(messageOf(error)),
      )
      .then((state) => {
        entry.state = state;
        this.redraw();
      });
    return entry.state;
  }
}

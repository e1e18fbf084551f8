import * as vscode from 'vscode';
import type { Sources } from '../engine/request';
import type { Experiment, Experiments } from './experiments';

/** A file is written in many steps; the run waits for a pause in them. */
const SETTLE_MS = 300;
/** With more names than this in one folder, the whole folder is watched. */
const MOST_PATTERNS = 8;
const MOST_WATCHERS = 200;

function patternsOf({ watched }: Sources): [folder: string, pattern: string][] {
  const folders = new Map<string, string[]>();
  for (const { folder, pattern } of watched) {
    const patterns = folders.get(folder) ?? [];
    // A name with glob characters would not match itself.
    patterns.push(/[[\]{}]/.test(pattern) && !pattern.includes('/') ? '*' : pattern);
    folders.set(folder, patterns);
  }
  return [...folders].flatMap(([folder, patterns]) => {
    const kept =
      patterns.length > MOST_PATTERNS ? ['*', ...patterns.filter((each) => each.includes('/'))] : patterns;
    return [...new Set(kept)].map((pattern): [string, string] => [folder, pattern]);
  });
}

/** Runs an experiment again when a data file that it read, or looked for, changes. */
export class DataWatcher implements vscode.Disposable {
  private readonly watches = new Map<Experiment, { key: string; dispose(): void }>();
  private readonly subscriptions: vscode.Disposable[];

  constructor(experiments: Experiments) {
    this.subscriptions = [
      experiments.onDidChange(({ experiment, change }) => change === 'sources' && this.update(experiment)),
      experiments.onDidRemove(({ experiment }) => this.forget(experiment)),
    ];
  }

  dispose(): void {
    for (const each of [...this.subscriptions, ...this.watches.values()]) each.dispose();
  }

  private forget(experiment: Experiment): void {
    this.watches.get(experiment)?.dispose();
    this.watches.delete(experiment);
  }

  private update(experiment: Experiment): void {
    const { model, document } = experiment;
    const patterns = model.sources ? patternsOf(model.sources).slice(0, MOST_WATCHERS) : [];
    const key = JSON.stringify(patterns);
    if (this.watches.get(experiment)?.key === key) return;
    this.forget(experiment);
    let timer: NodeJS.Timeout | undefined;
    const changed = (uri: vscode.Uri) => {
      if (uri.path === document.uri.path || /\.reperr(-result)?\.json$|\.tmp$/.test(uri.path)) return;
      clearTimeout(timer);
      timer = setTimeout(() => model.refresh(), SETTLE_MS);
    };
    const watchers = patterns.map(([folder, pattern]) => {
      const watcher = vscode.workspace.createFileSystemWatcher(
        new vscode.RelativePattern(vscode.Uri.file(folder), pattern),
      );
      for (const event of [watcher.onDidChange, watcher.onDidCreate, watcher.onDidDelete]) event(changed);
      return watcher;
    });
    const dispose = () => {
      clearTimeout(timer);
      for (const watcher of watchers) watcher.dispose();
    };
    this.watches.set(experiment, { key, dispose });
  }
}

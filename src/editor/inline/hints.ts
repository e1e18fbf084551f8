import * as vscode from 'vscode';
import type { Hint } from '../../experiments/guide/types';
import type { Sources } from '../../experiments/request';
import { formatCount, formatNumber } from '../../results/format';
import type { Experiments } from '../experiments';
import type { ExperimentModel } from '../model';
import { isOn } from '../settings';
import { onNews } from './events';

function describeMatch({ files, bytes, rows }: Sources['matches'][number]): string {
  const content = rows === undefined ? `${formatNumber(bytes / 1e6, 2)} MB` : formatCount(rows, 'row');
  return files === 1 ? content : `${formatCount(files, 'file')}, ${content}`;
}

function hintsOf({ inspection, sources }: ExperimentModel): Hint[] {
  const { hints = [], patterns = [] } = inspection?.annotations ?? {};
  const found = patterns.flatMap(({ offset, pattern }) => {
    const match = sources?.matches.find((each) => each.pattern === pattern);
    return match ? [{ offset, label: describeMatch(match) }] : [];
  });
  return [...hints, ...found];
}

/** Waits for the answer on the present text, so that the old hints stay in place until then. */
function inspected(model: ExperimentModel, token: vscode.CancellationToken): Promise<void> {
  return new Promise((resolve) => {
    if (model.inspection) return resolve();
    const stop = () => {
      for (const listener of listeners) listener.dispose();
      resolve();
    };
    const listeners = [model.onChange(() => model.inspection && stop()), token.onCancellationRequested(stop)];
  });
}

/** What follows from a value, beside it. */
export class Hints implements vscode.InlayHintsProvider, vscode.Disposable {
  private readonly changed = new vscode.EventEmitter<void>();
  private readonly subscription: vscode.Disposable;
  private announced = '';
  readonly onDidChangeInlayHints = this.changed.event;

  constructor(private readonly experiments: Experiments) {
    this.subscription = onNews(experiments, () => {
      const all = JSON.stringify([isOn('hints'), experiments.all().map(({ model }) => hintsOf(model))]);
      if (all !== this.announced) this.changed.fire();
      this.announced = all;
    });
  }

  async provideInlayHints(
    document: vscode.TextDocument,
    range: vscode.Range,
    token: vscode.CancellationToken,
  ): Promise<vscode.InlayHint[]> {
    const model = this.experiments.find(document.uri)?.model;
    if (!model || !isOn('hints')) return [];
    await inspected(model, token);
    return hintsOf(model)
      .map(({ offset, label }) => new vscode.InlayHint(document.positionAt(offset), label))
      .filter(({ position }) => range.contains(position))
      .map((hint) => Object.assign(hint, { paddingLeft: true }));
  }

  dispose(): void {
    this.subscription.dispose();
    this.changed.dispose();
  }
}

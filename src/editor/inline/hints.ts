import * as vscode from 'vscode';
import { plainSymbols } from '../../figures/drawing/subscripts';
import { DOCUMENTS } from '../documents';
import type { Experiments } from '../experiments';
import type { ExperimentModel } from '../model';
import { isOn } from '../settings';
import { onNews } from './events';
import { hintsOf } from './hint-labels';
import type { Hovers } from './hovers';
import { themeKind } from './pictures';

type PlacedHint = vscode.InlayHint & { document: vscode.TextDocument };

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

/** After the value, or after the comma that ends its line. */
function placeOf(document: vscode.TextDocument, offset: number): vscode.Position {
  const position = document.positionAt(offset);
  const { text, range } = document.lineAt(position);
  return text.slice(position.character) === ',' ? range.end : position;
}

/** What follows from a value, beside it. */
export class Hints implements vscode.InlayHintsProvider<PlacedHint>, vscode.Disposable {
  private readonly subscription: vscode.Disposable;
  private registration?: vscode.Disposable;
  private announced = '';

  constructor(
    private readonly experiments: Experiments,
    private readonly hovers: Hovers,
  ) {
    this.subscription = onNews(experiments, () => this.announce());
    this.announce();
  }

  /**
   * The editor asks after every edit. For other news the provider registers anew, since VS Code 1.100
   * stops listening to onDidChangeInlayHints after its second request.
   */
  private announce(): void {
    const states = this.experiments
      .all()
      .map(({ model: { key, sources, selected, status } }) => [
        key,
        selected,
        status?.state === 'waiting',
        sources?.matches,
        sources?.files.slice(0, 100).map(({ stamp }) => stamp),
      ]);
    const all = JSON.stringify([isOn('hints'), isOn('hovers'), themeKind(), states]);
    if (all === this.announced) return;
    this.announced = all;
    this.registration?.dispose();
    this.registration = vscode.languages.registerInlayHintsProvider(DOCUMENTS, this);
  }

  async provideInlayHints(
    document: vscode.TextDocument,
    range: vscode.Range,
    token: vscode.CancellationToken,
  ): Promise<PlacedHint[]> {
    const model = this.experiments.find(document.uri)?.model;
    if (!model || !isOn('hints')) return [];
    await inspected(model, token);
    return hintsOf(model)
      .map(({ offset, label }) => new vscode.InlayHint(placeOf(document, offset), ` ${plainSymbols(label)}`))
      .filter(({ position }) => range.contains(position))
      .map((hint) => Object.assign(hint, { paddingLeft: true, document }));
  }

  /** A hint at the end of a line also takes the pointer over the small plot beside it, so it gives that hover. */
  async resolveInlayHint(hint: PlacedHint, token: vscode.CancellationToken): Promise<PlacedHint> {
    const parts = await this.hovers.contentAt(hint.document, hint.position, token);
    if (parts.length > 0)
      hint.tooltip = new vscode.MarkdownString(parts.map(({ value }) => value).join('\n\n'));
    return hint;
  }

  dispose(): void {
    this.subscription.dispose();
    this.registration?.dispose();
  }
}

import * as vscode from 'vscode';
import { describeProblem, type Problem } from '../results/problem';
import { rangeOf } from './documents';
import type { Experiment, Experiments } from './experiments';
import { isOn } from './settings';

const SOURCE = 'reperr';

/** The JSON service's codes for faults of syntax; those of the schema lie outside this range. */
const SYNTAX_CODES = { first: 0x101, last: 0x2ff };

function isSyntaxError({ source, code, severity }: vscode.Diagnostic): boolean {
  const json = source === 'json' || source === 'jsonc';
  const syntax = typeof code === 'number' && code >= SYNTAX_CODES.first && code <= SYNTAX_CODES.last;
  return json && syntax && severity === vscode.DiagnosticSeverity.Error;
}

/** Shows problems as squiggles, and offers their replacements as quick fixes. */
export class Diagnostics implements vscode.CodeActionProvider, vscode.Disposable {
  private readonly collection = vscode.languages.createDiagnosticCollection(SOURCE);
  /** What each document shows now. Setting the same again would raise the event that led here. */
  private readonly published = new WeakMap<Experiment, string>();
  private readonly subscriptions: vscode.Disposable[];

  constructor(private readonly experiments: Experiments) {
    this.subscriptions = [
      this.collection,
      experiments.onDidChange(({ experiment, change }) => {
        if (change !== 'problems') return;
        this.published.delete(experiment);
        this.publish(experiment);
      }),
      experiments.onDidRemove(({ experiment }) => this.collection.delete(experiment.document.uri)),
      vscode.languages.onDidChangeDiagnostics(({ uris }) => {
        for (const uri of uris) {
          const experiment = experiments.find(uri);
          if (experiment?.model.inspection) this.publish(experiment);
        }
      }),
      vscode.languages.registerCodeActionsProvider(['json', 'jsonc'], this, {
        providedCodeActionKinds: [vscode.CodeActionKind.QuickFix],
      }),
    ];
  }

  provideCodeActions(document: vscode.TextDocument, selection: vscode.Range): vscode.CodeAction[] {
    const model = this.experiments.find(document.uri)?.model;
    const problems = model && isOn('quickFixes') ? [...model.problems, ...model.notices] : [];
    return problems.flatMap((problem) => {
      const range = rangeOf(document, problem);
      if (problem.replacement === undefined || !range.intersection(selection)) return [];
      const action = new vscode.CodeAction(
        `Change to ${problem.replacement}`,
        vscode.CodeActionKind.QuickFix,
      );
      action.edit = new vscode.WorkspaceEdit();
      action.edit.replace(document.uri, range, problem.replacement);
      action.isPreferred = true;
      return [action];
    });
  }

  dispose(): void {
    for (const subscription of this.subscriptions) subscription.dispose();
  }

  /** A syntax error that the JSON service marks at the same place is not marked twice. */
  private publish(experiment: Experiment): void {
    const { document, model } = experiment;
    const marked = vscode.languages.getDiagnostics(document.uri).filter(isSyntaxError);
    const mark = (severity: vscode.DiagnosticSeverity) => (problem: Problem) =>
      new vscode.Diagnostic(rangeOf(document, problem), describeProblem(problem), severity);
    const diagnostics = [
      ...model.problems.map(mark(vscode.DiagnosticSeverity.Error)),
      ...model.notices.map(mark(vscode.DiagnosticSeverity.Warning)),
    ].filter(({ range }) => !marked.some((other) => other.range.start.isEqual(range.start)));
    for (const diagnostic of diagnostics) diagnostic.source = SOURCE;
    const content = JSON.stringify(diagnostics);
    if (this.published.get(experiment) === content) return;
    this.published.set(experiment, content);
    this.collection.set(document.uri, diagnostics);
  }
}

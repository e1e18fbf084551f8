import * as vscode from 'vscode';
import { diskPath, exists, isExperiment, takeSnapshot } from './documents';
import { ExperimentModel, type Change, type Workers } from './model';
import { pace } from './settings';

export interface Experiment {
  document: vscode.TextDocument;
  readonly model: ExperimentModel;
  /** Its panel starts with the sliders unfolded. */
  openSliders?: boolean;
}

/** The files that no output may replace. */
export function inputsOf({ document, model }: Experiment): string[] {
  return [diskPath(document.uri) ?? [], (model.sources?.files ?? []).map(({ path }) => path)].flat();
}

/** Keeps a model for each open experiment, through edits, renaming, saving and closing. */
export class Experiments implements vscode.Disposable {
  private readonly open = new Map<string, Experiment>();
  /** Where open experiments are about to be moved, by their present key. */
  private readonly destinations = new Map<string, vscode.Uri>();
  private readonly changed = new vscode.EventEmitter<{ experiment: Experiment; change: Change }>();
  private readonly removed = new vscode.EventEmitter<{ experiment: Experiment; successor?: Experiment }>();
  private readonly subscriptions: vscode.Disposable[];

  readonly onDidChange = this.changed.event;
  /** A watched experiment has a successor if it was renamed, or saved for the first time. */
  readonly onDidRemove = this.removed.event;

  constructor(private readonly workers: Workers) {
    const { workspace } = vscode;
    this.subscriptions = [
      this.changed,
      this.removed,
      workspace.onDidOpenTextDocument((document) => this.notice(document)),
      workspace.onDidChangeTextDocument(({ document }) => this.notice(document)),
      workspace.onDidCloseTextDocument((document) => void this.close(document)),
      ...[workspace.onDidGrantWorkspaceTrust, workspace.onDidChangeWorkspaceFolders].map((event) =>
        event(() => this.all().forEach(({ document }) => this.adopt(document))),
      ),
      workspace.onWillRenameFiles(({ files }) => files.forEach((file) => this.expectMove(file))),
    ];
    for (const document of workspace.textDocuments) this.notice(document);
  }

  find(uri: vscode.Uri): Experiment | undefined {
    return this.open.get(uri.toString());
  }

  all(): Experiment[] {
    return [...this.open.values()];
  }

  /** Treats the document as an experiment from now on, whatever its name. */
  adopt(document: vscode.TextDocument): Experiment {
    const known = this.find(document.uri);
    if (known) {
      known.document = document;
      known.model.update(takeSnapshot(document));
      return known;
    }
    const model = new ExperimentModel(document.uri.toString(), takeSnapshot(document), this.workers, pace);
    const experiment = { document, model };
    model.onChange((change) => this.changed.fire({ experiment, change }));
    this.open.set(model.key, experiment);
    return experiment;
  }

  async load(uri: vscode.Uri): Promise<Experiment> {
    return this.adopt(await vscode.workspace.openTextDocument(uri));
  }

  dispose(): void {
    for (const subscription of this.subscriptions) subscription.dispose();
    for (const { model } of this.open.values()) model.dispose();
  }

  private notice(document: vscode.TextDocument): void {
    if (isExperiment(document.uri) || this.find(document.uri)) this.adopt(document);
  }

  /** The thing renamed may be the file, or a folder above it. */
  private expectMove({ oldUri, newUri }: vscode.FileRenameEvent['files'][number]): void {
    const from = oldUri.toString();
    for (const key of this.open.keys()) {
      if (key !== from && !key.startsWith(`${from}/`)) continue;
      this.destinations.set(key, vscode.Uri.parse(newUri.toString() + key.slice(from.length)));
    }
  }

  private async close(document: vscode.TextDocument): Promise<void> {
    const experiment = this.find(document.uri);
    if (!experiment) return;
    const { model } = experiment;
    const successor = await (model.watched ? this.reopen(experiment) : undefined);
    this.destinations.delete(model.key);
    // A change of language closes a document and opens it again at once.
    if (successor === experiment || !experiment.document.isClosed) return;
    if (this.open.get(model.key) !== experiment) return;
    this.open.delete(model.key);
    if (successor) successor.model.selected ??= model.selected;
    this.removed.fire({ experiment, successor });
    model.dispose();
  }

  /** Finds a closed document where it now is, so that its figures outlive its editor. */
  private async reopen({ document, model }: Experiment): Promise<Experiment | undefined> {
    const places = document.isUntitled
      ? savedCopies(document.uri, model.text)
      : [this.destinations.get(model.key), document.uri];
    for (const uri of places) {
      if (uri && (await exists(uri))) return this.load(uri).catch(() => undefined);
    }
    return undefined;
  }
}

/** Where an untitled document may have been saved. */
function savedCopies(untitled: vscode.Uri, text: string): (vscode.Uri | undefined)[] {
  const path = diskPath(untitled);
  const twin = vscode.workspace.textDocuments.findLast((each) => !each.isUntitled && each.getText() === text);
  return [path ? vscode.Uri.file(path) : undefined, twin?.uri];
}

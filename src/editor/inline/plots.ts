import * as vscode from 'vscode';
import type { Figure } from '../../figures/figure';
import type { Asker } from '../ask';
import type { Experiment, Experiments } from '../experiments';
import { isOn } from '../settings';
import { onNews } from './events';
import { hintsOf } from './hint-labels';
import { imageUri, picturesOf, themeKind } from './pictures';
import { plotPlace } from './room';
import type { Rooms } from './rooms';

/** Plots stay as they are for this long into a run, so that typing does not make them blink. */
const QUIET_MILLISECONDS = 300;
const MOST_ON_A_LINE = 3;
const HINT_PADDING = 2;

interface Placed {
  line: number;
  svg: string;
  stale: boolean;
}

/** A small plot in each line that shapes a curve. */
export class Plots implements vscode.Disposable {
  /** A type for each place on a line, since the editor does not order decorations of one type. */
  private readonly types = Array.from({ length: MOST_ON_A_LINE }, () =>
    vscode.window.createTextEditorDecorationType({
      after: { height: '16px', textDecoration: 'none; vertical-align: top' },
    }),
  );
  private readonly drawn = new WeakMap<Figure, { theme: string; svg: string }>();
  private readonly placed = new WeakMap<Experiment, { lines: number; plots: Placed[] }>();
  /** What each editor shows, so that the same is not sent again. */
  private readonly sent = new WeakMap<vscode.TextEditor, string>();
  private readonly positions = new WeakMap<vscode.TextDocument, vscode.Position[]>();
  private readonly subscription: vscode.Disposable;
  private quietTimer?: NodeJS.Timeout;
  private busy = false;
  private again = false;

  constructor(
    private readonly experiments: Experiments,
    private readonly asker: Asker,
    private readonly rooms: Rooms,
  ) {
    const update = () => void this.update(false);
    this.subscription = vscode.Disposable.from(onNews(experiments, update), rooms.onDidChange(update));
  }

  /** Whether a small plot stands at this very place. */
  standsAt(document: vscode.TextDocument, position: vscode.Position): boolean {
    return this.positions.get(document)?.some((each) => each.isEqual(position)) ?? false;
  }

  dispose(): void {
    clearTimeout(this.quietTimer);
    for (const each of [this.subscription, ...this.types]) each.dispose();
  }

  /** One drawing at a time: news that comes meanwhile is answered once, afterwards. */
  private async update(longRun: boolean): Promise<void> {
    this.again = this.busy;
    if (this.busy) return;
    this.busy = true;
    for (const editor of vscode.window.visibleTextEditors) {
      const experiment = this.experiments.find(editor.document.uri);
      if (!experiment) continue;
      if (experiment.model.status?.state === 'running' && !longRun) this.awaitRun();
      // A figure that cannot be drawn leaves no plot, rather than an old one.
      else await this.redraw(editor, experiment).catch(() => this.show(editor, []));
    }
    this.busy = false;
    if (this.again) await this.update(longRun);
  }

  private awaitRun(): void {
    this.quietTimer ??= setTimeout(() => {
      this.quietTimer = undefined;
      void this.update(true);
    }, QUIET_MILLISECONDS);
  }

  private async redraw(editor: vscode.TextEditor, experiment: Experiment): Promise<void> {
    const { document, model } = experiment;
    if (!isOn('plots')) return this.show(editor, []);
    if (!model.inspection) return;
    const pictures = picturesOf(experiment)?.flatMap(({ figure, ...rest }) =>
      figure ? [{ figure, ...rest }] : [],
    );
    if (!pictures) {
      // Half-typed text: the last plots stay, pale, while their lines have not moved.
      const last = this.placed.get(experiment);
      const kept = last?.lines === document.lineCount ? last.plots : [];
      return this.show(
        editor,
        kept.map((plot) => ({ ...plot, stale: true })),
      );
    }
    const { version } = document;
    await this.draw(pictures.map(({ figure }) => figure));
    if (version !== document.version) return;
    const plots = pictures
      .filter(
        ({ line, figure }, i) =>
          i === pictures.findIndex((each) => each.line === line && each.figure === figure),
      )
      .map(({ line, figure, stale }) => ({ line, stale, svg: this.drawn.get(figure)?.svg ?? '' }));
    this.placed.set(experiment, { lines: document.lineCount, plots });
    this.show(editor, plots);
  }

  private async draw(all: Figure[]): Promise<void> {
    const theme = themeKind();
    const figures = [...new Set(all)].filter((figure) => this.drawn.get(figure)?.theme !== theme);
    if (figures.length === 0) return;
    const svgs = await this.asker.ask('sparklines', { figures, theme });
    svgs?.forEach((svg, i) => this.drawn.set(figures[i], { theme, svg }));
  }

  private positionsOf(document: vscode.TextDocument, plots: Placed[]): vscode.Position[] {
    const model = this.experiments.find(document.uri)?.model;
    const hints = model && isOn('hints') ? hintsOf(model) : [];
    const room = this.rooms.of(document);
    return plots.map(({ line }) => {
      const hinted = hints
        .filter(({ offset }) => document.positionAt(offset).line === line)
        .reduce((count, { label }) => count + label.length + HINT_PADDING, 0);
      const count = Math.min(MOST_ON_A_LINE, plots.filter((each) => each.line === line).length);
      return new vscode.Position(line, plotPlace(document.lineAt(line).text, count, hinted, room));
    });
  }

  private show(editor: vscode.TextEditor, plots: Placed[]): void {
    const { document } = editor;
    const positions = this.positionsOf(document, plots);
    const content = JSON.stringify([document.version, plots, positions]);
    if (this.sent.get(editor) === content) return;
    this.sent.set(editor, content);
    this.positions.set(document, positions);
    const places = plots.map(({ line }, i) => plots.slice(0, i).filter((each) => each.line === line).length);
    const options = plots.map(({ line, svg, stale }, i) => {
      const margin = positions[i].isEqual(document.lineAt(line).range.end) ? '0 0 0 1.5ch' : '0 1ch 0 0';
      const after = { contentIconPath: vscode.Uri.parse(imageUri(svg, stale)), margin };
      return { range: new vscode.Range(positions[i], positions[i]), renderOptions: { after } };
    });
    for (const [place, type] of this.types.entries())
      editor.setDecorations(
        type,
        options.filter((_, i) => places[i] === place),
      );
  }
}

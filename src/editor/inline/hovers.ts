import * as vscode from 'vscode';
import { plainSymbols } from '../../figures/drawing/subscripts';
import type { Asker } from '../ask';
import type { Experiments } from '../experiments';
import { isOn } from '../settings';
import { imageUri, picturesOf, themeKind, type Picture } from './pictures';
import type { Plots } from './plots';

/** Over a small plot, the plots of that line; elsewhere, the innermost field that has something to show. */
function picturesAt(
  all: Picture[],
  document: vscode.TextDocument,
  position: vscode.Position,
  onPlot: boolean,
): Picture[] {
  if (onPlot || position.isEqual(document.lineAt(position).range.end)) {
    const drawn = all.filter(({ line, figure }) => line === position.line && figure);
    return drawn.filter(({ figure }, i) => i === drawn.findIndex((each) => each.figure === figure));
  }
  const offset = document.offsetAt(position);
  return all.filter(({ mark }) => mark.offset <= offset && offset <= mark.offset + mark.length).slice(-1);
}

/** A field's figure with its axes, and its equation. The Markdown is not trusted, and holds no user's text. */
export class Hovers implements vscode.HoverProvider {
  constructor(
    private readonly experiments: Experiments,
    private readonly asker: Asker,
    private readonly plots: Plots,
  ) {}

  async provideHover(
    document: vscode.TextDocument,
    position: vscode.Position,
    token: vscode.CancellationToken,
  ): Promise<vscode.Hover | undefined> {
    const parts = await this.contentAt(document, position, token);
    return parts.length > 0 ? new vscode.Hover(parts) : undefined;
  }

  async contentAt(document: vscode.TextDocument, position: vscode.Position, token: vscode.CancellationToken) {
    const experiment = isOn('hovers') && this.experiments.find(document.uri);
    const pictures = picturesAt(
      (experiment && picturesOf(experiment)) || [],
      document,
      position,
      this.plots.standsAt(document, position),
    );
    return (await Promise.all(pictures.map((each) => this.describe(each, token)))).flat();
  }

  private async describe({ mark, figure, stale }: Picture, token: vscode.CancellationToken) {
    const svg = figure && (await this.asker.ask('picture', { figure, theme: themeKind() }, token));
    const text = new vscode.MarkdownString();
    if (mark.equation) {
      const { text: relations, source } = mark.equation;
      text.appendMarkdown(plainSymbols(relations).replaceAll(/.+/g, '`$&`').replaceAll('\n', ', '));
      if (source) text.appendMarkdown(` · ${source}`);
      text.appendMarkdown('\n\n');
    }
    if (svg && stale) text.appendMarkdown('**Out of date:** the figure is from an earlier text.\n\n');
    if (svg) text.appendMarkdown(`![Figure](${imageUri(svg, stale)})`);
    return text.value ? [text] : [];
  }
}

/** Which figure stands at which line, for the small plots and the hovers alike. */
import * as vscode from 'vscode';
import type { Mark } from '../../assist/annotations';
import type { ThemeKind } from '../../figures/drawing/palette';
import type { Figure } from '../../figures/figure';
import type { Experiment } from '../experiments';

export interface Picture {
  mark: Mark;
  line: number;
  figure?: Figure;
  /** The figure comes from an earlier text. */
  stale: boolean;
}

/** A sweep may draw one figure for each value or case, with a colon and more after the id. */
function findFigure(figures: Figure[], ids: string[] = []): Figure | undefined {
  for (const id of ids) {
    const family = figures.filter((figure) => figure.id === id || figure.id.startsWith(`${id}:`));
    const figure = family.find(({ type }) => type === 'lines') ?? family.at(0);
    if (figure) return figure;
  }
  return undefined;
}

/** Undefined while the text has not been inspected, or has problems. */
export function picturesOf({ document, model }: Experiment): Picture[] | undefined {
  const figures = model.shown?.result.figures ?? [];
  return model.inspection?.annotations?.marks.map((mark) => ({
    mark,
    line: document.positionAt(mark.anchor).line,
    figure: mark.figure ?? findFigure(figures, mark.figures),
    stale: !mark.figure && model.status?.state !== 'current',
  }));
}

export function themeKind(): ThemeKind {
  const { Light, Dark, HighContrast, HighContrastLight } = vscode.ColorThemeKind;
  const names = {
    [Light]: 'light',
    [Dark]: 'dark',
    [HighContrast]: 'high-contrast',
    [HighContrastLight]: 'high-contrast-light',
  } as const;
  return names[vscode.window.activeColorTheme.kind];
}

export function imageUri(svg: string, pale: boolean): string {
  const drawn = pale ? svg.replace('<svg ', '<svg opacity="0.35" ') : svg;
  return `data:image/svg+xml;base64,${Buffer.from(drawn).toString('base64')}`;
}

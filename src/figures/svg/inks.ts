import type { Ink, ThemeKind } from '../drawing/palette';

const COLOURS: Record<ThemeKind, [text: string, axis: string, grid: string, background: string]> = {
  light: ['#222222', '#666666', '#e8e8e8', '#ffffff'],
  dark: ['#cccccc', '#888888', '#383838', '#1f1f1f'],
  'high-contrast': ['#ffffff', '#ffffff', '#555555', '#000000'],
  'high-contrast-light': ['#000000', '#000000', '#bbbbbb', '#ffffff'],
};

/** Print has no use for muted text. */
export function inkOf(kind: ThemeKind): Ink {
  const [text, axis, grid, background] = COLOURS[kind];
  return { kind, text, muted: text, axis, grid, background };
}

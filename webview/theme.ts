import { isDark, type ThemeKind } from '../src/figures/drawing/palette';

/** What a canvas needs to know of the editor's theme. */
export interface Theme {
  kind: ThemeKind;
  text: string;
  muted: string;
  grid: string;
  axis: string;
  background: string;
  font: string;
}

/** The light high-contrast theme also carries the dark one's class, so it comes first. */
const KINDS: ThemeKind[] = ['high-contrast-light', 'high-contrast', 'light', 'dark'];

export function readTheme(): Theme {
  const kind = KINDS.find((each) => document.body.classList.contains(`vscode-${each}`)) ?? 'dark';
  const style = getComputedStyle(document.body);
  const variable = (name: string) => style.getPropertyValue(`--vscode-${name}`).trim();
  const [ink, paper] = isDark(kind) ? ['#ffffff', '#000000'] : ['#000000', '#ffffff'];
  const strong = kind.startsWith('high-contrast');
  const text = variable('foreground') || ink;
  return {
    kind,
    text,
    muted: strong ? text : variable('descriptionForeground') || text,
    grid: ink + (strong ? '38' : '12'),
    axis: strong ? ink : `${ink}48`,
    background: variable('editor-background') || paper,
    font: style.fontFamily,
  };
}

/** The editor sets the theme's variables on the root, and its kind on the body. */
export function onThemeChange(listener: () => void): void {
  const observer = new MutationObserver(listener);
  observer.observe(document.documentElement, { attributeFilter: ['style'] });
  observer.observe(document.body, { attributeFilter: ['class'] });
}

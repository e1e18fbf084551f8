import type { Hue } from '../figure';

export type ThemeKind = 'light' | 'dark' | 'high-contrast' | 'high-contrast-light';

/** The colours of what is not data. */
export interface Ink {
  kind: ThemeKind;
  text: string;
  muted: string;
  grid: string;
  axis: string;
  background: string;
}

const ON_DARK = ['#3f94ff', '#ff9800', '#e1b1ff', '#d04aa4', '#a1f5ff', '#efeb64', '#7269e5', '#a07733'];

/**
 * Blue, amber, violet, magenta, cyan and three more, with no red and no green. They differ in lightness too, so that
 * colour-blind readers can tell them apart.
 */
export const PALETTES: Record<ThemeKind, readonly string[]> = {
  light: ['#0b62d6', '#c98200', '#5a0f96', '#e754a8', '#289bd4', '#653200', '#102e53', '#8a73ff'],
  dark: ON_DARK,
  'high-contrast': ON_DARK,
  'high-contrast-light': [
    '#1044bf',
    '#9d6c0f',
    '#5e0075',
    '#c34191',
    '#007ead',
    '#6b3a03',
    '#131e45',
    '#7d5ee3',
  ],
};

export const isDark = (theme: ThemeKind): boolean => theme === 'dark' || theme === 'high-contrast';

const MEANT_ON_DARK = { good: '#3cd4a8', bad: '#f2594b', plain: '#b4b4b4' };

/** The green is bluish and the lighter of the two, which keeps it from the red for colour-blind readers. */
const MEANINGS: Record<ThemeKind, Record<Exclude<Hue, number>, string>> = {
  light: { good: '#009678', bad: '#c02418', plain: '#666666' },
  dark: MEANT_ON_DARK,
  'high-contrast': MEANT_ON_DARK,
  'high-contrast-light': { good: '#00836a', bad: '#a81408', plain: '#444444' },
};

export function seriesColour(theme: ThemeKind, hue: Hue): string {
  return typeof hue === 'string' ? MEANINGS[theme][hue] : PALETTES[theme][hue % PALETTES[theme].length];
}

/** How pale a baseline is. */
export const faintOpacity = (theme: ThemeKind): number => (theme.startsWith('high-contrast') ? 0.5 : 0.33);

/** Lengths of dash and gap, in pixels. */
export const DASHES = { solid: [], dashed: [6, 4], dotted: [1.5, 3] } satisfies Record<string, number[]>;

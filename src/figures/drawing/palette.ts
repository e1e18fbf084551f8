import type { Hue } from '../figure';

export type ThemeKind = 'light' | 'dark' | 'high-contrast' | 'high-contrast-light';

/** The hues of Okabe and Ito, which colour-blind readers can tell apart, shaded to suit each background. */
export const PALETTES: Record<ThemeKind, readonly string[]> = {
  light: ['#0072b2', '#d55e00', '#009670', '#bd6299', '#b88000', '#3b97cc', '#444444', '#6a4fb3'],
  dark: ['#56b4e9', '#e69f00', '#1fbf92', '#dd8fbb', '#f0e442', '#ee6f2d', '#c8c8c8', '#9d8cf0'],
  'high-contrast': ['#6cc8ff', '#ffb52e', '#2fe0ae', '#f7a3d2', '#fff65c', '#ff8547', '#ffffff', '#b9abff'],
  'high-contrast-light': [
    '#005a8e',
    '#ab4700',
    '#006e50',
    '#963a72',
    '#7d5700',
    '#20749f',
    '#000000',
    '#4d3299',
  ],
};

export const isDark = (theme: ThemeKind): boolean => theme === 'dark' || theme === 'high-contrast';

const MEANINGS = {
  light: { good: '#1a7f4b', bad: '#c62828', plain: '#555555' },
  dark: { good: '#4cc38a', bad: '#f4675f', plain: '#c8c8c8' },
};

export function seriesColour(theme: ThemeKind, hue: Hue): string {
  if (typeof hue === 'string') return MEANINGS[isDark(theme) ? 'dark' : 'light'][hue];
  return PALETTES[theme][hue % PALETTES[theme].length];
}

/** Lengths of dash and gap, in pixels. */
export const DASHES = { solid: [], dashed: [6, 4], dotted: [1.5, 3] } satisfies Record<string, number[]>;

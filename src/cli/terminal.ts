/** Text for a terminal: its width, its colours, and what must not reach it. */

/** The user's text must not steer the terminal. */
export const printable = (text: string) => text.replace(/[^\P{Cc}\n]/gu, ' ');

/** Within a line, it must not turn the line round either. */
export const inert = (text: string) => text.replace(/[\p{Cc}\p{Zl}\p{Zp}\u202a-\u202e\u2066-\u2069]/gu, ' ');

const LEAST_TERMINAL = 40;

/** Undefined if the text goes to a file or a program. */
export function terminalWidth(): number | undefined {
  const known = process.stdout.isTTY ? process.stdout.columns : Number(process.env.COLUMNS);
  return known > 0 ? Math.max(LEAST_TERMINAL, known) : undefined;
}

/** Breaks at spaces, and inside a word only if it is longer than a line. */
export function wrapText(text: string, width: number): string[] {
  if (text.length <= width) return [text];
  return text.match(new RegExp(`\\S.{0,${width - 1}}(?= |$)|\\S{1,${width}}`, 'gu')) ?? [''];
}

/** A mark, and a text that hangs after it. */
export function hanging(mark: string, text: string, width = Infinity): string {
  return mark + wrapText(inert(text), width - mark.length).join(`\n${' '.repeat(mark.length)}`);
}

const STYLES = { strong: 1, faint: 2, alarm: 31, good: 32, caution: 33 };

export type Style = keyof typeof STYLES;

export interface Terminal {
  /** A person reads it as it comes. */
  live: boolean;
  width?: number;
  colours: boolean;
}

export function thisTerminal(): Terminal {
  const live = Boolean(process.stdout.isTTY);
  return { live, width: terminalWidth(), colours: live && process.stdout.hasColors() };
}

export const styled = ({ colours }: Terminal, style: Style, text: string): string =>
  colours && text ? `\x1b[${STYLES[style]}m${text}\x1b[0m` : text;

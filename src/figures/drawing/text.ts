/** Fits text into the room that it has. */
import type { Point, Text } from './shapes';
import { withSubscripts } from './subscripts';

export const FONT_SIZE = 11;
export const LINE_HEIGHT = 14;
/** A subscript's size and drop, as shares of the font's size. */
export const SUBSCRIPT = { size: 0.8, drop: 0.22 };

/** The width of a text in pixels, with its subscripts lowered. */
export type Measure = (text: string) => number;

export const widest = (texts: string[], measure: Measure): number =>
  texts.reduce((most, text) => Math.max(most, measure(text)), 0);

/** The places where a text may be cut. A joiner keeps the end of a cut name from passing for a symbol. */
function lettersOf(text: string): string[] {
  const letters: string[] = [];
  for (const part of withSubscripts(text, (subscript) => ({ subscript }))) {
    if (typeof part !== 'string') letters[letters.length - 1] += `_${part.subscript}`;
    else
      letters.push(...(part.match(/\P{M}\p{M}*[*²′]?/gu) ?? []).map((each) => each.replace('_', '_\u2060')));
  }
  return letters;
}

/** Names of one family differ at either end, so the middle goes. */
export function shorten(text: string, width: number, measure: Measure): string {
  const whole = measure(text);
  if (whole <= width || !text) return text;
  const letters = lettersOf(text);
  for (let kept = Math.floor((letters.length * width) / whole); kept > 1; kept--) {
    const head = Math.ceil(kept / 2);
    const cut = [...letters.slice(0, head), '…', ...letters.slice(head - kept)].join('');
    if (measure(cut) <= width) return cut;
  }
  return `${letters[0]}…`;
}

/** A unit such as "m s⁻¹" stays with its brackets. */
export const wordsOf = (text: string): string[] => text.split(/(?<=[ /-])(?![^(]{0,10}\))/);

/** At most so many lines of a width. Only the last is ever shortened. */
export function wrap(text: string, width: number, most: number, measure: Measure): string[] {
  if (measure(text) <= width) return text ? [text] : [];
  const lines: string[] = [];
  for (const word of wordsOf(text)) {
    for (const piece of measure(word.trimEnd()) > width ? lettersOf(word) : [word]) {
      const last = lines.length - 1;
      if (last >= 0 && (last + 1 >= most || measure((lines[last] + piece).trimEnd()) <= width)) {
        lines[last] += piece;
      } else lines.push(piece);
    }
  }
  return lines.map((line) => shorten(line.trim(), width, measure));
}

/** Lines of text, centred on a point across their height. */
export function block(lines: string[], [x, y]: Point, look: Omit<Text, 'type' | 'text' | 'at'>): Text[] {
  const angle = ((look.turn ?? 0) * Math.PI) / 180;
  return lines.map((text, i) => {
    const step = (i - (lines.length - 1) / 2) * LINE_HEIGHT;
    return { type: 'text', text, at: [x + step * Math.sin(angle), y + step * Math.cos(angle)], ...look };
  });
}

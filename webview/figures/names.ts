/** Fits the names of categories along an axis. The tooltip gives each in whole. */

const CHARACTER_WIDTH = 7;
const LINE_HEIGHT = 14;
const MOST_LINES = 4;
/** The length of a line that is slanted, or that stands beside a vertical axis. */
const FREE_WIDTH = { single: 22, wrapped: 16 };
/** The least slant, in degrees, which leaves room for the lines between neighbours. */
export const SLANT = 45;

const wordsOf = (name: string) => name.split(/(?<=[ _/-])/);

/** Names of one family differ at either end, so the middle goes. */
function shorten(line: string, width: number): string {
  if (line.length <= width) return line;
  const head = Math.ceil((width - 1) / 2);
  return `${line.slice(0, head)}…${line.slice(head + 1 - width)}`;
}

function wrap(name: string, width: number): string[] {
  const lines: string[] = [];
  for (const word of wordsOf(name)) {
    const last = lines.length - 1;
    if (last >= 0 && (lines[last] + word).trimEnd().length <= width) lines[last] += word;
    else lines.push(word);
  }
  return lines;
}

/** The lines of each name, given the pixels from one to the next: level if they all fit so, else to be slanted. */
export function fitNames(names: string[], pitch: number, horizontal: boolean): string[][] {
  const width = Math.floor(pitch / CHARACTER_WIDTH);
  const level = names.map((name) => wrap(name, width).map((line) => line.trimEnd()));
  const fits = (lines: string[]) =>
    lines.length <= MOST_LINES && lines.every(({ length }) => length <= width);
  if (horizontal && level.every(fits)) return level;
  const most = Math.max(1, Math.min(3, Math.floor(((horizontal ? 0.7 : 1) * pitch) / LINE_HEIGHT)));
  const free = most > 1 ? FREE_WIDTH.wrapped : FREE_WIDTH.single;
  return names.map((name) => {
    const lines = wrap(name, free);
    const kept = lines.length > most ? [...lines.slice(0, most - 1), lines.slice(most - 1).join('')] : lines;
    return kept.map((line) => shorten(line.trimEnd(), FREE_WIDTH.single));
  });
}

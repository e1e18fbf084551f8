/** How much of a line an editor shows, and where a small plot goes to stay in sight. It needs no VS Code. */

/** What `vscode.getEditorLayout` gives. Sizes are in pixels, and each level lies across the one above. */
export interface Layout {
  /** 0 if the groups stand side by side. */
  orientation?: number;
  size?: number;
  groups?: Layout[];
}

/** In the order of the view columns. A group that spans the window has no known width, and counts as wide. */
export function groupWidths(
  { groups, orientation }: Layout,
  width = Infinity,
  across = orientation === 0,
): number[] {
  if (!groups) return [width];
  return groups.flatMap((group) =>
    groupWidths(group, across && groups.length > 1 ? (group.size ?? width) : width, !across),
  );
}

/** In pixels: the line numbers and the scroll bar, the widest minimap, and a small plot with its margin. */
const [MARGINS, MINIMAP, PLOT] = [82, 120, 86];
/** Of a monospaced font's size. */
const CHARACTER = 0.6;

export interface Room {
  /** The characters of a line that are in sight. */
  columns: number;
  /** Those that a small plot takes. */
  plot: number;
}

export function roomIn(width: number, fontSize: number, minimap: boolean): Room {
  const character = CHARACTER * fontSize;
  // The minimap has a pixel for each character in sight.
  const map = minimap ? Math.min(MINIMAP, width / (character + 1)) : 0;
  return { columns: Math.floor((width - MARGINS - map) / character), plot: Math.ceil(PLOT / character) };
}

/**
 * The character before which a line's plots stand: its end if they are in sight there, else the value of its first
 * key, as a colour's swatch does, and else its start.
 * @param hinted How many characters the line's hints take.
 */
export function plotPlace(line: string, plots: number, hinted: number, { columns, plot }: Room): number {
  const left = columns - plots * plot;
  if (line.length + hinted <= left) return line.length;
  const value = /^\s*"[^"]*"\s*:\s*/.exec(line)?.[0].length ?? Infinity;
  return value <= left ? value : line.length - line.trimStart().length;
}

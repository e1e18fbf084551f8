import { keysOf, SWATCH } from '../drawing/keys';
import type { Painter } from '../drawing/painter';
import type { Shape } from '../drawing/shapes';
import { block, LINE_HEIGHT, widest, wrap } from '../drawing/text';

const GAP = { label: 5, key: 12, row: 2 };

/** Centred rows of keys under the frame, and their height. */
export function legendOf(painter: Painter): { shapes: Shape[]; height: number } {
  const { frame, ink, measure } = painter;
  const keys = keysOf(painter, ink)
    .filter(({ hidden }) => !hidden)
    .map(({ label, swatch }) => {
      const lines = wrap(label, frame.width - SWATCH.width - GAP.label - GAP.key, 3, measure);
      return { swatch, lines, width: SWATCH.width + GAP.label + widest(lines, measure) + GAP.key };
    });
  const length = (row: typeof keys) => row.reduce((sum, { width }) => sum + width, 0);
  const rows: (typeof keys)[] = [];
  for (const key of keys) {
    const last = rows.at(-1);
    if (last && length(last) + key.width <= frame.width) last.push(key);
    else rows.push([key]);
  }
  const left = (frame.width - Math.max(0, ...rows.map(length)) + GAP.key) / 2;
  let height = 0;
  const shapes = rows.flatMap((row) => {
    const tall = Math.max(...row.map(({ lines }) => lines.length)) * LINE_HEIGHT + GAP.row;
    const y = frame.height + GAP.row + height + tall / 2;
    height += tall;
    return row.flatMap(({ swatch, lines }, k) => {
      const x = left + length(row.slice(0, k));
      const label = block(lines, [x + SWATCH.width + GAP.label, y], { anchor: 'start', colour: ink.text });
      return [...swatch([x + SWATCH.width / 2, y]), ...label];
    });
  });
  return { shapes, height };
}

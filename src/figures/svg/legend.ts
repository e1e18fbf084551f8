import { max, range, sum } from 'd3-array';
import { keysOf, SWATCH } from '../drawing/keys';
import type { Painter } from '../drawing/painter';
import type { Shape } from '../drawing/shapes';
import { block, LINE_HEIGHT, widest, wrap } from '../drawing/text';

const GAP = { label: 5, key: 12, row: 2 };
const MOST_COLUMNS = 12;

/** A table of keys, with as many columns as fit, centred under the frame, and their height. */
export function legendOf(painter: Painter): { shapes: Shape[]; height: number } {
  const { frame, ink, measure } = painter;
  const keys = keysOf(painter, ink)
    .filter(({ hidden }) => !hidden)
    .map(({ label, swatch }) => {
      const lines = wrap(label, frame.width - SWATCH.width - GAP.label - GAP.key, 3, measure);
      return { swatch, lines, width: SWATCH.width + GAP.label + widest(lines, measure) + GAP.key };
    });
  const tables = range(Math.min(keys.length, MOST_COLUMNS), 0, -1).map((count) => {
    const columns = range(count).map(
      (column) => max(keys, ({ width }, k) => (k % count === column ? width : 0)) ?? 0,
    );
    return { count, columns };
  });
  const { count = 1, columns = [] } =
    tables.find((table) => sum(table.columns) <= frame.width) ?? tables.at(-1) ?? {};
  const rows = range(0, keys.length, count).map((start) => keys.slice(start, start + count));
  const left = (frame.width - sum(columns) + GAP.key) / 2;
  let height = 0;
  const shapes = rows.flatMap((row) => {
    const tall = Math.max(...row.map(({ lines }) => lines.length)) * LINE_HEIGHT + GAP.row;
    const y = frame.height + GAP.row + height + tall / 2;
    height += tall;
    return row.flatMap(({ swatch, lines }, k) => {
      const x = left + sum(columns.slice(0, k));
      const label = block(lines, [x + SWATCH.width + GAP.label, y], { anchor: 'start', colour: ink.text });
      return [...swatch([x + SWATCH.width / 2, y]), ...label];
    });
  });
  return { shapes, height };
}

export interface Box {
  left: number;
  top: number;
  width: number;
  height: number;
}

const shared = (a: number, aSize: number, b: number, bSize: number) =>
  Math.max(0, Math.min(a + aSize, b + bSize) - Math.max(a, b));

export function overlap(a: Box, b: Box): number {
  return shared(a.left, a.width, b.left, b.width) * shared(a.top, a.height, b.top, b.height);
}

/** In square pixels of ink: what a label would sooner cover than move a row further off, or cover a pixel of another. */
const COST = { row: 60, label: 20 };

/**
 * A place for a label beside one of its anchors, the earlier the better: inside the area, clear of the boxes taken, and
 * over little ink.
 * @param anchors The points that it may stand beside, each with the label's size.
 */
export function placeLabel(
  anchors: Box[],
  area: Box,
  taken: readonly Box[],
  inkIn?: (box: Box) => number,
): Box {
  const clamp = (value: number, low: number, room: number) => Math.max(low, Math.min(value, low + room));
  const places = anchors.flatMap(({ left, top, width, height }) =>
    [0, 1, 2, 3, 4, 5].flatMap((row) =>
      [-(row + 1) * height - 3, row * height + 3].flatMap((rise) =>
        [6, -width - 6].map((shift) => {
          const box = {
            left: clamp(left + shift, area.left, area.width - width),
            top: clamp(top + rise, area.top, area.height - height),
            width,
            height,
          };
          const covered = taken.reduce((sum, other) => sum + overlap(box, other), 0);
          return { box, cost: COST.row * row * row + COST.label * covered + (inkIn?.(box) ?? 0) };
        }),
      ),
    ),
  );
  return places.reduce((best, place) => (place.cost < best.cost ? place : best)).box;
}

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

/** A place for a label beside its anchor: inside the area, and clear of the boxes taken if it can be. */
export function placeLabel(anchor: Box, area: Box, taken: readonly Box[]): Box {
  const { width, height } = anchor;
  const clamp = (value: number, low: number, room: number) => Math.max(low, Math.min(value, low + room));
  const rises = [0, 1, 2, 3, 4, 5].flatMap((row) => [-(row + 1) * height - 3, row * height + 3]);
  const places = rises.flatMap((rise) =>
    [6, -width - 6].map((shift) => ({
      left: clamp(anchor.left + shift, area.left, area.width - width),
      top: clamp(anchor.top + rise, area.top, area.height - height),
      width,
      height,
    })),
  );
  const costs = places.map((place) => taken.reduce((sum, box) => sum + overlap(place, box), 0));
  return places[costs.indexOf(Math.min(...costs))];
}

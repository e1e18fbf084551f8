/** Keeps the true shape of maps, and of figures whose axes share a unit. */
import type { Figure } from '../figure';
import { COAST_MARGIN } from '../maps/margin';
import { mapRanges, type Dimension, type Range, type Ranges } from './extent';
import type { Scene } from './scene';

export interface Size {
  width: number;
  height: number;
}

/** A grid that is longer than this for its breadth gets some of its surroundings. */
const LONGEST_SHAPE = 4;
const ENDLESS: Range = [-Infinity, Infinity];

/** The length of a unit of x over that of a unit of y; undefined when the figure may be stretched. */
export function unitAspect(figure: Figure, [south, north]: Range): number | undefined {
  if (figure.type !== 'map') return 'equalAspect' in figure && figure.equalAspect ? 1 : undefined;
  return figure.geographic ? Math.max(0.02, Math.cos(((south + north) * Math.PI) / 360)) : 1;
}

const span = ([low, high]: Range) => high - low;
const union = (a: Range, b: Range): Range => [Math.min(a[0], b[0]), Math.max(a[1], b[1])];

/** A range of some length about the same middle, moved and then cut to lie within its bounds. */
function resized([low, high]: Range, length: number, [least, most]: Range): Range {
  const start = Math.max(least, Math.min((low + high - length) / 2, most - length));
  return [start, Math.min(most, start + length)];
}

const shapeOf = (figure: Figure, { x, y }: Ranges) => ((unitAspect(figure, y) ?? 1) * span(x)) / span(y);

/** Shows more of one axis, as far as the bounds allow, to come near a shape. */
function reshaped(figure: Figure, { x, y }: Ranges, shape: number, bounds: Ranges): Ranges {
  const inside = { x: resized(x, span(x), bounds.x), y: resized(y, span(y), bounds.y) };
  const excess = shape / shapeOf(figure, inside);
  return excess > 1
    ? { ...inside, x: resized(inside.x, span(inside.x) * excess, bounds.x) }
    : { ...inside, y: resized(inside.y, span(inside.y) / excess, bounds.y) };
}

/** A view goes no further than its cells, or than its coastlines are known. */
function reachOf({ figure, home }: Scene): Ranges {
  if (figure.type === 'heatmap') return home;
  const coast = figure.type === 'map' && figure.geographic ? mapRanges(figure, COAST_MARGIN) : undefined;
  const known = coast ? { x: union(coast.x, home.x), y: union(coast.y, home.y) } : { x: ENDLESS, y: ENDLESS };
  if (figure.type !== 'map' || !figure.cells) return known;
  const shape = Math.max(1 / LONGEST_SHAPE, Math.min(LONGEST_SHAPE, shapeOf(figure, home)));
  return reshaped(figure, home, shape, known);
}

/** Nor does it go beyond a limit that its axis states. */
function boundsOf(scene: Scene): Ranges {
  const reach = reachOf(scene);
  const limited = (d: Dimension): Range => {
    const { min, max } = scene.axes[d];
    return [
      min === undefined ? reach[d][0] : scene.home[d][0],
      max === undefined ? reach[d][1] : scene.home[d][1],
    ];
  };
  return { x: limited('x'), y: limited('y') };
}

/** What to show in a room, and how much of the room that takes. */
export function keepShape(scene: Scene, room: Size): Size & { ranges: Ranges } {
  const { figure, log, zoom, home } = scene;
  const wanted = zoom ?? home;
  if (unitAspect(figure, wanted.y) === undefined || log.x || log.y) return { ...room, ranges: wanted };
  const ranges = reshaped(figure, wanted, room.width / room.height, boundsOf(scene));
  const shape = shapeOf(figure, ranges);
  const width = Math.min(room.width, room.height * shape);
  return { width, height: width / shape, ranges };
}

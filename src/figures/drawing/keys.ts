/** The entries of a legend, drawn as their series are. */
import { AREA_OPACITY, barLook, dotLook, isDotted, isJoined, lineLook } from './marks';
import { seriesColour, type Ink } from './palette';
import type { Scene, Trace } from './scene';
import { boxes, path, segment, type Point, type Shape } from './shapes';
import { keyOf } from './twins';

export const SWATCH = { width: 26, height: 14 };

export interface Key {
  label: string;
  /** None of its series is drawn. */
  hidden: boolean;
  /** Its picture, centred on a point. */
  swatch: (at: Point) => Shape[];
}

function swatchOf({ figure, rows }: Scene, trace: Trace, colour: string, ink: Ink, [x, y]: Point): Shape[] {
  const half = SWATCH.width / 2;
  if (trace.style === 'bars') {
    const square = { left: x - 5, top: y - 5, width: 10, height: 10 };
    return [boxes([square], barLook(trace, colour, ink, figure.type !== 'bars'))];
  }
  const under = { left: x - half, top: y, width: SWATCH.width, height: 6 };
  const look = dotLook({ ...trace, x: [] }, ink, rows !== undefined);
  // A line is broken at its dot, so that a ring and the dashes beside it both show.
  const gap = isDotted(trace) && trace.hollow ? look.radius : 0;
  const line = gap
    ? [-1, 1].map((side) => segment(x + side * half, y, x + side * gap, y))
    : [segment(x - half, y, x + half, y)];
  const whisker = [
    segment(x - 9, y, x + 9, y),
    ...[-9, 9].map((end) => segment(x + end, y - 3, x + end, y + 3)),
  ];
  const shapes: (Shape | false)[] = [
    rows !== undefined && trace.xBand !== undefined && path(whisker, { stroke: colour, width: 1.5 }),
    trace.style === 'area' && boxes([under], { fill: colour, opacity: AREA_OPACITY }),
    isJoined(trace) && path(line, { stroke: colour, ...lineLook(trace, ink) }),
    isDotted(trace) && { type: 'dots', places: [[x, y]], colour, ...look },
  ];
  return shapes.filter((shape) => shape !== false);
}

/** One entry for each name, with those that are shared last. A lone series that the figure names already needs none. */
export function keysOf(scene: Scene, ink: Ink): Key[] {
  const { figure, axes, traces } = scene;
  const named = traces.map((trace) => ({ trace, label: keyOf(trace, traces) }));
  const rank = ({ trace, label }: (typeof named)[number]) =>
    trace.faint ? 2 : Number(label !== trace.label);
  const ordered = named.toSorted((a, b) => rank(a) - rank(b));
  const keys = ordered
    .filter(({ label }, i) => label && ordered.findIndex((other) => other.label === label) === i)
    .map(({ trace, label }): Key => {
      const shared = label !== trace.label;
      const hues = new Set(trace.colours ?? [trace.colour]);
      const colour = seriesColour(ink.kind, shared || hues.size !== 1 ? 'plain' : [...hues][0]);
      const drawn = shared && trace.faint ? { ...trace, dash: undefined, hollow: false } : trace;
      const hidden = named.every((other) => other.label !== label || other.trace.hidden);
      return { label, hidden, swatch: (at) => swatchOf(scene, drawn, colour, ink, at) };
    });
  const known = (label: string) =>
    [figure.title, axes.x.label, axes.y.label].some((text) =>
      text.toLowerCase().includes(label.toLowerCase()),
    );
  return keys.length === 1 && !keys[0].hidden && known(keys[0].label) ? [] : keys;
}

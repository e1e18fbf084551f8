/** Lines, bars, intervals and dots. */
import type { Band, Sample } from '../figure';
import type { Dimension } from './extent';
import type { Box } from './labels';
import type { Plotter } from './painter';
import { DASHES, faintOpacity, type Ink } from './palette';
import type { Trace } from './scene';
import {
  boxes,
  contains,
  path,
  RING_WIDTH,
  runsOf,
  type Dots,
  type Path,
  type Point,
  type Shape,
} from './shapes';

export const AREA_OPACITY = 0.22;
const BAND_OPACITY = 0.18;
const CAP = 3;
/** The caps of more whiskers than this would run together. */
const MOST_CAPPED = 60;

const shown = ({ traces }: Plotter) => traces.filter(({ hidden }) => !hidden);
export const isDotted = ({ style }: Pick<Trace, 'style'>) => style === 'points' || style === 'line-points';
export const isJoined = ({ style }: Pick<Trace, 'style'>) => style !== 'points' && style !== 'bars';

/** As a pixel; what a log axis cannot show lies beyond its low end. */
function level({ pixel, ranges }: Plotter, dimension: Dimension, value: number): number {
  const at = pixel[dimension](value);
  if (!Number.isNaN(at)) return at;
  const [low, high] = ranges[dimension].map(pixel[dimension]);
  return low + 2 * CAP * Math.sign(low - high);
}

function placesOf({ pixel }: Plotter, { x, y }: Pick<Trace, Dimension>): (Point | undefined)[] {
  return x.map((value, i) => {
    const place = [pixel.x(value), pixel.y(y[i])] as const;
    return Number.isNaN(place[0] + place[1]) ? undefined : place;
  });
}

export const polyline = (plotter: Plotter, line: Pick<Trace, Dimension>): Point[][] =>
  runsOf(placesOf(plotter, line));

export function lineLook({ dash = 'solid', faint }: Pick<Trace, 'dash' | 'faint'>, ink: Ink) {
  const width = faint ? 4.5 : ink.kind.startsWith('high-contrast') ? 2.25 : 1.75;
  return { width, dash: DASHES[dash], opacity: faint ? faintOpacity(ink.kind) : undefined };
}

type Interval = [low: Point, high: Point];

/** The ends of each interval. If `open`, one that lacks an end stops at its point. */
function intervals(plotter: Plotter, trace: Trace, d: Dimension, band: Band, open = false) {
  const other = d === 'x' ? 'y' : 'x';
  return trace[other].map((value, i): Interval | undefined => {
    const at = plotter.pixel[other](value);
    const ends: Sample[] = [band.low[i], band.high[i]];
    const [low, high] = ends.map((end) => end ?? (open ? trace[d][i] : null));
    if (low === null || high === null || Number.isNaN(at) || ends.every((end) => end === null))
      return undefined;
    const point = (end: number): Point =>
      d === 'x' ? [level(plotter, d, end), at] : [at, level(plotter, d, end)];
    return [point(low), point(high)];
  });
}

const outline = (run: Interval[]) => [...run.map(([low]) => low), ...run.map(([, high]) => high).reverse()];

function capped(ends: Interval, d: Dimension): Point[][] {
  const [dx, dy] = d === 'x' ? [0, CAP] : [CAP, 0];
  const cap = ([x, y]: Point): Point[] => [
    [x - dx, y - dy],
    [x + dx, y + dy],
  ];
  return [ends, ...ends.map(cap)];
}

/** One shape for each colour of a trace. */
function byHue<T>(trace: Trace, items: (T | undefined)[], draw: (items: T[], hue: Trace['colour']) => Shape) {
  const hueAt = (i: number) => trace.colours?.[i] ?? trace.colour;
  return [...new Set(trace.colours ?? [trace.colour])].map((hue) =>
    draw(
      items.filter((item, i): item is T => item !== undefined && hueAt(i) === hue),
      hue,
    ),
  );
}

/** A joined series has a shaded band; separate points, and one that gaps cut off, have whiskers. */
function intervalShapes(plotter: Plotter, trace: Trace, d: Dimension): Shape[] {
  const band = d === 'x' ? trace.xBand : trace.band;
  if (!band) return [];
  const all = intervals(plotter, trace, d, band, !isJoined(trace));
  const alone = isJoined(trace) ? all.map((each, i) => (all[i - 1] || all[i + 1] ? undefined : each)) : all;
  const whiskers = byHue(trace, alone, (list, hue) =>
    path(list.length > MOST_CAPPED ? list : list.flatMap((ends) => capped(ends, d)), {
      stroke: trace.style === 'bars' ? plotter.ink.text : plotter.colourOf(hue),
      width: plotter.rows ? 1.5 : 1,
    }),
  );
  if (!isJoined(trace)) return whiskers;
  const fill = plotter.colourOf(trace.colour);
  return [path(runsOf(all).map(outline), { closed: true, fill, opacity: BAND_OPACITY }), ...whiskers];
}

export function barBox(plotter: Plotter, { spans, y, faint }: Trace, index: number): Box | undefined {
  const value = y[index];
  if (!spans || value === null) return undefined;
  const [from, to] = spans[index].map(plotter.pixel.x);
  if (Number.isNaN(from + to)) return undefined;
  const [base, end] = [level(plotter, 'y', 0), level(plotter, 'y', value)];
  const room = Math.abs(to - from) - (Math.abs(to - from) > 4 ? 1 : 0);
  // A baseline's bar shows on both sides of the one in front of it.
  const inFront = !faint && shown(plotter).some((other) => other.faint);
  const width = plotter.figure.type === 'bars' ? Math.min(72, room) * (inFront ? 0.6 : 1) : room;
  return { left: (from + to - width) / 2, top: Math.min(base, end), width, height: Math.abs(end - base) };
}

/** A mark in the text's colour, with a halo that sets it off from any other. */
export const withHalo = (shape: Path, { ink }: Plotter, width: number): Path[] => [
  { ...shape, stroke: ink.background, width: width + 2 },
  { ...shape, stroke: ink.text, width },
];

export function barLook({ faint, hollow }: Trace, colour: string, ink: Ink, overlaid: boolean) {
  if (faint) return { fill: colour, opacity: faintOpacity(ink.kind) };
  return hollow ? { stroke: colour, width: 1.5 } : { fill: colour, opacity: overlaid ? 0.55 : 0.9 };
}

function barShapes(plotter: Plotter, trace: Trace): Shape[] {
  const { figure, ink, colourOf, selected = -1 } = plotter;
  if (!trace.spans) return [];
  const all = trace.spans.map((_, i) => barBox(plotter, trace, i));
  const chosen = all[trace.cases?.indexOf(selected) ?? -1];
  return [
    ...byHue(trace, all, (list, hue) =>
      boxes(list, barLook(trace, colourOf(hue), ink, figure.type !== 'bars')),
    ),
    ...(chosen ? withHalo(boxes([chosen], {}), plotter, 1.5) : []),
  ];
}

/** What lies under the lines. */
export const underShapes = (plotter: Plotter): Shape[] =>
  shown(plotter).flatMap((trace) => [
    ...barShapes(plotter, trace),
    ...intervalShapes(plotter, trace, 'y'),
    ...intervalShapes(plotter, trace, 'x'),
  ]);

/** Later series lie on top, so that a dashed curve shows over the solid one that it matches. */
export function lineShapes(plotter: Plotter): Path[] {
  const joined = shown(plotter).filter(isJoined);
  return [...joined.filter(({ faint }) => faint), ...joined.filter(({ faint }) => !faint)].flatMap(
    (trace) => {
      const colour = plotter.colourOf(trace.colour);
      const line = path(polyline(plotter, trace), { stroke: colour, ...lineLook(trace, plotter.ink) });
      if (trace.style !== 'area') return line;
      const under = runsOf(intervals(plotter, trace, 'y', { low: trace.y.map(() => 0), high: trace.y }));
      return [path(under.map(outline), { closed: true, fill: colour, opacity: AREA_OPACITY }), line];
    },
  );
}

/** Smaller dots for a crowd. */
export const dotRadius = (count: number): number =>
  count > 5000 ? 1.25 : count > 500 ? 2 : count > 60 ? 2.25 : 3;

export function dotLook({ x, faint, hollow }: Trace, ink: Ink, inRows: boolean) {
  const radius = inRows ? 3.75 : dotRadius(x.length);
  const opacity = faint ? faintOpacity(ink.kind) : x.length > 500 ? 0.63 : undefined;
  // A ring shows round a dot that has the same value.
  return { radius: radius * (faint ? 1.6 : hollow ? 1.3 : 1), hollow, opacity };
}

/** The dots of each series, any point that gaps have cut off from its line, and a ring on the chosen case. */
export function dotShapes(plotter: Plotter): Dots[] {
  const { area, ink, rows, colourOf, selected = -1 } = plotter;
  return shown(plotter).flatMap((trace): Dots[] => {
    if (trace.style === 'bars') return [];
    const all = placesOf(plotter, trace);
    const chosen = rows ? -1 : (trace.cases?.indexOf(selected) ?? -1);
    const marked = (i: number) => isDotted(trace) || i === chosen || !(all[i - 1] || all[i + 1]);
    const kept = all.map((place, i) => (place && marked(i) && contains(area, ...place) ? place : undefined));
    const colour = trace.colours?.filter((_, i) => kept[i]).map(colourOf) ?? colourOf(trace.colour);
    const places = kept.filter((place) => place !== undefined);
    // Cells may have any colour.
    const rim = plotter.colours && ink.background;
    const dots: Dots = { type: 'dots', places, colour, rim, ...dotLook(trace, ink, rows !== undefined) };
    const ringed = kept[chosen];
    return ringed
      ? [dots, { type: 'dots', places: [ringed], colour: ink.text, radius: 6.5, hollow: true }]
      : [dots];
  });
}

/** An arrow at the edge for each row's dot that is off the scale, which would otherwise pass for no value. */
export function arrowShapes(plotter: Plotter): Shape[] {
  const { rows, area, pixel, colourOf } = plotter;
  if (!rows) return [];
  return shown(plotter)
    .filter(({ faint }) => !faint)
    .flatMap((trace) => {
      const arrows = trace.x.map((value, i): Point[] | undefined => {
        const [x, y] = [level(plotter, 'x', value ?? NaN), pixel.y(trace.y[i])];
        if (value === null || contains(area, x, y)) return undefined;
        const [tip, back] = x < area.left ? [area.left, 7] : [area.left + area.width, -7];
        return [
          [tip, y],
          [tip + back, y - 4],
          [tip + back, y + 4],
        ];
      });
      return byHue(trace, arrows, (list, hue) =>
        path(list, { closed: true, [trace.hollow ? 'stroke' : 'fill']: colourOf(hue), width: RING_WIDTH }),
      );
    });
}

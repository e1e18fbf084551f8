/** What lies over the cells of a map or a heat map, and their colour bar. Each surface draws the cells its own way. */
import type { MapFigure } from '../figure';
import { cssColour, rampOf, shadeOf } from './colour-scale';
import { cellEdges, type Range } from './extent';
import { COLOUR_BAR } from './frame';
import { dotRadius, polyline, withHalo } from './marks';
import { scaleOf, type Painter, type Plotter } from './painter';
import { boxBetween, boxes, contains, path, type Point, type Shape } from './shapes';
import { block, LINE_HEIGHT } from './text';
import { fittingTicks, linearTicks } from './ticks';

const NARROW_MAP = 320;

function pointShapes(plotter: Plotter, { points, cells, colour }: MapFigure): Shape[] {
  if (!points) return [];
  const { area, pixel, ink, colours } = plotter;
  const { x, y, values } = points;
  const shades = rampOf(colour.scheme, ink.kind).map(cssColour);
  const plain = cells ? ink.text : values ? ink.muted : plotter.colourOf(0);
  const [places, fills]: [Point[], string[]] = [[], []];
  for (let i = 0; i < x.length; i++) {
    const [left, top, value] = [pixel.x(x[i]), pixel.y(y[i]), values?.[i] ?? null];
    if (!contains(area, left, top)) continue;
    places.push([left, top]);
    fills.push(value === null || !colours ? plain : shades[shadeOf(value, colours)]);
  }
  const usual = dotRadius(x.length);
  const roomy = x.length <= (area.width < NARROW_MAP ? 60 : 500);
  // Plain dots must not hide the cells under them.
  const radius = cells && !values ? Math.min(1.75, usual) : usual + (roomy ? 1 : 0);
  // A rim keeps the darkest and palest shades apart from the background.
  const rim = x.length > 2000 ? undefined : cells ? ink.background : ink.axis;
  return [{ type: 'dots', places, colour: fills, radius, rim }];
}

function chosenCell(plotter: Plotter): Shape[] {
  const { figure, pixel, log, selected = -1 } = plotter;
  if (figure.type !== 'heatmap' || !figure.cases) return [];
  const [x, y] = (['x', 'y'] as const).map((d) => cellEdges(figure.cells[d], log[d]).map(pixel[d]));
  const chosen = figure.cases.flatMap((cases, row) => {
    const column = cases.indexOf(selected);
    return column < 0 ? [] : boxBetween(x[column], y[row], x[column + 1], y[row + 1]);
  });
  return withHalo(boxes(chosen, {}), plotter, 1.5);
}

export function fieldShapes(plotter: Plotter): Shape[] {
  const { figure, ink } = plotter;
  if (figure.type !== 'map') return chosenCell(plotter);
  const coast = (figure.outlines ?? []).flatMap((line) => polyline(plotter, line));
  const halo = figure.cells ? [path(coast, { stroke: ink.background, width: 2.2, opacity: 0.75 })] : [];
  const line = path(coast, { stroke: figure.cells ? ink.text : ink.muted, width: 0.7 });
  return [...halo, line, ...pointShapes(plotter, figure)];
}

export function colourBarShapes({ figure, frame, colours, ink }: Painter): Shape[] {
  if (!frame.colourBar || !colours || !('colour' in figure)) return [];
  const { box, upright, reach, title } = frame.colourBar;
  const [right, bottom] = [box.left + box.width, box.top + box.height];
  const ends: Range = upright ? [bottom, box.top] : [box.left, right];
  const shades = rampOf(figure.colour.scheme, ink.kind).filter((_, i) => i % 4 === 1);
  // Each shade runs under the next, so that no seam shows between them.
  const ramp = shades.map((rgb, i) => {
    const [from, to] = [i, Math.min(shades.length, i + 3)].map(
      scaleOf([0, shades.length], false, ends).pixel,
    );
    const part = upright ? boxBetween(box.left, from, right, to) : boxBetween(from, box.top, to, bottom);
    return boxes([part], { fill: cssColour(rgb) });
  });
  const ticks = upright
    ? linearTicks(colours, box.height > 280 ? 8 : box.height > 130 ? 5 : 3)
    : fittingTicks((count) => linearTicks(colours, count), { range: colours, log: false, pixels: box.width });
  const { pixel } = scaleOf(colours, false, ends);
  const colour = ink.muted;
  const labels = ticks.flatMap(({ value, label }) =>
    upright
      ? block([label], [right + 4, pixel(value)], { anchor: 'start', colour })
      : block([label], [pixel(value), bottom + 9], { anchor: 'middle', colour }),
  );
  const beside = box.left + COLOUR_BAR.thickness + reach + 8 + (title.length * LINE_HEIGHT) / 2;
  const name = upright
    ? block(title, [beside, frame.height / 2 - 6], { anchor: 'middle', colour, turn: 90 })
    : block(title, [frame.width / 2, bottom + 10 + LINE_HEIGHT], { anchor: 'middle', colour });
  return [...ramp, boxes([box], { stroke: ink.axis, width: 0.5 }), ...labels, ...name];
}

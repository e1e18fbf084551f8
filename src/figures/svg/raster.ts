/** Heat maps, maps and their colour bar. */
import { formatAxisLabel } from '../axis-label';
import { colourRange, cssColour, RAMPS, shadeOf } from '../drawing/colour-scale';
import { cellEdges } from '../drawing/extent';
import { fittingTicks, linearTicks } from '../drawing/ticks';
import type { HeatmapFigure, MapFigure } from '../figure';
import { tag } from '../markup';
import { dots, INKS, LINE_HEIGHT, rectangle, text, viewOf, type Canvas } from './canvas';
import { polyline } from './marks';

type Coloured = HeatmapFigure | MapFigure;

export const COLOUR_BAR_HEIGHT = 12 + 2 * LINE_HEIGHT + 8;
/** More cells than this each way are finer than print, and are sampled. */
const MOST_CELLS = 300;

function painter(figure: Coloured): (value: number) => string {
  const range = colourRange(figure) ?? [0, 1];
  return (value) => cssColour(RAMPS[figure.colour.scheme][shadeOf(value, range)]);
}

/** One element for each colour keeps the file small. */
function byColour<T>(
  items: [colour: string, item: T][],
  draw: (colour: string, items: T[]) => string,
): string {
  const groups = new Map<string, T[]>();
  for (const [colour, item] of items) (groups.get(colour) ?? groups.set(colour, []).get(colour))?.push(item);
  return [...groups].map(([colour, group]) => draw(colour, group)).join('');
}

function cellLayer({ pixel }: Canvas, figure: Coloured): string {
  const { cells } = figure;
  if (!cells) return '';
  const colourOf = painter(figure);
  const [xs, ys] = (['x', 'y'] as const).map((each) =>
    cellEdges(cells[each], viewOf(figure, each).log).map(pixel[each]),
  );
  const [across, down] = [cells.x, cells.y].map(({ length }) => Math.ceil(length / MOST_CELLS));
  const shapes: [string, string][] = [];
  for (let j = 0; j < cells.y.length; j += down) {
    const colours = cells.values[j].map((value) => (value === null ? '' : colourOf(value)));
    for (let i = 0, end = 0; i < colours.length; i = end) {
      while (colours[end] === colours[i]) end += across;
      const corners = [
        xs[i],
        ys[j],
        xs[Math.min(end, colours.length)],
        ys[Math.min(j + down, cells.y.length)],
      ] as const;
      if (colours[i] && corners.every(Number.isFinite)) shapes.push([colours[i], rectangle(...corners)]);
    }
  }
  return tag(
    'g',
    { 'shape-rendering': 'crispEdges' },
    byColour(shapes, (fill, parts) => tag('path', { d: parts.join(''), fill })),
  );
}

function mapLayers(canvas: Canvas, figure: MapFigure): string {
  const { text: ink, background } = INKS[canvas.theme];
  const coast = (figure.outlines ?? []).map(({ x, y }) => polyline(canvas, x, y)).join('');
  const line = (stroke: string, width: number, opacity?: number) =>
    tag('path', { d: coast, fill: 'none', stroke, 'stroke-width': width, opacity });
  const { x = [], y = [], values } = figure.points ?? {};
  const places = x.map((value, i): [number, number] => [canvas.pixel.x(value), canvas.pixel.y(y[i])]);
  const size = places.length > 2000 ? 2.5 : places.length > 300 ? 3.5 : 6;
  const colourOf = painter(figure);
  const points = values
    ? byColour(
        values.flatMap((value, i): [string, [number, number]][] =>
          value === null ? [] : [[colourOf(value), places[i]]],
        ),
        (colour, group) => dots(group, colour, size),
      )
    : dots(places, background, size) + dots(places, ink, size - 2);
  return (figure.cells ? line(background, 1.8, 0.5) : '') + line(ink, 0.6) + points;
}

export function field(canvas: Canvas, figure: Coloured): string {
  return cellLayer(canvas, figure) + (figure.type === 'map' ? mapLayers(canvas, figure) : '');
}

export function colourBar(figure: Coloured, centre: number, top: number, width: number): string {
  const range = colourRange(figure);
  if (!range) return '';
  const left = centre - width / 2;
  const ramp = RAMPS[figure.colour.scheme].filter((_, i) => i % 4 === 1);
  const step = width / ramp.length;
  const strip = ramp.map((rgb, i) =>
    tag('path', {
      d: rectangle(left + i * step, top, left + (i + 1) * step, top + 10),
      fill: cssColour(rgb),
    }),
  );
  const ticks = fittingTicks((count) => linearTicks(range, count), { range, log: false, pixels: width }).map(
    ({ value, label }) =>
      text(label, { x: left + (width * (value - range[0])) / (range[1] - range[0]), y: top + 24 }),
  );
  const name = text(formatAxisLabel(figure.colour), { x: centre, y: top + 24 + LINE_HEIGHT });
  return (
    tag('g', { 'shape-rendering': 'crispEdges' }, strip.join('')) +
    tag('g', { 'text-anchor': 'middle' }, ticks.join('') + name)
  );
}

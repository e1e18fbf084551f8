/** The cells of heat maps and maps. */
import { cssColour, rampOf, shadeOf } from '../drawing/colour-scale';
import { cellEdges } from '../drawing/extent';
import type { Plotter } from '../drawing/painter';
import { tag } from '../markup';
import { byColour, rectangle } from './writer';

/** More cells than this each way are finer than print, and are sampled. */
const MOST_CELLS = 300;

export function cellsMarkup({ figure, pixel, log, colours: range, ink }: Plotter): string {
  if (!('colour' in figure) || !figure.cells || !range) return '';
  const { cells } = figure;
  const shades = rampOf(figure.colour.scheme, ink.kind).map(cssColour);
  const [xs, ys] = (['x', 'y'] as const).map((each) => cellEdges(cells[each], log[each]).map(pixel[each]));
  const [across, down] = [cells.x, cells.y].map(({ length }) => Math.ceil(length / MOST_CELLS));
  const shapes: [string, string][] = [];
  for (let j = 0; j < cells.y.length; j += down) {
    const colours = cells.values[j].map((value) => (value === null ? '' : shades[shadeOf(value, range)]));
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

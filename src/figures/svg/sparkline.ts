/** The marks of a figure alone, with no axes or text, on a clear ground. */
import { isProfile } from '../drawing/extent';
import { fieldShapes } from '../drawing/field';
import { dotShapes, lineShapes, underShapes } from '../drawing/marks';
import { plotterFor } from '../drawing/painter';
import type { ThemeKind } from '../drawing/palette';
import { sceneOf } from '../drawing/scene';
import type { Dots, Point } from '../drawing/shapes';
import type { BarsFigure, Figure, LinesFigure, Series } from '../figure';
import { tag } from '../markup';
import { cellsMarkup } from './cells';
import { inkOf } from './inks';
import { root, shapesMarkup } from './writer';

const [WIDTH, HEIGHT] = [72, 16];
const AREA = { left: 2, top: 2, width: WIDTH - 4, height: HEIGHT - 4 };
/** More curves than this are a scribble at this size. */
const MOST_CURVES = 3;

/** A line of text is wide and low, so a profile lies on its side. */
function fewCurves(figure: LinesFigure): LinesFigure {
  const turned = isProfile(figure);
  const series = figure.series
    .map((each, i) => ({ ...each, colour: each.colour ?? i }))
    .filter(({ faint }) => !faint)
    .slice(0, MOST_CURVES)
    .map(({ label, colour, dash, style, x, y }): Series => {
      const look = { label, colour, dash, style: style === 'line-points' ? 'line' : style } as const;
      if (!turned) return { ...look, x, y };
      return { ...look, x: y.filter((level) => level !== null), y: x.filter((_, i) => y[i] !== null) };
    });
  return turned
    ? { ...figure, x: figure.y, y: figure.x, series, rules: [], markers: [] }
    : { ...figure, series };
}

/** Rows of dots become a small bar for each. */
function bareBars(figure: BarsFigure): BarsFigure {
  const all = figure.series
    .map((each, i) => ({ ...each, colour: each.colour ?? i, band: undefined }))
    .filter(({ faint }) => !faint);
  const series =
    figure.style === 'dots' ? [all.find(({ hollow }) => !hollow) ?? all[0]].filter(Boolean) : all;
  return { ...figure, style: 'bars', series };
}

function bare(figure: Figure): Figure {
  if (figure.type === 'lines') return fewCurves(figure);
  if (figure.type === 'bars') return bareBars(figure);
  return figure.type === 'map' ? { ...figure, outlines: [] } : figure;
}

export function sparklineSvg(whole: Figure, theme: ThemeKind): string {
  const figure = bare(whole);
  const scene = sceneOf(figure);
  const plotter = plotterFor(scene, inkOf(theme), AREA, scene.home);
  const { pixel, ink } = plotter;
  const markers = (figure.type === 'lines' && figure.markers) || [];
  const places = markers
    .map(({ x, y }): Point => [pixel.x(x), pixel.y(y)])
    .filter(([x, y]) => !Number.isNaN(x + y));
  const optima: Dots = { type: 'dots', places, colour: ink.text, radius: 2 };
  const small = [...fieldShapes(plotter), ...dotShapes(plotter)].map((shape) =>
    shape.type === 'dots' ? { ...shape, radius: 1.25, rim: undefined } : shape,
  );
  const lines = lineShapes(plotter).map((line) => ({
    ...line,
    width: 1.3,
    dash: line.dash?.map((part) => part / 2),
  }));
  const shapes = [...underShapes(plotter), ...lines, ...small, optima];
  return tag('svg', root(WIDTH, HEIGHT), cellsMarkup(plotter) + shapesMarkup(shapes));
}

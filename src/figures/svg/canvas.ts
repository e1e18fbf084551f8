/** Where a figure is drawn, in which colours, and the way from its numbers to pixels. */
import { axisRange, type Dimension, type Range } from '../drawing/extent';
import type { Box } from '../drawing/labels';
import type { ThemeKind } from '../drawing/palette';
import { withSubscripts } from '../drawing/subscripts';
import type { Axis, Figure } from '../figure';
import { escapeMarkup, tag, type Attributes } from '../markup';

export const INKS: Record<ThemeKind, { text: string; grid: string; background: string }> = {
  light: { text: '#222222', grid: '#e6e6e6', background: '#ffffff' },
  dark: { text: '#cccccc', grid: '#383838', background: '#1f1f1f' },
  'high-contrast': { text: '#ffffff', grid: '#555555', background: '#000000' },
  'high-contrast-light': { text: '#000000', grid: '#bbbbbb', background: '#ffffff' },
};

export const FONT_SIZE = 12;
export const LINE_HEIGHT = 16;

/** No font is at hand to measure with, so this errs on the wide side. */
export const textWidth = (text: string) => 0.56 * FONT_SIZE * text.length;

export const clipText = (text: string, width: number) =>
  textWidth(text) <= width ? text : `${text.slice(0, Math.max(1, Math.floor(width / textWidth('x')) - 1))}…`;

export function text(content: string, attributes: Attributes): string {
  const lowered = withSubscripts(
    escapeMarkup(content),
    (part) => `<tspan baseline-shift="-25%" font-size="75%">${part}</tspan>`,
  ).join('');
  return tag('text', attributes, lowered);
}

export function viewOf(figure: Figure, dimension: Dimension): { range: Range; log: boolean } {
  const axis: Axis = figure[dimension];
  const log = axis.scale === 'log';
  return { range: axisRange(figure, dimension, { log }), log };
}

export interface Canvas {
  theme: ThemeKind;
  area: Box;
  /** NaN for what a log axis cannot show. */
  pixel: Record<Dimension, (value: number) => number>;
}

const FAR = 1e5;

export function canvasFor(figure: Figure, theme: ThemeKind, area: Box): Canvas {
  const scale = (dimension: Dimension, from: number, to: number) => {
    const { range, log } = viewOf(figure, dimension);
    const axis: Axis = figure[dimension];
    const [start, end] = axis.reversed ? [to, from] : [from, to];
    const measure = (value: number) => (!log ? value : value > 0 ? Math.log(value) : NaN);
    const [low, high] = range.map(measure);
    return (value: number) =>
      Math.max(-FAR, Math.min(FAR, start + ((end - start) * (measure(value) - low)) / (high - low)));
  };
  const { left, top, width, height } = area;
  return { theme, area, pixel: { x: scale('x', left, left + width), y: scale('y', top + height, top) } };
}

export const point = (x: number, y: number) => `${Number(x.toFixed(1))} ${Number(y.toFixed(1))}`;

export const rectangle = (x0: number, y0: number, x1: number, y1: number) =>
  `M${point(x0, y0)}H${Number(x1.toFixed(1))}V${Number(y1.toFixed(1))}H${Number(x0.toFixed(1))}z`;

/** Round dots, as one path of strokes that have no length. */
export function dots(places: [x: number, y: number][], colour: string, diameter: number): string {
  const d = places.filter(([x, y]) => Number.isFinite(x + y)).map(([x, y]) => `M${point(x, y)}h0`);
  return tag('path', { d: d.join(''), stroke: colour, 'stroke-width': diameter, 'stroke-linecap': 'round' });
}

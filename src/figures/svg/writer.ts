/** Shapes as SVG. */
import type { Box } from '../drawing/labels';
import {
  RING_WIDTH,
  type Dots,
  type Layer,
  type Path,
  type Point,
  type Shape,
  type Text,
} from '../drawing/shapes';
import { withSubscripts } from '../drawing/subscripts';
import { FONT_SIZE, SUBSCRIPT, type Measure } from '../drawing/text';
import { escapeMarkup, tag } from '../markup';

const tenth = (value: number) => Math.round(10 * value) / 10;
const point = ([x, y]: Point) => `${tenth(x)} ${tenth(y)}`;

export const rectangle = (x0: number, y0: number, x1: number, y1: number) =>
  `M${point([x0, y0])}H${tenth(x1)}V${tenth(y1)}H${tenth(x0)}z`;

/** In ems. No font is at hand to measure with, so these err on the wide side. */
const WIDTHS: [letters: RegExp, width: number][] = [
  [/[\p{M}\u2060]/u, 0],
  [/[ijlI.,:;'| ]/, 0.32],
  [/[frt()[\]/\-⁰¹²³⁴-⁹⁻]/, 0.39],
  [/[mwMW%…]/, 0.92],
  [/[\p{Script=Han}\p{Script=Hiragana}\p{Script=Katakana}\p{Script=Hangul}]/u, 1],
  [/[\p{Lu}−+=×<>]/u, 0.72],
];

const ems = (text: string) =>
  [...text].reduce((sum, letter) => sum + (WIDTHS.find(([letters]) => letters.test(letter))?.[1] ?? 0.62), 0);

export const estimateWidth: Measure = (text) =>
  FONT_SIZE *
  withSubscripts(text, (part) => SUBSCRIPT.size * ems(part)).reduce<number>(
    (sum, part) => sum + (typeof part === 'string' ? ems(part) : part),
    0,
  );

/** Subscripts move by `dy`, since Firefox and several converters ignore `baseline-shift`. */
function lowered(text: string): string {
  const drop = SUBSCRIPT.drop * FONT_SIZE;
  const parts = withSubscripts(text, (part) => part);
  return parts
    .map(escapeMarkup)
    .map((part, i) => {
      if (i % 2 === 1) return tag('tspan', { dy: drop, 'font-size': `${100 * SUBSCRIPT.size}%` }, part);
      return i === 0 || !part ? part : tag('tspan', { dy: -drop }, part);
    })
    .join('');
}

function textMarkup({ text, at: [x, y], anchor, colour, turn, halo }: Text): string {
  const attributes = {
    x,
    y: y + 0.35 * FONT_SIZE,
    'text-anchor': anchor === 'start' ? undefined : anchor,
    transform: turn ? `rotate(${-turn} ${point([x, y])})` : undefined,
    fill: colour,
  };
  const outline = { fill: halo, stroke: halo, 'stroke-width': 3, 'stroke-linejoin': 'round', opacity: 0.85 };
  return (
    (halo ? tag('text', { ...attributes, ...outline }, lowered(text)) : '') +
    tag('text', attributes, lowered(text))
  );
}

function pathMarkup({ runs, closed, fill = 'none', stroke, width, dash, opacity }: Path): string {
  if (runs.length === 0) return '';
  return tag('path', {
    d: runs.map((run) => `M${run.map(point).join('L')}${closed ? 'z' : ''}`).join(''),
    fill,
    stroke,
    'stroke-width': width,
    'stroke-linejoin': stroke && 'round',
    'stroke-dasharray': dash?.join(' ') || undefined,
    opacity,
  });
}

/** One element for each colour keeps the file small. */
export function byColour<T>(
  items: [colour: string, item: T][],
  draw: (colour: string, items: T[]) => string,
): string {
  const groups = new Map<string, T[]>();
  for (const [colour, item] of items) (groups.get(colour) ?? groups.set(colour, []).get(colour))?.push(item);
  return [...groups].map(([colour, group]) => draw(colour, group)).join('');
}

function dotsMarkup({ places, colour, radius, hollow, rim, opacity }: Dots): string {
  // A full dot is a stroke with round ends and no length.
  const full = (stroke: string, list: Point[], size = radius) =>
    tag('path', {
      d: list.map((place) => `M${point(place)}h0`).join(''),
      stroke,
      'stroke-width': 2 * size,
      'stroke-linecap': 'round',
      opacity,
    });
  const r = tenth(radius);
  const circle = ([x, y]: Point) =>
    `M${point([x - r, y])}a${r} ${r} 0 0 0 ${2 * r} 0a${r} ${r} 0 0 0 ${-2 * r} 0z`;
  const rings = (stroke: string, list: Point[]) =>
    tag('path', { d: list.map(circle).join(''), fill: 'none', stroke, 'stroke-width': RING_WIDTH, opacity });
  const coloured = places.map((place, i): [string, Point] => [
    typeof colour === 'string' ? colour : colour[i],
    place,
  ]);
  return (
    (rim && places.length > 0 ? full(rim, places, radius + 0.5) : '') +
    byColour(coloured, hollow ? rings : full)
  );
}

export const shapesMarkup = (shapes: Shape[]): string =>
  shapes
    .map((shape) =>
      shape.type === 'path'
        ? pathMarkup(shape)
        : shape.type === 'dots'
          ? dotsMarkup(shape)
          : textMarkup(shape),
    )
    .join('');

/** A nested SVG clips without an id, which would clash among the figures of one page. */
export function clipped({ left, top, width, height }: Box, markup: string): string {
  const viewBox = [left, top, width, height].map((value) => value.toFixed(2)).join(' ');
  return markup && tag('svg', { x: left, y: top, width, height, viewBox }, markup);
}

export const layersMarkup = (layers: Layer[]): string =>
  layers
    .map(({ shapes, clip }) => (clip ? clipped(clip, shapesMarkup(shapes)) : shapesMarkup(shapes)))
    .join('');

export const root = (width: number, height: number) => ({
  xmlns: 'http://www.w3.org/2000/svg',
  width,
  height,
  viewBox: `0 0 ${width} ${height}`,
});
